"""Which words does a dictionary file hold? Start at `detection`, which picks a reader by the content.

A name is not enough, since `.dic` can be any of four formats. Every reader fills in a `WordList`.
"""
