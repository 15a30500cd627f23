"""What applies to a file on disk? Start at `workspace`, which finds its settings and dictionaries.

A run of `check` goes from `walking` through `batch` and `result_cache` to `fixing`.
"""
