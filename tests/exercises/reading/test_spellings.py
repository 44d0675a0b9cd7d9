"""Many ways to type one value. Each line of a table is read alike, in a released task's step."""

import math

import pytest

from exercises.formula.typeset import plain_text
from exercises.marking.marker import show_reading
from tests.support.typed import Refusal, read_in, released_step

SPEED, RATIO, COUNT, ANGLE = "speed.2", "stage.1.ratio", "mobility", "position.1.pressure_angle"
TABLES = {
    "latex": (SPEED, 1820, r"""
        $1820$ ¦ $$1.82\times10^3$$ ¦ \(1820\) ¦ \[n_2 = 1820\] ¦ 1\,820 ¦ 1820\ \mathrm{rpm}
        1820~\text{rpm} ¦ \boxed{1820} ¦ \boxed{n_{2} \approx 1820\text{ rpm}} ¦ \dfrac{3640}{2}
        1820\,\mathrm{min}^{-1} ¦ 1820\,\mathrm{min^{-1}} ¦ 1820\frac{\text{rev}}{\text{min}}
        1820 \frac{1}{\min} ¦ \SI{1820}{\per\minute} ¦ \num{1.82e3} ¦ 1{,}82\cdot 10^{3}
        n_{\text{H}} = 1820 ¦ \omega_2=1820\;rpm ¦ \left(1820\right) ¦ 3640\div2 ¦ \mathbf{1820}
        \sqrt{1820^2} ¦ \sqrt[3]{1820^3} ¦ $1820$ rpm ¦ 1820 об\мин"""),
    "calculators": (SPEED, 1820, """
        1.82ᴇ3 ¦ 1.82E+03 ¦ 1.82E3. ¦ 1.82×₁₀3 ¦ 1.82×₁₀³ ¦ 1.82⏨3 ¦ 1.82 EE 3 ¦ 1.82*^3 ¦ 1820.000...
        1820.0… rpm ¦ 3640⌟2 ¦ ans = 1820 ¦ =1820 ¦ 1820? ¦ "1820" ¦ «1820» ¦ **1820** ¦ `1820`
        1.82×〖10〗^3 ¦ 1.82\uf0b410³ ¦ 1820*PI()/PI() ¦ math.sqrt(1820**2) ¦ abs(-1820) ¦ |-1820|
        1.82&times;10<sup>3</sup> ¦ 1820&nbsp;rpm ¦ 1820 or so ¦ n 2 = 1820"""),
    "speeds": (SPEED, 1820, """
        1820 rpms ¦ 1820 r/min ¦ 1820 revs/min ¦ 1820 revolutions per minute
        1820 rev per min ¦ 1820 rotations a minute ¦ 1820 per minute ¦ 1820 rev·min⁻¹ ¦ 1820 r min-1
        1820 об/мин. ¦ 1820 об. в мин. ¦ 1820 оборота в минуту ¦ 1820 обертів за хвилину
        1820 обертів на хвилину ¦ 1820 OБ/MИH ¦ 1820 oб/xв ¦ 1820 мин-1 ¦ 1820 (1/min) ¦ 1820, rpm
        190.59 rad s^-1 ¦ 190.59 rads^-1 ¦ 190.59 radians per second ¦ 190,59 рад/c ¦ 10920 °/s
        10920 deg/sec ¦ 30.333 Hz ¦ 30.333 об/с ¦ 109200 rev/h ¦ (1820 rpm) ¦ -(-1820 rpm)"""),
    "words": (SPEED, 1820, """
        Answer: 1820 ¦ answer 1820 ¦ The answer is 1820 rpm. ¦ Ans. 1820 ¦ about 1820 ¦ ~1820
        Final answer: n2 = 1820 ¦ n2 is 1820 ¦ speed of gear 2 = 1820 ¦ Speed: 1820 ¦ gear 2: 1820
        1820 rpm (approx.) ¦ 1820 to 3 s.f. ¦ 1820 (3sf) ¦ 1820.0 (1 d.p.) ¦ 1820 rpm, 3 sig figs
        Ответ: n2 ≈ 1820 об/мин ¦ примерно 1820 ¦ частота вращения равна 1820 ¦ приблизно 1820
        plus 1820 ¦ n (rpm) = 1820 ¦ n2, об/мин = 1820 ¦ rpm = 1820 ¦ n2 := 1820 ¦ 1820 = n2"""),
    "working": (SPEED, 1820, """
        n2 = n1/i12 = 3640/2 = 1820 ¦ 190.6 rad/s = 1820 rpm ¦ 1820 rpm (190.6 rad/s)
        1820 rpm = 190.59 rad/s ¦ 1820 or 1.82e3 ¦ n2 = 3640/i = 1820 ¦ 1819.6 ≈ 1820
        381.18/2 = 190.59 rad/s ¦ n2 = nH + (n1 - nH)/i = 1820 ¦ n2 = 30ω/π = 1820"""),
    "ratios": (RATIO, -1.5, r"""
        minus 1.5 ¦ минус 1,5 ¦ -1,5 раза ¦ -1.5 times ¦ -1.5x ¦ -1.5 to 1 ¦ -1\frac{1}{2} ¦ -\frac32
        -1⌟1⌟2 ¦ ⁻1.5 ¦ i_{1H}^{(3)} = -1.5 ¦ i1H^3 = -1.5 ¦ u1-2 = -1,5 ¦ i₁,₂ = -1.5 ¦ i13^H = -1.5
        i_{13}^{H} = -1.5 ¦ i_(13)^(H) = -1.5 ¦ -z2/z1 = -1.5 ¦ n1/n2 = -1.5 ¦ gear ratio: -3:2
        Answer -1.5 ¦ Answer: - 1.5 ¦ -3/2 (≈ -1.5) ¦ i = -z2z4/z1z3 = -1.5 ¦ 1-5/2 ¦ пі:пі-2.5 ¦ i12^(H) = -1.5
        i⁽³⁾₁ₕ = -1.5 ¦ -³⁄₂ ¦ -1¹⁄₂ ¦ -3 over 2 ¦ -1.5 (no units) ¦ -1.5 [-] ¦ i_{1\to2} = -1.5"""),
    "counts": (COUNT, 7, """
        7 links ¦ 7 moving links ¦ seven ¦ Seven links ¦ 7 teeth ¦ 7 degrees of freedom ¦ 7 d.o.f.
        7 DoF ¦ 7 (links) ¦ 7 lower pairs ¦ семь ¦ 7 подвижных звеньев ¦ 7 зубьев ¦ 7шт ¦ 7T ¦ 7 пар 5 класса ¦ сім
        7 степеней свободы ¦ 7 рухомих ланок ¦ 7 зубців ¦ 7 ступенів вільності ¦ 7 в'язей
        W = 3n - 2p5 - p4 = 3*11 - 2*12 - 2 = 7 ¦ 3*10-2*11-1 ¦ 3x11-2x12-2 = 7 ¦ W = 3 n - 2 p5 = 7"""),
    "degrees": (ANGLE, 7.5, r"""
        7.5o ¦ 7.5 degs ¦ 7.5º ¦ 7.5ᵒ ¦ 7.5^o ¦ 7.5^{\circ} ¦ 7.5\degree ¦ \ang{7.5} ¦ 7,5 градусов ¦ 7,5 гр.
        7 deg 30 min ¦ 7 degrees 30 minutes ¦ 7 град. 30 мин. 0 сек. ¦ 7°29'59.99" ¦ 7⁰30' ¦ 7d30m ¦ 7°30°0°
        7 градусів 30 хвилин ¦ 7^\circ 30' ¦ 90° - 82.5° ¦ 90 deg - 82.5 deg ¦ 90° - 82°30' ¦ 15°/2
        0.1309 rad ¦ π/24 rad ¦ 130.9 mrad ¦ 0.1309*180/π ¦ \alpha = 7.5^\circ ¦ 7.5° (0.1309 rad)"""),
    "inverse functions": (ANGLE, math.degrees(math.atan(0.75)), r"""
        atan(0.75) ¦ arctg 0,75 ¦ ATAN(3/4) ¦ tg^-1(0.75) ¦ \tan^{-1}\left(\frac{3}{4}\right) ¦ asin(0.6)
        arccos(0.8) ¦ cos⁻¹(0.8) ¦ arcctg(4/3) ¦ \arctan\frac{3}{4} ¦ atan(0.75)° ¦ atan(0.75) rad
        atan(0.75)*180/pi ¦ 180/π*atan(0.75) ¦ atan(0.75)*57.2958 ¦ DEGREES(ATAN(0.75)) ¦ atand(0.75)
        90 - atan(4/3) ¦ 90° - atan(4/3) ¦ π/2 - atan(4/3) rad ¦ α = arctg(s'/r) = arctg(0,75) = 36,87°
        \operatorname{arctg}(0{,}75) ¦ atan(0.75)*180°/π ¦ asin(sin(36.87°)) ¦ tan-1(0.75) ¦ tan^-1 0.75"""),
    "functions": ("stroke", 5, r"""
        10 sin(30°) ¦ 10sin30° ¦ 10*cos 60° mm ¦ 10 sin(π/6) ¦ 10\sin\frac{\pi}{6} ¦ 10 sin(30 deg)
        10 sin 30 deg ¦ 10 sin(0.5236 rad) ¦ 10 sin 0.5236 rad ¦ 10 sin(π/6 рад) ¦ 5 tg 45° ¦ 5 ctg(45°)
        20 sin²(30°) ¦ 20 sin(30°)^2 ¦ 10*SIN(RADIANS(30)) ¦ 10 sind(30) ¦ 10 sin(30*pi/180)
        10(1 - cos(π*20°/60°)) ¦ 10 sin(29°59'59") ¦ 10 cos(60⁰) ¦ 5 cos(0) ¦ 10*30°/60°"""),
    "lengths": ("stroke", 36.5, r"""
        36.5 millimetres ¦ 36,5 миллиметров ¦ 36,5 міліметра ¦ 3.65 centimeters ¦ 36.5 MM ¦ 36,5 мm
        36.5㎜ ¦ 0,0365 метра ¦ 36500 µm ¦ \SI{36.5}{\milli\metre} ¦ 3,65 cм ¦ 36.5 [mm] ¦ 0.365 dm"""),
    "velocities": ("peak_velocity", 0.9, r"""
        0.9 ms⁻¹ ¦ 0.9 m.s-1 ¦ 0.9 m*s^(-1) ¦ 900 mms^-1 ¦ 90 cm/s ¦ 3.24 km/h ¦ 0,9 м/c ¦ 0,9 м\с
        0.9 metres per second ¦ 0,9 метра в секунду ¦ 0.9\,\mathrm{m\,s^{-1}} ¦ 0.9\frac{m}{s} ¦ 9×10⁻¹"""),
    "accelerations": ("peak_acceleration", 73, r"""
        73 m/s/s ¦ 73 m/s2 ¦ 73 m s-2 ¦ 73 m/sec^2 ¦ 73 metres per second squared ¦ 73㎨ ¦ 73 м/с²
        73 метра на секунду в квадрате ¦ 73\frac{\text{m}}{\text{s}^2} ¦ 7300 cm/s**2"""),
    "torques": ("driven_torque", 32, """
        32 N-m ¦ 32 N.m ¦ 32 newton metres ¦ 32 newton-meters ¦ 32 ньютон-метра ¦ 32 Hм ¦ 32 Hm ¦ 32 H m
        32 N×m ¦ 32 N x m ¦ 0.032 kNm ¦ 32000 Nmm ¦ 32000 mN·m ¦ 0.000032 MN·m ¦ 3200 N cm ¦ 32 m·N"""),
    "powers": ("driver_power", 1500, """
        1.5 kilowatts ¦ 1,5 киловатта ¦ 1,5 кіловат ¦ 1.5 KW ¦ 1,5 kBт ¦ 1500 J/s ¦ 1500 N·m/s
        0.0015 MW ¦ 1500000 mW ¦ 0,0015 МВт ¦ 1500000 мВт"""),
    "efficiencies": ("efficiency", 0.95, r"""
        95 per cent ¦ 95 відсотків ¦ 95% = 0.95 ¦ 95 % (0.95) ¦ 0.95 or 95% ¦ к.п.д. = 0,95 ¦ 0.95*100%
        \eta \approx 95\,\% ¦ 0.95 (i.e. 95%) ¦ 0,95 или 95 % ¦ (100-5)% ¦ η = P2/P1 = 0.95"""),
}  # fmt: skip


@pytest.mark.parametrize("kind", TABLES)
def test_every_spelling_is_read_as_its_value(kind):
    step, value, table = TABLES[kind]
    spellings = [typed.strip() for line in table.strip().splitlines() for typed in line.split("¦")]
    readings = {typed: read_in(step, typed) for typed in spellings}
    misread = {
        typed: read if isinstance(read, Refusal) else float(read.value)
        for typed, read in readings.items()
        if isinstance(read, Refusal) or read.value != pytest.approx(value, rel=1e-4)
    }
    assert misread == {}


@pytest.mark.parametrize(
    ("step", "typed", "shown"),
    [
        (ANGLE, "atan(1)", "arctan 1 = 45°"),
        (ANGLE, "90° - 30°", "90° − 30° = 60°"),
        ("peak_velocity", "36 km/h", "36 km/h = 10 m/s"),
        ("driven_torque", "500 N*cm", "500 N·cm = 5 N·m"),
    ],
)
def test_the_echo_shows_what_was_understood(step, typed, shown):
    assert plain_text(show_reading(typed, *released_step(step))).split() == shown.split()
