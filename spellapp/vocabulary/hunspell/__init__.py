"""Hunspell dictionaries. The real library says what is a word; what to offer is our own affair."""
