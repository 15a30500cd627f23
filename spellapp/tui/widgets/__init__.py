"""The parts that screens and dialogs are made of, named for what the user sees."""
