"""What is a word, and how often it is used: lexicons, dictionary formats, and the builder."""
