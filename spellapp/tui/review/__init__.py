"""How are findings gone through one by one? Start at `screen`; `file_review` saves the answers."""
