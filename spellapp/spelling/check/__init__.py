"""Is it wrong? Non-words, wrong words, misplaced spaces and repeats."""
