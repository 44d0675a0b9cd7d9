"""Sending links and reminders, the queue of mail, and asking for a lost link or password."""
