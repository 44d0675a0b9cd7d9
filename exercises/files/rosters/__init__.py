"""Class lists, as instructors really save them."""
