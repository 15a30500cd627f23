"""What the editor, review and the commands do, with no widget in it."""
