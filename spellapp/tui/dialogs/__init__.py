"""Which boxes open over a screen? Start at `dialog`, on which the others are built."""
