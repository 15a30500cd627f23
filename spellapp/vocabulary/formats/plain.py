"""Lists with an entry a line, and the marks that other checkers put on their entries.

    word          a word or phrase        !word  *word  word/!    forbidden (cspell, Hunspell, Vim)
    ~word +word*  cspell's compound marks wrong->right            forbidden, with its fix (codespell)
    word/model    inflects like `model`   word/?  word/=          rare, exact case (Vim)

No two marks clash, so one reader takes them all, and a list may mix them.
"""

import json
import re

from spellapp.errors import SpellappError
from spellapp.text.inflection import with_ending
from spellapp.vocabulary.english import english
from spellapp.vocabulary.formats.contents import WordList
from spellapp.vocabulary.formats.entries import Line, read_each
from spellapp.vocabulary.lexicon import EXACT_CASE, NEVER_OFFERED

_VIM_FLAGS = re.compile(r"(.+)/([=?!]+)[1-9]*")
_VIM_MARKS = {"=": EXACT_CASE, "?": NEVER_OFFERED}
_CSPELL_MARKS = re.compile(r"~.+|\+\w.*|.*\w\*")
_COMMENT = re.compile(r"\s#.*")
_JSON_EXTRAS = re.compile(r'("(?:[^"\\\n]|\\.)*"?)|//.*|,(?=\s*[\]}])')  # a string; a comment; a last comma
_SEVERAL_WORDS = re.compile(r"[^\s\d,;]*(?:[,;] ?[^\s\d,;]*)+")
_ENDINGS = ("s", "es", "ed", "ing", "er", "ers", "est", "ly", "ness")


def read_plain(lines: list[Line], name: str = "plain") -> WordList:
    is_cspell = any(_CSPELL_MARKS.fullmatch(line) for _, line in lines if not line.isalpha())
    return read_each(
        lines, _read_cspell_entry if is_cspell else read_entry, WordList("cspell" if is_cspell else name)
    )


def read_libreoffice(lines: list[Line]) -> WordList:
    def read(line: str, words: WordList) -> None:
        wrong, _, right = line.partition("==")
        if is_negative:
            words.forbid(wrong.replace("=", ""), [right] if right else [])
        else:
            words.add(re.sub(r"=|\[[^\[\]]*\]", "", wrong))  # the marks say where to hyphenate

    texts = [line.strip().lower() for _, line in lines]
    body = texts.index("---") + 1 if "---" in texts else 1
    is_negative = any(re.fullmatch(r"type:\s*negative", line) for line in texts[:body])
    return read_each(lines[body:], read, WordList("LibreOffice"))


def read_json(text: str) -> WordList:
    """A cspell.json, which may have comments, or a bare list of words."""
    try:
        content = json.loads(_JSON_EXTRAS.sub(lambda match: match[1] or "", text))
    except (ValueError, RecursionError) as error:
        raise SpellappError(f"looks like JSON, but is not valid: {error}") from None
    lists = content if isinstance(content, dict) else {"words": content}
    entries = [
        f"!{word}" if name == "flagWords" else word
        for name in ("words", "userWords", "ignoreWords", "flagWords")
        for word in (lists[name] if isinstance(lists.get(name), list) else ())
        if isinstance(word, str)
    ]
    if not entries:
        raise SpellappError("is JSON, but has no list of `words`")
    return read_each(enumerate(entries, 1), read_entry, WordList("cspell JSON"))


def read_entry(line: str, words: WordList) -> None:
    if line.isalpha():
        words.add(line)
        return
    line = _COMMENT.sub("", line).strip()
    word, _, model = line.partition("/")
    if "->" in line:
        wrong, _, rights = line.partition("->")
        fixes = rights.split(",")[:-1] or [rights]  # after a last comma, codespell has a remark
        if rights.count(",") and " " not in (last := rights.rpartition(",")[2].strip()):
            fixes.append(last)
        words.forbid(wrong.lstrip("!"), [fix.strip() for fix in fixes if fix.strip()])
    elif line.startswith(("/encoding=", "/regions=")):
        words.format = "Vim"
    elif line.startswith(("!", "*")):
        words.forbid(word[1:])
    elif vim := _VIM_FLAGS.fullmatch(line):
        if "!" in vim[2]:
            words.forbid(vim[1])
        else:
            words.add(vim[1], flags=sum(flag for mark, flag in _VIM_MARKS.items() if mark in vim[2]))
    elif _SEVERAL_WORDS.fullmatch(line):
        for each in filter(None, re.split("[,; ]", line)):
            words.add(each.strip('"'))
    elif word.isalpha() and (endings := _endings_of(model)):
        for form in word, *(_inflected(word, ending) for ending in endings):
            words.add(form)
        words.add(line)  # in case it was no model after all: `input/output`
    else:
        words.add(line)


def _read_cspell_entry(line: str, words: WordList) -> None:
    line = line.lstrip("~+*")
    read_entry(line if line.endswith("++") else line.rstrip("+*"), words)


def _endings_of(model: str) -> list[str]:
    if not model.isalpha() or model.isupper():
        return []
    index = english().lexicon.index
    if index.find(model.lower()) < 0:
        return []
    endings = ["", *(ending for ending in _ENDINGS if index.find(_inflected(model.lower(), ending)) >= 0)]
    doubled = [
        ending for ending in ("ed", "ing", "er") if index.find(model.lower() + model[-1] + ending) >= 0
    ]
    return endings + [f"*{ending}" for ending in doubled]


def _inflected(word: str, ending: str) -> str:
    """Add an ending by the usual rules. `*` in it stands for the word's last letter again."""
    if ending.startswith("*"):
        return word + word[-1] + ending[1:]
    return with_ending(word, ending)
