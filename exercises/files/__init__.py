"""People's files: decoding, JSON, class lists, spreadsheets and file names."""
