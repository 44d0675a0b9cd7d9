"""The wrong answers of students who really make each known mistake.

They come from the givens and the mechanism file: by hand, or by solving an altered mechanism with
the tests' own methods. None comes from a step's formula, a task's key or the solver.

A student is a function of a task that yields (mistake code, step id, wrong answer).
"""
