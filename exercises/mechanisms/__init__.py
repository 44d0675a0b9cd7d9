"""The schemes, notation, steps and benches that several exercises share."""
