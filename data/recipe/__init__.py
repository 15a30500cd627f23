"""The recipe for the English model. Run it with `make model`."""
