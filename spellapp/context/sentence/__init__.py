"""What belongs at a place, given the whole sentence around it? Start at `model.py`."""
