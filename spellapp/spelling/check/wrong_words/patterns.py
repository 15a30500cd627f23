"""Closed patterns: places where grammar leaves one word right and its rival wrong, as in `should of`.

Each is a regular expression for the two words before, the words that it replaces, and one for the two after.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from spellapp.context.model import Context

_MODAL = r"(?:could|should|would|must|might)(?:n't)?"
_BEFORE_A_VERB = rf"to|{_MODAL}|can|cannot|can't|will|won't|may|please|don't|doesn't|didn't|let's"
_ADVERB = r"(?: (?:not|never|already|also|just|always))?"
_PREPOSITION = r"of|in|on|at|to|by|with|from|into|within|without|through|under|about"
_COMPARATIVE = (
    r"rather|more|less|fewer|better|worse|(?:great|larg|small|bigg|high|low|long|short|fast|slow|old|new|young"
    r"|easi|hard|cheap|earli|quick|simpl|strong|weak|wid|tall)er"
)
_OF_THE_MIND = (
    r"(?:realiz|realis|notic|decid|assum|figur|guess|learn|believ|hop|provid|suppos|agree|insist|claim)e?d"
)
_NO_NOUN = r"(?:an?|the|not|been|just|so|too|very|all|also|still|now|</s>|\w+(?:ing|ly|ed|ble))\b"
_PHRASAL = (
    "set up,log in,log on,log out,back up,check out,clean up,look up,shut down,start up,sign up,roll back,"
    "roll out,work out,pick up,break down,lay out,fall back"
)

_PATTERNS = {
    "after_a_verb": [
        (rf"(?<!the )(?<!a )(?<!its )\b{_MODAL}(?: not)?", {"of": "have"}, r"(?!course)"),
        (r"based|depend(?:s|ed|ing)?|rel(?:y|ies|ied|ying)", {"of": "on"}, ""),
        (rf"(?:has|have|had)(?:n't)?{_ADVERB}", {"being": "been"}, ""),
        (rf"(?:is|are|was|were)(?:n't)?{_ADVERB}", {"been": "being"}, ""),
    ],
    "comparison": [(_COMPARATIVE, {"then": "than"}, r"(?!</s>|(?:we|you|it|i|they) )")],
    "owner": [
        ("", {"it's": "its", "you're": "your", "they're": "their", "there": "their"}, r"own\b"),
        (_PREPOSITION, {"it's": "its", "you're": "your", "they're": "their"}, rf"(?!{_NO_NOUN})"),
        (rf"(?!{_OF_THE_MIND})\w+[^e]ed", {"it's": "its"}, rf"(?!{_NO_NOUN})"),
    ],
    "verb_needed": [
        ("", {"its": "it's", "your": "you're"}, r"(?:an?|the|not|been|going|because) "),
        ("", {"their": "there"}, r"(?:is|are|was|were|isn't) "),
    ],
    "two_words_here": [
        ("", {"everyday": "every day"}, r"(?:</s>|and|at|in|for|to|i|we|he|she|they|you|with|on) "),
        (_BEFORE_A_VERB, {verb.replace(" ", ""): verb for verb in _PHRASAL.split(",")}, ""),
        (r"(?!(?:an?|the|big|my|your|his|her|our|their)$)\S*", {"thankyou": "thank you"}, ""),
    ],
}
_compiled = cache(re.compile)
BY_WORD = defaultdict(list)
for _name, _rows in _PATTERNS.items():
    for _before, _fixes, _after in _rows:
        for _typed, _fix in _fixes.items():
            BY_WORD[_typed].append((_name, rf"(?:^| )(?:{_before})$" if _before else "", _fix, _after))


def matches(key: str, context: Context) -> Iterator[tuple[str, str]]:
    """The name of each pattern that a word is in, and what the pattern calls for."""
    for name, before, fix, after in BY_WORD.get(key, ()):
        fits_before = _compiled(before).search(f"{context.first.key} {context.second.key}")
        if fits_before and _compiled(after).match(f"{context.next.key} {context.after_next.key}"):
            yield name, fix
