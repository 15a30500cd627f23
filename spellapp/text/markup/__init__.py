"""One module a markup language. Each has `blots(text)`, which says what to mask."""
