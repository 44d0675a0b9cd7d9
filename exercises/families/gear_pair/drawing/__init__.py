"""The pair's figures: on the sheet, in the key, and on the bench."""
