"""From ranked words to the top 10: each once, inoffensive, and written as the user writes."""

from collections.abc import Iterable
from itertools import chain

from spellapp.context.place import Document
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest.offensive import inoffensive
from spellapp.text.case import fold_phrase, restyle
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_STYLE_REACH = 2000


def written(words: Iterable[Entry], like: str) -> str:
    """Spell out words in the style of what was typed, keeping any capitals of their own."""
    had_caps_lock = like[:1].islower() and like[1:].isupper()
    return restyle(" ".join(word.forms[0] for word in words), like.swapcase() if had_caps_lock else like)


def top_list(
    typed: str,
    ranked: Iterable[Suggestion],
    document: Document,
    vocabulary: Vocabulary,
    limit: int,
    is_finished: bool = True,
) -> list[Suggestion]:
    """What a dictionary that forbids the word says to write instead comes first."""
    given = (
        Suggestion(restyle(replacement, typed), (("given by a dictionary", 0.0),))
        for replacement in vocabulary.replacements(fold_phrase(typed))
    )
    found: dict[str, Suggestion] = {}
    for suggestion in inoffensive(chain(given, ranked), typed, document, vocabulary, is_finished):
        if len(found) >= limit:
            break
        if "'" in suggestion.text and "'" not in typed and _has_curly_apostrophes(document):
            suggestion = Suggestion(suggestion.text.replace("'", "’"), suggestion.reasons)
        if not vocabulary.english and _needs_a_dotted_capital(suggestion.text, typed, vocabulary):
            suggestion = Suggestion(f"İ{suggestion.text[1:]}", suggestion.reasons)
        if suggestion.text != typed:
            found.setdefault(suggestion.text, suggestion)
    return list(found.values())


def _needs_a_dotted_capital(word: str, typed: str, vocabulary: Vocabulary) -> bool:
    """In Turkish, the capital of `i` is `İ`."""
    if not word.startswith("I"):
        return False
    dotted = f"İ{word[1:]}"
    if vocabulary.hunspells:
        return any(spell(dotted) and not spell(word) for spell in vocabulary.hunspells)
    return typed.startswith("İ")


def _has_curly_apostrophes(document: Document) -> bool:
    nearby = document.before[-_STYLE_REACH:] + document.after[:_STYLE_REACH]
    return nearby.count("’") > 0 and nearby.count("’") >= nearby.count("'t") + nearby.count("'s")
