"""Places where grammar calls for an edit, so that it is no choice of tense, number or style.

A pattern is only a feature, which the sentence model can outweigh. Each stands beside a right sentence that
it matches or nearly matches. A test holds that these pass.
"""

import re
from typing import NamedTuple

from spellapp.context.model import Context
from spellapp.vocabulary.english import Slip


class Pattern(NamedTuple):
    before: str  # the word before, past any adverb
    edit: str  # `typed>meant`
    after: str  # the word after
    counter_example: str


_ANY = r"\S*"
_MODAL = r"(?:could|should|would|must|might)(?:n't)?"
_BEFORE_A_VERB = rf"to|{_MODAL}|can|cannot|can't|will|won't|may|please|do(?:es)?n't|didn't|let's"
_HAVE = r"ha(?:s|ve|d)(?:n't)?|\w+'ve"
_BE = r"be|been|being|(?:is|are|was|were)(?:n't)?"
_BEFORE_ON = r"based|depend(?:s|ed|ing)?|rel(?:y|ies|ied|ying)"
_OBJECT = "the|an?|your|my|our|their|its|this|that|it|them"
_ADVERB = re.compile(r"not|never|already|also|just|always|then|\w{3,}ly")

# The sets have enough of these for their weight to be fitted.
FORMS = {
    Slip.LOST_S: [
        Pattern("these|those|many|several|multiple|few|both|two|three", ".*", _ANY, "Both look fine to me."),
        Pattern("he|she|it|this", ".*", _ANY, "Let it run all night."),
    ],
    Slip.STRAY_S: [
        Pattern("an?|each|every|another", ".*", _ANY, "She is a sales manager."),
        Pattern(f"{_BEFORE_A_VERB}|i|we|you|they", ".*", _ANY, "It is useful to students."),
    ],
    Slip.LOST_ED: [Pattern(f"{_BE}|{_HAVE}", ".*", _ANY, "We have work to do.")],
    Slip.STRAY_ED: [Pattern(_BEFORE_A_VERB, ".*", _ANY, "It is open to registered users.")],
    Slip.S_OR_ED: [Pattern(f"{_BE}|{_HAVE}", r"\w+s>.*", _ANY, "There are limits to this.")],
    Slip.ING: [Pattern(_MODAL, r"\w+ing>.*", _ANY, "Why should waiting be so hard?")],
    Slip.PARTICIPLE: [Pattern(_HAVE, ".*", _ANY, "The time that we had went quickly.")],
    Slip.AGREEMENT: [Pattern("i|we|you|they|he|she|it", ".*", _ANY, "Does it have a name?")],
}
# People make these so often that the model has read them in its training text, and hardly minds them.
PHRASES = [
    Pattern(_MODAL, "of>have", _ANY, "You could of course ask him."),
    Pattern(_BEFORE_ON, "of>on", _ANY, "That depends of course on him."),
    Pattern(_HAVE, "being>been", r"\w+e[dn]", "What effect has being late on your pay?"),
    Pattern(_BEFORE_A_VERB, r"\w+>\w+ (?:up|out|in|on|off|back|down)", _OBJECT, "Proceed to checkout."),
    Pattern(_ANY, "everyday>every day", "</s>|and|at|in|for|to|with|on", "She paints the everyday."),
]
# Dictionaries or style guides allow these as two words, though one is commoner.
EITHER_WAY = re.compile(
    r"web (?:site|page)s?|data sets?|(?:file|user|host|path) names?|file systems?|time (?:zone|stamp|frame)s?"
    r"|(?:back|front) ends?|(?:upper|lower) case|(?:health|child|day) care|per cent|any more|white space"
    r"|code bases?|life cycles?|run time|check box(?:es)?|cell phones?|home pages?|fund raising"
)


def calls_for(patterns: list[Pattern], edit: str, context: Context) -> bool:
    before = context.first if _ADVERB.fullmatch(context.second.key) else context.second
    found = edit, before.key, context.next.key
    return any(all(map(re.fullmatch, (each.edit, each.before, each.after), found)) for each in patterns)
