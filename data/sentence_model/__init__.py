"""Train the sentence model: `make sentence-model CORPUS=path`. Start at `__main__.py`."""
