"""What does a writer do to a document? This has no widget in it. Start at `live_check.py` or `review.py`."""
