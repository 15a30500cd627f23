"""Lists with an entry a line, and the marks that other checkers put on their entries.

    word          a word or phrase        !word             forbidden (cspell)
    ~word +word*  cspell's compound marks *word  word/!     forbidden in that case (Hunspell, Vim)
    word/model    inflects like `model`   wrong->right      forbidden, with its fix (codespell)
    word/?        rare (Vim)              word/=  word/1    exact case, in a region (Vim)

No two marks clash, so one reader takes them all, and a list may mix them.
"""

import re

from spellapp.text.case import fold
from spellapp.text.inflection import with_ending
from spellapp.vocabulary.english import english
from spellapp.vocabulary.lexicon import EXACT_CASE, NEVER_OFFERED
from spellapp.vocabulary.readers.word_list import NO_AFFIX_FILE, NumberedLine, WordList, read_each

_VIM_FLAGS = re.compile(r"(.+)/([=?!]+[1-9]*|(?<=[^\W\d_]/)[1-8]+)")  # digits name regions
_VIM_MARKS = {"=": EXACT_CASE, "?": NEVER_OFFERED}
_CSPELL_MARKS = re.compile(r"~.+|\+\w.*|.*\w\*")
_COMMENT = re.compile(r"\s#.*")
_HUNSPELL_FLAGS = re.compile(r"([^\s/#]+)/([\w,]+)")
_SEVERAL_WORDS = re.compile(r"[^\s\d,;]*(?:[,;] ?[^\s\d,;]*)+")
_ENDINGS = ("s", "es", "ed", "ing", "er", "ers", "est", "ly", "ness", "*ed", "*ing", "*er")


def read_plain(lines: list[NumberedLine], name: str = "plain") -> WordList:
    if any(_CSPELL_MARKS.fullmatch(line) for _, line in lines if not line.isalpha()):
        return read_each(lines, read_cspell_entry, WordList("cspell"))
    return read_each(lines, read_entry, WordList(name))


def read_libreoffice(lines: list[NumberedLine]) -> WordList:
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


def read_aspell_replacements(lines: list[NumberedLine]) -> WordList:
    def read(line: str, words: WordList) -> None:
        wrong, _, right = line.partition(" ")
        earlier = words.replacements.get(fold(wrong), [])
        words.forbid(wrong, [*earlier, right])

    return read_each(lines, read, WordList("aspell replacements"))


def read_dic(lines: list[NumberedLine]) -> WordList:
    """A `.dic` with no count line and no `.aff`. What follows a slash may still be Hunspell's flags."""
    unflagged = [(number, _without_flags(line.strip())) for number, line in lines]
    words = read_plain(unflagged)
    if any(line.strip() != bare for (_, line), (_, bare) in zip(lines, unflagged, strict=True)):
        words.notes.append(NO_AFFIX_FILE)
    return words


def _without_flags(line: str) -> str:
    match = _HUNSPELL_FLAGS.fullmatch(line)
    is_entry = not match or match[1].isupper() or _endings_of(match[2])  # TCP/IP, zorp/walk
    return match[1] if match and not is_entry else line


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
    elif line.startswith("!"):
        words.forbid(word[1:])
    elif line.startswith("*"):
        words.bar(word[1:])
    elif vim := _VIM_FLAGS.fullmatch(line):
        if "!" in vim[2]:
            words.bar(vim[1])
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


def read_cspell_entry(line: str, words: WordList, any_case: bool = False) -> None:
    any_case = any_case or line.startswith("~")
    line = line.lstrip("~+*")
    line = line if line.endswith("++") else line.rstrip("+*")
    read_entry(line, words)
    if any_case and line != fold(line) and (forms := words.forms.get(fold(line))) and fold(line) not in forms:
        forms.append(fold(line))  # last, so that it is offered as it was listed


def _endings_of(model: str) -> list[str]:
    index = english().lexicon.index
    if not model.isalpha() or model.isupper() or index.find(model.lower()) < 0:
        return []
    return ["", *(ending for ending in _ENDINGS if index.find(_inflected(model.lower(), ending)) >= 0)]


def _inflected(word: str, ending: str) -> str:
    """Add an ending by the usual rules. `*` in it stands for the word's last letter again."""
    if ending.startswith("*"):
        return word + word[-1] + ending[1:]
    return with_ending(word, ending)
