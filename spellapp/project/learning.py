"""Find a project's jargon and names, by how its files use them."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from rapidfuzz.distance import OSA

from spellapp.project.checked_text import CheckedText
from spellapp.project.workspace import dictionary_form
from spellapp.speller import Counts, Speller, Usage
from spellapp.spelling.results import NONWORDS
from spellapp.text.case import fold, is_mixed_case
from spellapp.text.tokens import WORD

_FILES, _USES = 2, 3  # either shows that a word is meant
_NOTHING = Counts.of("", "")


@dataclass
class _Suspect:
    forms: Counter[str] = field(default_factory=Counter)
    files: set[Path] = field(default_factory=set)
    fix: str | None = None  # what `check` offers, if it calls the word a misspelling anywhere


@dataclass
class Lesson:
    words: list[str] = field(default_factory=list)
    typos: dict[str, str] = field(default_factory=dict)  # left out, each with its likely fix or ""
    doubts: dict[str, str] = field(default_factory=dict)  # learned, though one slip from this word


class Survey:
    """All that a project's files say of their words."""

    def __init__(self, speller: Speller) -> None:
        self._speller = speller
        self._usage = Usage()
        # `check` passes these, until their key is listed otherwise.
        self._mixed_case: dict[str, set[str]] = {}
        self._suspects: dict[str, _Suspect] = {}

    def count(self, path: Path, checked: CheckedText) -> None:
        """A file's name is evidence for a word as its code is."""
        for counts in checked.usage.counts, Counts.of(path.name, ""):
            self._usage.replace(_NOTHING, counts, lambda key: True)

    def collect(self, path: Path, checked: CheckedText) -> None:
        """Note the words that `check` does not know."""
        for word in filter(is_mixed_case, set(WORD.findall(checked.mask))):
            self._mixed_case.setdefault(fold(dictionary_form(word)), set()).add(dictionary_form(word))
        for finding in checked.findings():
            word = dictionary_form(finding.word)
            if finding.kind in NONWORDS and len(word) > 1 and WORD.fullmatch(word):
                suspect = self._suspects.setdefault(fold(word), _Suspect())
                suspect.forms[word] += 1
                suspect.files.add(path)
                if finding.kind == "misspelling" and suspect.fix is None:
                    suspect.fix = next((each.text for each in checked.suggestions(finding)), "")

    def lesson(self) -> Lesson:
        lesson = Lesson()
        for key, suspect in sorted(self._suspects.items()):
            if self._is_meant(key, suspect):
                form = self._form(key, suspect)
                lesson.words += [
                    form,
                    *sorted(() if form.islower() else self._mixed_case.get(key, set()) - {form}),
                ]
                if suspect.fix and OSA.distance(key, fold(suspect.fix)) == 1 and not self._is_in_code(key):
                    lesson.doubts[form] = suspect.fix
            elif suspect.fix is not None:
                lesson.typos[suspect.forms.most_common(1)[0][0]] = suspect.fix
        return lesson

    def uses(self, entry: str) -> bool:
        """Whether any file may still need a word list's entry. One that forbids a word is always needed."""
        if entry.startswith(("!", "*")) or "->" in entry or "/" in entry:
            return True
        keys = [fold(word).removesuffix("'s") for word in WORD.findall(entry.partition(" #")[0])]
        return all(self._usage.total(key) or self._usage.relatives(key, lambda form: False) for key in keys)

    def _is_meant(self, key: str, suspect: _Suspect) -> bool:
        speller, counts = self._speller, self._usage.counts
        entry = speller.vocabulary.entry(key)
        if speller.is_known_typo(key) or entry.is_ruled_out:
            return False
        if entry.forms and suspect.fix is not None:  # it lacks a capital, as `london` does
            return counts.named[key] > 0
        if self._is_in_code(key):
            return True
        fix = speller.clear_fix(key, counts.prose)
        is_slip = self._usage.term_near(key, speller.vocabulary.is_word) or (
            fix and OSA.distance(key, fix) == 1
        )
        is_used = counts.code[key] or len(suspect.files) >= _FILES or suspect.forms.total() >= _USES
        return bool(is_used and not (is_slip and suspect.fix is not None))

    def _is_in_code(self, key: str) -> bool:
        return self._usage.counts.named[key] > 0 or self._usage.counts.code[key] >= _FILES

    def _form(self, key: str, suspect: _Suspect) -> str:
        """The one that allows all the others."""
        if key in suspect.forms or self._usage.counts.named[key]:
            return key
        return min(suspect.forms, key=lambda form: (form.isupper(), -suspect.forms[form]))
