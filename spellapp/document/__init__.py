"""What does a text hold? `document.py` analyses one, once, for every front end. Start there."""
