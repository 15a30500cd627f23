"""A small `i` that stands for `I`, and is no variable or numeral."""

from collections.abc import Iterator

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.check.confidence import Evidence
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.results import Finding

_AFTER_THE_PRONOUN = 1.0  # the log of how much likelier than by chance the next word must be after `I`
_AFTER_NO_VARIABLE = 2.9  # the same, if the text's code has an `i`: `i think`, but not `i would`


def small_pronouns(sentence: Sentence, model: ContextModel) -> Iterator[Finding]:
    """Not in a sentence that has no capital at its start either: that is the writer's style."""
    usage = sentence.usage
    if sentence.tokens[0].text.islower() or usage.ignores("i"):
        return
    least = _AFTER_NO_VARIABLE if usage.counts.code["i"] else _AFTER_THE_PRONOUN
    for index, token in enumerate(sentence.tokens[:-1]):
        if token.text == "i" and index not in sentence.settled and sentence.gap_after(index).isspace():
            _, suits_next = model.fit([sentence.entries[index]], Context(next=sentence.after(index)))
            if suits_next > least and not sentence.is_attached(index):
                clues = {"the pronoun `I` has a capital": 1, "(suits the next word)": min(suits_next, 4)}
                yield sentence.settle(index, index + 1, "misspelling", Evidence("pronoun", clues))
