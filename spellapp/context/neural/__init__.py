"""A small language model as a source of context. It is optional, and imported only when it is used."""
