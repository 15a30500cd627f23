"""What was meant? `score.py` has the formula. `correction.py` and `completion.py` are its two uses here."""
