"""Fit the weights in `spellapp/english/weights.json`: `make fit SETS=path`. Start at `__main__.py`."""
