"""What are the words, sentences and lines of a text? Start with `tokens.py`, and then `masks.py`."""
