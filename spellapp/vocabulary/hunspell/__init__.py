"""What is a word in another language? The real Hunspell says; what to offer is our own affair.

Start at `dictionary`. `compiling` prepares a `.dic` and its `.aff` for it.
"""
