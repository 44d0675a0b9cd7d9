"""The gear-cam conveyor: its structure, its transfer functions and its belt."""
