"""An instructor's own mechanisms: the form that changes one, and the list of the saved ones."""
