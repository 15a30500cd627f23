"""A real word that does not fit: `better then that`, `a note form us`, `some thing`."""
