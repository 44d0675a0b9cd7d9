"""An open belt drive: a worked example of an exercise in a package of its own."""
