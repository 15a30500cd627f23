"""The engine for other programs: a language server, and ispell's pipe."""
