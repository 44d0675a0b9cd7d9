"""The REST API. Its routes only translate: the rules are those that the pages use."""
