"""Find a project's jargon and names, by how its files use them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from spellapp.document.document import Document
from spellapp.document.profile import TextProfile
from spellapp.document.usage import Counts, Usage
from spellapp.project.workspace import dictionary_form
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding, Verdict
from spellapp.text.case import fits_case, fold, is_capitalized, is_mixed_case
from spellapp.text.inflection import regular_forms
from spellapp.text.tokens import MARKS, WORD
from spellapp.vocabulary.corpus import CorpusCounter
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.readers.detection import read_word_list
from spellapp.vocabulary.vocabulary import Vocabulary

_FILES, _USES = 2, 3  # either makes a word worth a line in the list
_NOTHING = Usage().counts
_INSIDE_A_SENTENCE = re.compile(rf"(?<=[a-z,]\s)[\w{MARKS}]+")


@dataclass
class _Suspect:
    forms: Counter[str] = field(default_factory=Counter)
    passing: set[str] = field(default_factory=set)  # the forms that pass `check` somewhere
    files: set[Path] = field(default_factory=set)
    failing: dict[str, str] = field(default_factory=dict)  # those that fail somewhere, each with a fix or ""


@dataclass
class LearnedWords:
    words: list[str] = field(default_factory=list)
    typos: dict[str, str] = field(default_factory=dict)  # left out, each with its likely fix or ""
    doubts: dict[str, str] = field(default_factory=dict)  # will pass, though it may stand for this word


class FolderWords:
    """How the files of a review use their words. They are counted markup and all, which is quick."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._usage = Usage()
        self._files: Counter[str] = Counter()
        for text in texts:
            counts = Counts.of(text, text)
            self._usage.counts.prose.update(counts.prose)
            self._usage.counts.capitalised.update(counts.capitalised)
            self._files.update(counts.prose.keys())

    def excuses(self, finding: Finding, speller: SpellerCore) -> bool:
        """Tell whether a misspelling is, with all the files as evidence, more likely their own word."""
        word = dictionary_form(finding.word)
        files = self._files[fold(word)]
        if finding.kind != "misspelling" or not finding.is_nonword or files < _FILES:
            return False
        speller = speller.for_language(finding.language)
        entry = speller.vocabulary.entry(fold(word))
        if entry.forms or entry.is_ruled_out or speller.is_known_typo(word):
            return False
        return not speller.verdict_in_corpus(word, self._usage, TextProfile(), files).is_typo


class ProjectWords:
    """All that a project's files say of their words."""

    def __init__(self, speller: SpellerCore) -> None:
        self._speller = speller
        self._usage = Usage()
        self._written: dict[str, Counter[str]] = defaultdict(Counter)  # each key's forms, in any prose
        self._as_a_name: Counter[str] = Counter()  # each key's uses with a capital inside a sentence
        self._suspects: dict[str, _Suspect] = defaultdict(_Suspect)
        self._documents: list[Document] = []

    def count(self, path: Path, document: Document) -> None:
        """A file's name is evidence for a word as its code is."""
        for counts in document.usage.counts, Counts.of(path.name, ""):
            self._usage.replace(_NOTHING, counts, lambda key: True)
        for word, uses in Counter(WORD.findall(document.mask)).items():
            self._written[fold(form := dictionary_form(word))][form] += uses
        self._as_a_name.update(map(fold, filter(is_capitalized, _INSIDE_A_SENTENCE.findall(document.mask))))

    def collect(self, path: Path, document: Document) -> None:
        """Note the words that `check` does not know."""
        self._documents.append(document)
        for finding in self._speller.findings(document, wrong_words=False, explains_unknown=False):
            word = dictionary_form(finding.word)
            if finding.is_nonword and len(word) > 1 and WORD.fullmatch(word):
                suspect = self._suspects[fold(word)]
                suspect.forms[word] += 1
                suspect.files.add(path)
                if finding.kind == "unknown":
                    suspect.passing.add(word)
                elif word not in suspect.failing:
                    fixes = self._speller.fixes(finding, document.place(finding.start, finding.end))
                    suspect.failing[word] = fixes[0].text if fixes else ""

    def learned(self) -> LearnedWords:
        lesson, learned = LearnedWords(), defaultdict[str, set[str]](set)
        twins = self._rare_twins()
        for key, suspect in sorted(self._suspects.items()):
            usual = suspect.forms.most_common(1)[0][0]
            if key in twins:
                lesson.typos[usual] = twins[key]
            elif self._speller.vocabulary.entry(key).is_custom:
                learned[key] |= self._lacking_in_the_list(key, suspect)
            elif self._is_in_use(key, suspect) and not (verdict := self._verdict(usual, suspect)).is_typo:
                learned[key] |= set(suspect.forms)
                if doubt := self._commoner_case(usual) or verdict.fix:
                    lesson.doubts[usual] = doubt
        # Once a word is listed, any other letter case of it or of its forms would fail.
        for key in {form for each, forms in learned.items() if forms for form in regular_forms(each)}:
            if suspect_kin := self._suspects.get(key):
                learned[key] |= suspect_kin.passing
            if learned[key] or not self._speller.vocabulary.entry(key).forms:
                learned[key] |= set(filter(is_mixed_case, self._written.get(key, ())))
        names = {key: name for key, forms in learned.items() if key in forms and (name := self._name(key))}
        keys = sorted(learned.keys() - twins.keys())
        lesson.words = [form for key in keys for form in _fewest(learned[key] - names.keys())]
        lesson.doubts = {word: near for word, near in lesson.doubts.items() if word not in names}
        self._account_for_failures(lesson, names | twins)
        return lesson

    def _rare_twins(self) -> dict[str, str]:
        """The key of each name that is a slip from a commoner one, with that. Only the writer can tell."""
        groups = (each.spellings for each in self._speller.inconsistencies(self._documents) if each.is_a_name)
        return {fold(rare.text): usual.text for usual, *others in groups for rare in others}

    def _name(self, key: str) -> str:
        """The name that a key stands for, or "". An abbreviation such as `HTTP` is not a name."""
        forms, written = self._speller.vocabulary.entry(key).forms, self._written[key]
        if forms:
            return "" if key in forms else next((form for form in forms if not form.isupper()), "")
        is_a_command_too = self._usage.counts.code[key] or any(map(is_mixed_case, written))
        return key.title() if self._as_a_name[key] > written[key] and not is_a_command_too else ""

    def _account_for_failures(self, lesson: LearnedWords, names: dict[str, str]) -> None:
        """Each word that `check` failed becomes a doubt if the lesson lets it pass, and otherwise a typo."""
        before = self._speller.vocabulary
        lists = [dictionary for dictionary in before.dictionaries if not dictionary.spell]
        if lesson.words:
            lists.append(Dictionary.of(read_word_list("\n".join(lesson.words).encode()), Path()))
        after = Vocabulary(before.language, lists)
        for key, suspect in sorted(self._suspects.items()):
            for word, fix in suspect.failing.items():
                if after.accepts(word) and not before.accepts(word):
                    lesson.doubts.setdefault(word, fix)
                else:
                    lesson.typos[word] = names.get(key, fix)

    def uses(self, entry: str) -> bool:
        """Whether any file may still need a word list's entry. One that forbids a word is always needed."""
        if entry.startswith(("!", "*")) or "->" in entry or "/" in entry:
            return True
        words = WORD.findall(entry.partition(" #")[0])
        if len(words) == 1 and (forms := self._written.get(fold(words[0]))):
            return any(fits_case(form, words[0]) for form in forms)
        keys = [fold(word).removesuffix("'s") for word in words]
        return all(self._usage.total(key) or self._usage.relatives(key, lambda form: False) for key in keys)

    @cached_property
    def _profile(self) -> TextProfile:
        return self._speller.profile(self._usage)

    def _verdict(self, word: str, suspect: _Suspect) -> Verdict:
        return self._speller.verdict_in_corpus(word, self._usage, self._profile, len(suspect.files))

    def _commoner_case(self, word: str) -> str:
        """`CMake`, for a project that has that more often than `Cmake`."""
        commonest = next(iter(self._written[fold(word)].most_common(1)), (word, 0))[0]
        return commonest if is_mixed_case(commonest) and commonest != word and is_capitalized(word) else ""

    def _is_in_use(self, key: str, suspect: _Suspect) -> bool:
        counts, is_word = self._usage.counts, self._speller.vocabulary.is_word
        uses = suspect.forms.total() + self._usage.relatives(key, is_word)
        return bool(counts.code[key]) or len(suspect.files) >= _FILES or uses >= _USES

    def _lacking_in_the_list(self, key: str, suspect: _Suspect) -> set[str]:
        """A list that has one letter case gains those that the project writes at least as often."""
        written = self._written[key]
        listed = written.total() - sum(written[form] for form in suspect.forms)
        if self._speller.vocabulary.entry(key).is_ruled_out:
            return set()
        return {form for form in suspect.forms if is_mixed_case(form) or written[form] >= listed}


def typo_judge(counter: CorpusCounter, speller: SpellerCore) -> Callable[[str], str | None]:
    """For a corpus of which only the counts are kept: a function from a typo to its fix."""
    usage = Usage()
    for word, uses in counter.words().items():
        key = fold(word).removesuffix("'s")
        usage.counts.prose[key] += uses
        usage.counts.capitalised[key] += uses * word[0].isupper()
    profile = speller.profile(usage)

    def fix_for_typo(word: str) -> str | None:
        verdict = speller.verdict_in_corpus(dictionary_form(word), usage, profile)
        return verdict.fix if verdict.is_typo and verdict.fix else None

    return fix_for_typo


def _fewest(forms: set[str]) -> list[str]:
    """Without those that another allows, as `flurb` allows `Flurb`."""
    return sorted(form for form in forms if not any(fits_case(form, other) for other in forms - {form}))
