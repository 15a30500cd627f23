"""A module for each box that opens over a screen."""
