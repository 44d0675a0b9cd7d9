"""The `power-flow` exercise, and what `solve` says about coupled differentials."""
