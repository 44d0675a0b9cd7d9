"""The lab on compound gear trains."""
