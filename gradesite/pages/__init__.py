"""The pages of courses, assignments and grades. Their rules live in the apps below."""
