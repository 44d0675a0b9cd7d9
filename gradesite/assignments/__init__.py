"""Assignments: issued tasks, submissions, marks and printed files."""
