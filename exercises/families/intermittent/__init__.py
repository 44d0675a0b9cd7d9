"""The `intermittent` exercise: mutilated gears with cam engagement."""
