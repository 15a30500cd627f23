"""Dictionary formats. The content tells which one a file is, since `.dic` alone can be any of four."""
