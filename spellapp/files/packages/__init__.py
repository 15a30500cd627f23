"""Documents that are XML in a zip archive: Word, OpenDocument and EPUB. Start with `package.py`."""
