"""Places where grammar calls for an edit, so that it is no choice of tense, number or style.

A pattern is only a feature, which the sentence model can outweigh. Each stands beside a right sentence that
it matches or nearly matches. A test holds that nine in ten of these pass.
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
    lesson: str = ""  # a finding's reason, where {before} is the word before and {word} the correction


_ANY = r"\S*"
_MODAL = r"(?:could|should|would|must|might)(?:n't)?"
_BEFORE_A_VERB = rf"to|{_MODAL}|can|cannot|can't|will|won't|may|please|do(?:es)?n't|didn't|let's"
_DO = r"do|does|did"
_HAVE = r"ha(?:s|ve|d)(?:n't)?|\w+'ve"
_BE = r"be|been|being|(?:is|are|was|were)(?:n't)?"
_BEFORE_ON = r"based|depend(?:s|ed|ing)?|rel(?:y|ies|ied|ying)"
_OBJECT = "the|an?|your|my|our|their|its|this|that|it|them"

_ONE = "an?|each|every|another"
_SEVERAL = "these|those|many|several|multiple|few|both|two|three|four|five|various"
_PLURAL = r"\w{2,}[^isu']s|people|children"
_COMPARATIVE = (
    "more|less|fewer|rather|other|better|worse|(?:earli|lat|soon|old|young|larg|small|bigg|great|high|low"
    "|long|short|fast|slow|quick|easi|hard|cheap|clos|furth|strong|weak)er"
)
_NO_ENDING = "after {before}, the verb takes no ending"
_PARTICIPLE = "after {before}, the verb takes the form {word}"
_ADVERB = re.compile(r"not|never|already|also|just|always|then|\w{3,}ly")

# The sets have enough of these for their weight to be fitted.
FORMS = {
    Slip.NOTORIOUS: [
        Pattern(_COMPARATIVE, "then>than", r"\w\S*", "It was better then.", "a comparison takes `than`"),
    ],
    Slip.LOST_S: [
        Pattern(_SEVERAL, ".*", _ANY, "Both look fine to me.", "after {before}, a noun is plural"),
        Pattern("he|she|it", ".*", _ANY, "Let it run all night.", "after {before}, a verb takes an -s"),
        Pattern("this", ".*", _ANY, "Does this look right?"),
    ],
    Slip.STRAY_S: [
        Pattern(_ONE, ".*", _ANY, "She is a sales manager.", "after {before}, a noun is singular"),
        Pattern(f"{_BEFORE_A_VERB}|i|we|you|they", ".*", _ANY, "It is useful to students.", _NO_ENDING),
        Pattern(_DO, ".*", _ANY, "We do repairs on Fridays.", _NO_ENDING),
    ],
    Slip.LOST_ED: [Pattern(f"{_BE}|{_HAVE}", ".*", _ANY, "We have work to do.", _PARTICIPLE)],
    Slip.STRAY_ED: [
        Pattern(_BEFORE_A_VERB, ".*", _ANY, "It is open to registered users.", _NO_ENDING),
        Pattern(_DO, ".*", _ANY, "What he did surprised us.", _NO_ENDING),
    ],
    Slip.S_OR_ED: [Pattern(f"{_BE}|{_HAVE}", r"\w+s>.*", _ANY, "There are limits to this.", _PARTICIPLE)],
    Slip.ING: [Pattern(_MODAL, r"\w+ing>.*", _ANY, "Why should waiting be so hard?", _NO_ENDING)],
    Slip.PARTICIPLE: [Pattern(_HAVE, ".*", _ANY, "The time that we had went quickly.", _PARTICIPLE)],
    Slip.AGREEMENT: [
        Pattern("i|we|you|they|he|she|it", ".*", _ANY, "Does it have a name?", "{before} takes {word}"),
        Pattern(
            _PLURAL, "is>are|was>were|has>have", _ANY, "One of the doors was open.", "{before} is plural"
        ),
    ],
}
# People make these so often that the model has read them in its training text, and hardly minds them.
PHRASES = [
    Pattern(
        _MODAL, "of>have", _ANY, "You could of course ask him.", "after {before} comes `have`, never `of`"
    ),
    Pattern(_BEFORE_ON, "of>on", _ANY, "That depends of course on him.", "{before} takes {word}"),
    Pattern(_HAVE, "being>been", r"\w+e[dn]", "What effect has being late on your pay?", _PARTICIPLE),
    Pattern(
        _BEFORE_A_VERB,
        r"\w+>\w+ (?:up|out|in|on|off|back|down)",
        _OBJECT,
        "Proceed to checkout.",
        "as a verb, it is two words",
    ),
    Pattern(
        r"(?!the$)\S*",
        "everyday>every day",
        "</s>|and|at|in|for|to|with|on",
        "She paints the everyday.",
        "as one word, it means `ordinary`",
    ),
]
# Dictionaries or style guides allow these as two words, though one is commoner.
EITHER_WAY = re.compile(
    r"web (?:site|page)s?|data sets?|(?:file|user|host|path) names?|file systems?|time (?:zone|stamp|frame)s?"
    r"|(?:back|front) ends?|(?:upper|lower) case|(?:health|child|day) care|per cent|any more|white space"
    r"|code bases?|life cycles?|run time|check box(?:es)?|cell phones?|home pages?|fund raising"
)


def calling_for(patterns: list[Pattern], edit: str, context: Context) -> Pattern | None:
    """Return the first pattern that calls for an edit."""
    found = _word_before(context), edit, context.next.key
    return next((pattern for pattern in patterns if all(map(re.fullmatch, pattern[:3], found))), None)


def lesson_of(pattern: Pattern, context: Context) -> str:
    before = _word_before(context)
    return pattern.lesson.replace("{before}", f"`{'I' if before == 'i' else before}`")


def _word_before(context: Context) -> str:
    return (context.first if _ADVERB.fullmatch(context.second.key) else context.second).key
