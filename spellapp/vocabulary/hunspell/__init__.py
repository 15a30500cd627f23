"""What is a word in another language? The real Hunspell says; what to offer is our own affair.

Start at `dictionary`. `compiling` prepares a `.dic` and its `.aff` for it.

A dictionary's forms run to millions, so only its stems are kept, and Hunspell is asked about each candidate.
Its own suggestions are not used, since they can block typing for 0.3 s. A damaged `.aff` file can crash it,
so a dictionary is first tried in a separate process.
"""
