"""Is it wrong? Start at `checker.py`, which lists the rules: one for each kind of error.

A rule gathers clues, which `../clues.py` declares. `../confidence.py` weighs them.
To add a clue, declare it, have a rule report it, and run `make fit`.
"""
