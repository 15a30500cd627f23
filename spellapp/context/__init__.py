"""P(word | its neighbours): the interface in `model`, and a module for each source."""
