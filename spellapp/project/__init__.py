"""What applies to a file on disk: its settings and dictionaries, the walk of a folder, batch runs."""
