"""What the editor says once about a document's languages."""

from collections.abc import Iterator

from spellapp.editing.live_check import LiveCheck
from spellapp.files import places
from spellapp.project.reports import not_checked
from spellapp.spelling.core import SpellerCore
from spellapp.text.case import capitalize

_FOREIGN = "a foreign passage"
_SEVERAL = 8  # words
_ABOUT_FREQUENCIES = (
    "Completion in {} is better with word frequencies. For some 40 languages, "
    "`pip install wordfreq` gives them; for any, `spellapp dict build` counts your own writing."
)


class LanguageNotes:
    def __init__(self) -> None:
        self._said: set[str] = set()

    def new(self, live: LiveCheck, speller: SpellerCore) -> Iterator[str]:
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
            if _lacks_frequencies(speller, language) and places.is_first_time(f"told-of-{language}"):
                yield _ABOUT_FREQUENCIES.format(language)


def _lacks_frequencies(speller: SpellerCore, language: str) -> bool:
    vocabulary = speller.vocabularies.of(language)
    return vocabulary.is_hunspells and not any(each.has_frequencies for each in vocabulary.dictionaries)
