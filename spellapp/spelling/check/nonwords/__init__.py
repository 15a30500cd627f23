"""Is a string that no dictionary has a slip, or a name or a term? Start at `judge.py`."""
