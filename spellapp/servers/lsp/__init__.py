"""The language server: a thin shell on `editing/`, on pygls."""
