"""What are screens and dialogs made of? Start at `panel`, which draws rows of styled text."""
