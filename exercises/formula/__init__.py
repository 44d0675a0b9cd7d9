"""One expression tree gives a value, MathML and print, so that they cannot disagree."""
