"""The engine: candidates, the score that ranks them, completion, checking and alignment."""
