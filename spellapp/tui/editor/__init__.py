"""What happens as someone types? Start at `screen`, which ties the other modules together.

The text itself is three layers: `text_area` draws, `typing_area` takes keys, and `editor` spells.
"""
