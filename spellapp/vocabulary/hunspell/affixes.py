"""Read enough of an `.aff` file to tell that it is whole, and to put suffixes on a stem.

>>> affixes = Affixes("SFX S Y 2\\nSFX S y ies [^aeiou]y\\nSFX S 0 s [^y]")
>>> list(affixes.suffixed("query", "S"))
['queries']
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from spellapp.errors import SpellappError
from spellapp.vocabulary.readers.word_list import numbered_lines

# Each starts with a line that says how many follow.
_TABLES = "AF AM BREAK CHECKCOMPOUNDPATTERN COMPOUNDRULE ICONV MAP OCONV PHONE REP".split()
_FLAG_PATTERNS = {"long": "..", "num": r"\d+", "UTF-8": ".", "": "."}
_DIRECTIVE = re.compile("[A-Z][A-Z_]+")
_CONDITION_PART = re.compile(r"\[(\^?)([^\]]+)\]|(.)")


class Suffix(NamedTuple):
    strip: str
    add: str
    condition: str


class Affixes:
    def __init__(self, text: str) -> None:
        """Raises `SpellappError` for damage, at which Hunspell would stop reading and say nothing."""
        self.values: dict[str, str] = {}  # of the one-line directives
        self.lines: list[str] = []  # those that say something
        self._replacements: list[tuple[str, str]] = []
        self._aliases: list[str] = []
        self._suffixes: dict[str, list[Suffix]] = {}
        rows = ((number, line.split()) for number, line in numbered_lines(text) if line.lstrip()[:1] != "#")
        strays = []
        for number, fields in rows:
            if not fields or not _DIRECTIVE.fullmatch(fields[0]):
                strays.append(number)
            elif fields[0] in _TABLES or fields[0] in ("PFX", "SFX"):
                self._read_table(number, fields, rows)
            else:
                self.values.setdefault(fields[0], "".join(fields[1:2]))
                self.lines.append(" ".join(fields))
        if len(strays) > len(self.lines):
            raise _damaged(strays[0], "this is no affix file")
        self._flag = re.compile(_FLAG_PATTERNS.get(self.values.get("FLAG", ""), "."))

    def flags_in(self, field: str) -> list[str]:
        """The flags that stand after a stem's slash."""
        if self._aliases and field.isdecimal() and 0 < int(field[:9]) <= len(self._aliases):
            field = self._aliases[int(field[:9]) - 1]
        return self._flag.findall(field)

    def suffixed(self, stem: str, field: str) -> Iterator[str]:
        """The stem with each one suffix. Some may not stand alone, so Hunspell has the last word."""
        for flag in self.flags_in(field):
            for strip, add, condition in self._suffixes.get(flag, ()):
                if stem.endswith(strip) and _ending(condition).search(stem):
                    yield stem[: len(stem) - len(strip)] + add

    def replaced(self, key: str) -> list[str]:
        """A key with each one of the language's usual slips undone. `^` and `$` are its edges."""
        marked, found = f"^{key}$", []
        for slip, fix in self._replacements:
            at = -1
            while (at := marked.find(slip, at + 1)) >= 0:
                found.append((marked[:at] + fix.lower() + marked[at + len(slip) :]).strip("^$"))
        return [word.replace("_", " ") for word in found]

    def _read_table(self, number: int, header: list[str], rows: Iterator[tuple[int, list[str]]]) -> None:
        is_affix = header[0] in ("PFX", "SFX")
        name, count = (header[:2], header[3:4]) if is_affix else (header[:1], header[1:2])
        if not count or not count[0].isdecimal():
            raise _damaged(number, f"{' '.join(name)} does not say how many lines it has")
        table = list(islice(rows, int(count[0][:9])))
        if len(table) < int(count[0][:9]):
            raise _damaged(number, f"{' '.join(name)} should have {count[0]} lines, and the file ends first")
        for at, fields in table:
            is_its_own = fields[1:2] == name[1:] if is_affix else fields[:1] == name  # as Hunspell tells
            if not is_its_own or len(fields) < (4 if is_affix else 2):
                raise _damaged(at, f"not one of the {count[0]} lines of {' '.join(name)}")
        self.lines += [" ".join(header), *(" ".join(fields) for _, fields in table)]
        if header[0] == "AF":
            self._aliases += [fields[1] for _, fields in table]
        elif header[0] == "REP":
            self._replacements += [(fields[1], fields[2]) for _, fields in table if len(fields) > 2]
        elif header[0] == "SFX":
            self._suffixes.setdefault(header[1], []).extend(_suffix(*fields[2:5]) for _, fields in table)


def entries_in(entries: str) -> list[tuple[str, str]]:
    """Each stem and its flags, given entries such as `stem/flags` with tabs between."""
    parts = (entry.partition("/") for entry in entries.split("\t"))
    return [(stem, field) for stem, _, field in parts if stem]


def _suffix(strip: str, add: str, condition: str = ".") -> Suffix:
    add = add.partition("/")[0]
    return Suffix("" if strip == "0" else strip, "" if add == "0" else add, condition)


@cache
def _ending(condition: str) -> re.Pattern[str]:
    def part(match: re.Match[str]) -> str:
        negation, letters, single = match.groups()
        if letters:
            return f"[{negation}{re.escape(letters)}]"
        return "." if single == "." else re.escape(single)

    return re.compile(_CONDITION_PART.sub(part, condition) + r"\Z")


def _damaged(line: int, why: str) -> SpellappError:
    return SpellappError(f"its .aff file is damaged at line {line}: {why}")
