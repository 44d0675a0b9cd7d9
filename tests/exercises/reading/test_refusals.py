"""Text that could be misread is refused, with a cause that names the part at fault."""

import pytest

from tests.support.typed import Refusal, read_in

SPEED, RATIO, ANGLE = "speed.2", "stage.1.ratio", "position.1.pressure_angle"
TABLES = [
    ("mobility", "more than one value", """
        W = 1, n = 7 ¦ W=1,n=7 ¦ W = 1; n = 7 ¦ W = 1 n = 7 ¦ W=1n=7 ¦ W = 1 and n = 7 ¦ 1\t820
        W = 1. n = 7 ¦ W = 3n - 2p, n = 7 ¦ 7 apples = 5 ¦ Answer 4: 1
        W: 1, n: 7 ¦ 1; 7 ¦ 1/2 3/4"""),
    (SPEED, "more than one value", """
        n2 = 1820 rpm nH = 754 ¦ n2 = 190 rad/s nH = 754 ¦ n2=190rad/s nH=754 ¦ i = 2 → n2 = 500
        i = z2/z1 so n2 = 500 ¦ n2 = 40/20 n3 = 2"""),
    (SPEED, "not simply the name", """
        -n2 = 500 ¦ −n4 = 500 ¦ 1/n2 = 500 ¦ n2 - nH = 500 ¦ n2/2 = 500 ¦ |n2| = 500 ¦ minus n2 = 500
        n2^2 = 500 ¦ n2² = 500 ¦ Answer: -n2 = 500 ¦ n (rad/s) = 190 ¦ ω, рад/с = 190 ¦ not = 500
        speed in rad/s = 190 ¦ n2 >= 500 ¦ n2 != 500 ¦ n2 is not = 500 ¦ n2 = -n2 = 500"""),
    (ANGLE, "not simply the name", "tan α = 0.132 ¦ tgα = 0.132 ¦ cos(α) = 0.99 ¦ α (rad) = 0.13"),
    (RATIO, "are not equal", "4 = 5 ¦ 40/20 = -2 ¦ 100.4 = 103.1 ¦ 0.95 = 95 ¦ 0.95 (85%) ¦ 2*50 = 104"),
    (SPEED, "are not equal", "100 rad/s = 100 ¦ 1820 rpm (754 rpm) ¦ 1820 rpm = 1820 rad/s"),
    (RATIO, "lost a raised power", """
        8.925×10-1 ¦ 8.925 x 10 - 1 ¦ 1.82×103 ¦ 5*10-3 ¦ -1.82·10+3 ¦ 1.82×10(3) ¦ 1.82(10-1)
        2*1.82*10-1 ¦ (8.925×10-1)"""),
    (RATIO, "could mean", "1.82*10e3 ¦ 1.326 (500/377) ¦ 500/377 (1.326) ¦ 1820 (4) ¦ pi:2 ¦ 1 - 5% ¦ 0.95 / 95% ¦ 1·326 ¦ (-1)2*31/23"),
    (RATIO, "operator is missing", "1.825 10^3 ¦ 1.825 10³ ¦ 8.925 10-1"),
    (RATIO, "one answer", r"1820+-5 ¦ 1820 +/- 5 ¦ 1820 \pm 5 ¦ 2 или 3"),
    (RATIO, "is a sign", "Answer - 5 ¦ Ответ — 5 ¦ Answer:- 5 ¦ Ans+2"),
    (ANGLE, "raised zero", "7.52⁰ ¦ 7.52^0 ¦ 10⁰ ¦ 7.52^{0}"),
    (ANGLE, "could mean", "7:31 ¦ 7:31:12"),
    (ANGLE, "degrees or radians", "π/6 ¦ π/2 - atan(2) ¦ atan(2)*π ¦ 180° - 0.5 rad ¦ 30°*2°"),
    ("stroke", "degrees or radians", """
        10 sin(30) ¦ 10 cos(1.2) ¦ sin(30°*π/180) ¦ sin(0.5*180/π) ¦ 10*atan(1) ¦ sin(30*3.14/180)"""),
    ("stroke", "in brackets", "sin π/6 ¦ sin 60°/2 ¦ atan 3/4 ¦ sin 2*30°"),
    (ANGLE, "between −1 and 1", "asin(2)"),
    (ANGLE, "takes a number", "atan(30°)"),
    (ANGLE, "under 60", "7°61' ¦ 7 deg 30 min 60 sec"),
    (SPEED, "by a sign", """
        500 anticlockwise ¦ 500 counter-clockwise ¦ CW 500 ¦ 500 rpm (c.c.w.) ¦ 500ccw ¦ 500 ↻
        clockwise speed = 500 ¦ 500 по часовой стрелке ¦ 500 проти годинникової стрілки
        500 за годинниковою стрілкою ¦ 500 in the opposite direction ¦ 500 в обратную сторону"""),
    ("turns", "Only the size", "4.8 turns clockwise"),
    (SPEED, "rad/s or rev/s", "190 s^-1 ¦ 190 1/с ¦ 190/s"),
    (SPEED, "“millimetres” is the wrong kind", "5 millimetres"),
    (SPEED, "“foo” is neither", "1820 rpm foo ¦ 1820 rev/foo ¦ 1820 foo per minute ¦ foo 1820"),
    (SPEED, "“✓” has no meaning", "1820 rpm ✓"),
    (SPEED, "“n2” is neither", "n2 1820"),
    (SPEED, "“sın” is neither", "sın(30°)"),
    (SPEED, "“pints” is neither", "5 pints"),
    (SPEED, "“xyz” is neither", "5 xyz"),
    (SPEED, "“teeth” is neither", "17 teeth"),
    (SPEED, "“rpm” is out of place", "1000 rpm / 2 ¦ rpm 1000 ¦ 5 rpm 2"),
    (SPEED, r"“\foo” has no meaning", r"5\foo"),
    (SPEED, "never closed", r"\frac{1}{2"),
    (SPEED, "20 deep", r"\sqrt{" * 30 + "1" + "}" * 30 + " ¦ " + "abs(" * 30 + "1" + ")" * 30),
    (SPEED, "500 characters", "ﷺ" * 400),
]  # fmt: skip


@pytest.mark.parametrize(("step", "cause", "table"), TABLES, ids=[row[1] for row in TABLES])
def test_doubtful_text_is_refused_with_its_cause(step, cause, table):
    texts = [typed.strip() for line in table.strip().splitlines() for typed in line.split("¦")]
    readings = {typed: read_in(step, typed) for typed in texts}
    others = {t: r for t, r in readings.items() if not (isinstance(r, Refusal) and cause in r)}
    assert others == {}


def test_a_size_may_be_labelled_with_bars():
    assert read_in("turns", "|N| = 5").value == 5
