"""What each answer of a cam task weighs. The marks are on what the design is judged by."""

from fractions import Fraction

ONE_LINE = Fraction(1, 4)
"""A sum or a product of the size that was just found."""
ON_THE_WAY = Fraction(1, 2)
"""A value that a result is then worked from."""
RESULT = Fraction(3, 2)
AT_POSITION = Fraction(2)
"""A pressure angle or a curvature, which brings the size and the motion together."""
FIRST_CHOICE, SECOND_CHOICE = Fraction(2), Fraction(3)
"""Of a rocker's design. The second decides whether it keeps to the limit."""
SEARCH, MAIN_SEARCH = Fraction(2), Fraction(3)
FROM_THE_LAW = Fraction(1)
"""A displacement or its derivative, where k is not asked for first."""
COORDINATE = Fraction(1)
"""x or y of a point of the profile."""
DRAWN_POINT = Fraction(3, 2)
