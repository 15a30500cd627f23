"""Is a right word in the wrong place, or is one missing? Start at `judge.py`."""
