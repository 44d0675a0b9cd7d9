"""Changes that the grades must follow. Each is sent inside the transaction that makes it."""

from django.dispatch import Signal

parts_changed = Signal()
"""Sent with `assignment`, when an exercise was added or removed."""

deadline_changed = Signal()
"""Sent with `assignment`, `student_id` and `by`, when one student's due time may have moved."""

students_restored = Signal()
"""Sent with `students`, who had been withdrawn and whose grades count again."""
