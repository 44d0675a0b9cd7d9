"""The pages on which staff run an assignment that has been set."""
