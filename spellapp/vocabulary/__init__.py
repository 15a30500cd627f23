"""What is a word, and how common is it? Start at `vocabulary`, which sees all the word lists as one.

`english` opens the built-in model. `loading` opens a user's file, through `readers` or `hunspell`.
"""
