"""Is it wrong? Start at `checker.py`, which lists the rules: one for each kind of error.

A rule gathers features, which `../features.py` declares. `../confidence.py` weighs them.
To add a feature, declare it, have a rule report it, and run `make fit`.
"""
