"""What the editor says once about a document's languages."""

from collections.abc import Iterator
from contextlib import suppress

from spellapp.editing.live_check import LiveCheck
from spellapp.files import places
from spellapp.project.reports import not_checked
from spellapp.speller import Speller
from spellapp.text.case import capitalize

_FOREIGN = "a foreign passage"
_SEVERAL = 8  # words


class LanguageNotes:
    def __init__(self) -> None:
        self._said: set[str] = set()

    def new(self, live: LiveCheck, speller: Speller) -> Iterator[str]:
        if (document := live.document) is None:
            return
        if unsaid := document.unchecked_languages - self._said:
            self._said |= unsaid
            yield f"{capitalize(not_checked(unsaid))}."
        if _FOREIGN not in self._said and live.foreign_words >= _SEVERAL:
            self._said.add(_FOREIGN)
            yield "Some of this is in another language, and is not checked. You can choose several languages."
        for language in {*speller.languages, *document.languages} - self._said:
            self._said.add(language)
            yield from _about_frequencies(language, speller)


def _about_frequencies(language: str, speller: Speller) -> Iterator[str]:
    """Once for each user, and not at every start."""
    vocabulary, marker = speller.vocabularies.of(language), places.cache_folder() / f"told-of-{language}"
    if not vocabulary.is_hunspells or any(each.has_frequencies for each in vocabulary.dictionaries):
        return
    with suppress(OSError):
        if marker.exists():
            return
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()
    yield (
        f"Completion in {language} is better with word frequencies. For some 40 languages, "
        "`pip install wordfreq` gives them; for any, `spellapp dict build` counts your own writing."
    )
