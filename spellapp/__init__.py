"""A spell-checker and autocomplete. The names in `__all__` are the public API; see docs/api.md."""

from spellapp.errors import SpellappError
from spellapp.speller import Speller
from spellapp.spelling.align.edit_distance import Alignment, align
from spellapp.spelling.results import Finding, Suggestion

__version__ = "0.4.0"
__all__ = ["Alignment", "Finding", "SpellappError", "Speller", "Suggestion", "align"]
