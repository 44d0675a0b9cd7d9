"""An assignment's pages for staff."""
