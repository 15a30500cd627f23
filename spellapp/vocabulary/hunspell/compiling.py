"""From a `.dic` and its `.aff` to a table: clean copies for Hunspell, and the words that we offer from.

Those are the stems and the commonest forms. Nothing is spelled out: Polish has millions.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, repeat

from spellapp.errors import SpellappError
from spellapp.text.case import fold
from spellapp.vocabulary.dictionary import facts_of
from spellapp.vocabulary.hunspell import library
from spellapp.vocabulary.hunspell.affixes import Affixes, entries_in
from spellapp.vocabulary.hunspell.likelihood import Letters, counted_words, guessed_frequency, has_wordfreq
from spellapp.vocabulary.lexicon import EVERY_DIALECT, FORBIDDEN, NEVER_OFFERED
from spellapp.vocabulary.readers.detection import decode_dictionary, doubts_about
from spellapp.vocabulary.readers.word_list import WordList
from spellapp.vocabulary.tables import pack, pack_strings, to_byte

_NO_ENTRY = re.compile(r"\n(?:[ \t#][^\n]*)?(?=\n)")  # a blank line, or a comment
_COUNT = re.compile(r"\s*\d[^\n]*")
_ENTRY = re.compile(r"\n([^\W\d_][^/\s]{0,63}+(?:/\S*+)?)(?=[\t\n]| \w\w:| *\n)")  # but no phrase
_CAPITALISED = re.compile(r"\n[A-ZÄÖÜ]")
_FLAGS = re.compile("/.*")
_SAMPLE, _FORMS_PER_STEM = 4000, 4  # for the runs of letters
_UNCOUNTED = -17.0  # the log frequency of a word that wordfreq lacks

Stems = dict[str, str]  # by key, its entries as `stem` or `stem/flags`, with tabs between


def compile_pair(name: str, content: bytes, affix_content: bytes, stamp: list[int]) -> bytes:
    try:
        affix_text, encoding = decode_dictionary(affix_content, affix_content)
    except SpellappError as error:
        raise SpellappError(f"its .aff file cannot be read: {error}") from None
    affixes = Affixes(affix_text)
    entries, notes = _entries(content, affix_content)
    for_hunspell = {
        "aff": _in_utf8(affixes, encoding.name),
        "dic": f"{entries.count(chr(10)) + 1}{entries}".encode(errors="replace"),
    }
    try:
        with library.on_disk(*for_hunspell.values()) as folder, library.on_trial(folder):
            stems, counted = _stems(entries), counted_words(name)
            ceiling = _UNCOUNTED if counted and has_wordfreq() else min(counted.values(), default=1) - 1
            sections = _lexicon_sections(stems, counted, ceiling, affixes)
            letters = Letters.counted(_sample(stems, counted, affixes))
    except library.TrialError as error:
        raise SpellappError(f"it or its .aff file is damaged: {error}") from None
    return pack(
        sections | for_hunspell | dict.fromkeys(("counts", "ngrams", "ngram_counts", "by_ending"), b""),
        **facts_of(WordList("Hunspell", notes=notes)),
        stamp=stamp,
        size=len(stems),
        letters=letters,
        has_capital_nouns=len(_CAPITALISED.findall(entries)) > len(stems) / 3,
        ceiling=ceiling,
        has_frequencies=ceiling == _UNCOUNTED,
        word_characters=affixes.values.get("WORDCHARS", ""),
    )


def _entries(content: bytes, affix_content: bytes) -> tuple[str, list[str]]:
    """Return the entries as one string, with a line end before each, and any notes for the user."""
    text, encoding = decode_dictionary(content, affix_content)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").lstrip("\ufeff")
    if count := _COUNT.match(text):
        text = text[count.end() :]
    if " \n" in f"{text}\n":  # to Hunspell such a space is part of the word
        text = "\n".join(line.rstrip(" ") for line in text.split("\n"))
    entries = _NO_ENTRY.sub("", f"\n{text}\n")
    return entries, doubts_about(encoding) if entries.strip() else ["it has no words"]


def _in_utf8(affixes: Affixes, encoding: str) -> bytes:
    """A flag that was one byte may now be two, and Hunspell has to be told."""
    was_utf8 = encoding == "utf-8" and affixes.values.get("SET", "").upper() == "UTF-8"
    head = ["SET UTF-8"] if was_utf8 or "FLAG" in affixes.values else ["SET UTF-8", "FLAG UTF-8"]
    lines = [*head, *(line for line in affixes.lines if not line.startswith("SET ")), ""]
    return "\n".join(lines).encode(errors="surrogateescape")


def _stems(entries: str) -> Stems:
    found = _ENTRY.findall(entries)
    keys = fold(_FLAGS.sub("", "\n".join(found))).split("\n")
    stems = dict(zip(keys, found, strict=False))
    for key, entry in zip(keys, found, strict=False):
        if stems[key] is not entry:
            stems[key] += f"\t{entry}"
    return stems


def _lexicon_sections(
    stems: Stems, counted: dict[str, float], ceiling: float, affixes: Affixes
) -> dict[str, bytes]:
    """No word that is not counted is commoner than `ceiling`."""
    marks = _marked_forms(stems, affixes)
    if any(line.startswith("CHECKSHARPS") for line in affixes.lines):  # wordfreq writes `ss` for `ß`
        counted = counted | {key.replace("ss", "ß"): value for key, value in counted.items() if "ss" in key}
    unlisted = [key for key in (counted.keys() | marks.keys()) - stems.keys() if key[:1].isalpha()]
    keys = sorted([*stems, *unlisted])
    cost = cache(lambda log_frequency: to_byte(-log_frequency))
    by_length = [min(guessed_frequency(length), ceiling) for length in range(256)]
    guesses = map(by_length.__getitem__, map(min, map(len, keys), repeat(255)))
    costs = bytes(map(cost, map(counted.get, keys, guesses)))
    return {
        "keys": pack_strings(keys),
        "forms": pack_strings(map(stems.get, keys, repeat(""))),
        "costs": costs,
        "flags": bytes(map(marks.get, keys, repeat(EVERY_DIALECT))),
    }


def _marked_forms(stems: Stems, affixes: Affixes) -> dict[str, int]:
    """Hunspell's yes or no does not tell which words are forbidden, or are not to be offered."""
    named = {"NOSUGGEST": NEVER_OFFERED, "FORBIDDENWORD": FORBIDDEN}
    marks = {affixes.values[name]: mark for name, mark in named.items() if name in affixes.values}
    if not marks:
        return {}

    @cache
    def marks_of(field: str) -> int:
        return sum(marks[flag] for flag in marks.keys() & affixes.flags_in(field))

    found: dict[str, int] = {}
    for key, entries in stems.items():
        if "\t" not in entries and not marks_of(entries.partition("/")[2]):
            continue  # nearly all
        own = [(stem, field, marks_of(field)) for stem, field in entries_in(entries)]
        has_plain_twin = not all(mark for *_, mark in own)
        for stem, field, mark in own:
            if mark & FORBIDDEN or (mark and not has_plain_twin):
                forms = [form for form in map(fold, affixes.suffixed(stem, field)) if form not in stems]
                found |= dict.fromkeys([key, *forms], EVERY_DIALECT | mark)
    return found


def _sample(stems: Stems, counted: dict[str, float], affixes: Affixes) -> Iterator[str]:
    yield from islice(counted, 2 * _SAMPLE)
    for key in islice(stems, 0, None, len(stems) // _SAMPLE + 1):
        forms = list(affixes.suffixed(*entries_in(stems[key])[0])) if len(key) % 5 == 0 else []
        yield from (key, *map(fold, forms[:: len(forms) // _FORMS_PER_STEM + 1]))
