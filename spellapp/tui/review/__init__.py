"""Review: one finding at a time, then the probable names, then a summary."""
