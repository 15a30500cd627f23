"""A package, so that it wins over the folder named `tests` that spylls installs."""

HANG = 120  # seconds. No test is timed: this is only so that a fault ends in a failure
