"""An open document, with no widget in it: live checking, offers, review."""
