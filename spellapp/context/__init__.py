"""How well does a word suit its neighbours? `model.py` is the interface, and the rest are its sources."""
