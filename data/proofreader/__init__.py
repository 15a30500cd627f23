"""Train the proofreader's adapters, on slips that are planted in edited text."""
