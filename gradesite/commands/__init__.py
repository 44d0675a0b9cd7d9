"""One module for each command. Only `demo` and `serve` load Django."""
