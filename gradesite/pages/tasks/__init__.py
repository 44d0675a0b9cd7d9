"""The pages that a task's link opens."""
