"""Words with counts, as spreadsheets and `uniq -c` write them, and as `dict build` does."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from spellapp.text.case import fold
from spellapp.vocabulary.readers.word_list import MAX_COUNT, NumberedLine, WordList, read_each

BUILT_HEADER = "# spellapp counts"
BUILT_VERSION = 1

_SEPARATORS = "\t;,| "
_NUMBER = re.compile(
    r"\d{1,3}(?:[,.' \u00a0\u202f]\d{3})+(?:[.,]\d+)?|\d{1,18}(?:[.,]\d+)?(?:[eE][+-]?\d{1,2})?"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([,.' \u00a0\u202f])\d{3}(?:\1\d{3})*(?!\d)")
_SAMPLE = 200
_SHARE_SCALE = 10**9  # turns shares of a corpus into counts
_LONGEST_LINE = 1000


def count_separator(lines: list[NumberedLine]) -> str | None:
    """The separator that gives most lines a word and a number, if any does."""
    sample = [line.strip() for _, line in lines[:_SAMPLE] if not line.lstrip().startswith("#")]
    hits = {separator: sum(_row(line, separator) is not None for line in sample) for separator in _SEPARATORS}
    best = max(hits, key=hits.__getitem__)
    is_most = hits[best] * 2 > len(sample) or (best != " " and hits[best] and hits[best] >= len(sample) - 3)
    return best if is_most else None


def read_frequencies(lines: list[NumberedLine], separator: str) -> WordList:
    first = next(n for n, (_, line) in enumerate(lines) if _row(line.strip(), separator))
    header = next((n for n in range(first) if separator in lines[n][1].strip(separator)), first)
    body = lines[first if separator == " " else min(header + 1, first) :]  # past a title and a header
    rows = [row for _, line in body[:_SAMPLE] if (row := _row(line.strip(), separator))]
    scale = _SHARE_SCALE if all(count < 1 for _, count in rows) else 1
    return read_each(body, partial(_read_row, separator=separator, scale=scale), WordList("frequencies"))


def _read_row(line: str, words: WordList, separator: str, scale: int) -> None:
    if row := _row(line, separator):
        words.add(row[0], max(round(min(row[1] * scale, MAX_COUNT)), 1))
    elif len(fields := _fields(line, separator)) > 1:
        raise ValueError("no count")
    elif fields:
        words.add(fields[0], 1)


def _row(line: str, separator: str) -> tuple[str, float] | None:
    fields = _fields(line, separator)
    numbers = [field for field in fields if _NUMBER.fullmatch(field)]
    if not numbers or len(numbers) == len(fields):
        return None
    if separator != " ":  # of `rank, word, count, share`, the number that follows the word
        word = next(n for n, field in enumerate(fields) if field not in numbers)
        return fields[word], _number(next((f for f in fields[word:] if f in numbers), numbers[-1]))
    if fields[-1] in numbers:
        without_rank = fields[1:] if fields[0] in numbers else fields
        return " ".join(without_rank[:-1]), _number(fields[-1])
    return (" ".join(fields[1:]), _number(fields[0])) if fields[0] in numbers else None


def _fields(line: str, separator: str) -> list[str]:
    if len(line) > _LONGEST_LINE:
        return [line]
    if '"' in line:
        fields = next(csv.reader([line.replace("\0", " ")], delimiter=separator, skipinitialspace=True))
    else:
        fields = line.split(None if separator == " " else separator)
    return [field for field in map(str.strip, fields) if field]


def _number(field: str) -> float:
    if grouped := _GROUPED.match(field):
        return float(re.sub(r"\D", "", grouped[0]))
    try:
        return float(field.replace(",", "."))
    except ValueError:  # separators of two kinds
        return float(re.sub(r"\D", "", field))


def read_built(lines: list[NumberedLine]) -> WordList:
    return read_each(lines, _read_built_line, WordList("spellapp counts"))


def _read_built_line(line: str, words: WordList) -> None:
    *tokens, count = line.split()
    if not count.isdecimal() or not 0 < len(tokens) < 4 or len(count) > 18:
        raise ValueError("not one to three words and a count")
    if len(tokens) == 1 and tokens != ["<s>"]:
        words.add(tokens[0], int(count))
    elif int(count):
        words.ngrams[fold(" ".join(tokens))] += int(count)


def built_lines(words: Counter[str], ngrams: Counter[str]) -> Iterator[str]:
    """Words commonest first, then pairs, then triples. `<s>` is the start of a sentence."""
    yield f"{BUILT_HEADER} {BUILT_VERSION}"
    triples = {ngram: count for ngram, count in ngrams.items() if ngram.count(" ") == 2}
    pairs = {ngram: count for ngram, count in ngrams.items() if ngram not in triples}
    for title, counts in ("words", words), ("pairs", pairs), ("triples", triples):
        yield f"\n# {title}"
        for item in sorted(counts, key=lambda item: (-counts[item], item)):
            yield f"{item}\t{counts[item]}"
