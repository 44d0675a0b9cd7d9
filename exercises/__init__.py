"""Teaching: families, steps, marking, figures and sheets. No database and no HTTP."""
