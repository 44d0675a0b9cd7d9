"""Links, reminders and password links: by mail from a stored queue, or as files."""
