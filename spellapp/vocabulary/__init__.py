"""What is a word, and how often it is used: lexicons, n-grams, dictionaries, and the counter."""
