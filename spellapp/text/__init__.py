"""Text as text: tokens, sentences, letter case, and masks for what is not prose."""
