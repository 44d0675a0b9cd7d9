"""What a newcomer meets: the front page, the exercises' pictures and the way into the demo."""
