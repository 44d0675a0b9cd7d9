"""The `gear-pair` exercise, and what `solve` says about a pair of involute wheels."""
