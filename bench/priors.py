"""What is set by judgement, in log odds, because the sets have too few cases to show it."""

from collections import defaultdict

from spellapp.spelling.check.confidence import BIAS

# Whole judgements
FIXED = {
    "rule": {
        BIAS: 40,
        "a dictionary forbids it": 1,
        "another dialect's spelling": 1,
        "your dictionary writes it {word}": 1,
        "longer than any word": 1,
    },
    "foreign passage": {BIAS: 0, "in a passage of another language": 5},
    "corpus": {
        BIAS: 0,
        "(as in one text)": 1,
        "the corpus has {word} more often": 1.2,
        "a slip from a term of the corpus": 1,
        "only its letter case is new": 1,
        "often in the corpus's code": 1.3,
        "in several files": 2,
    },
    "identifier": {
        BIAS: 0,
        "a well-known misspelling": 2.8,
        "one slip from {word}": 0,
        "(length)": 0.6,
        "(two letters swapped)": 1,
        "the text also has {word}": 1,
        "may be short for {word}": 2.5,
        "may be two words": 1.5,
        "{word} with a letter added, as in a program's name": 3,
        "another form of {word}": 3,
        "(a rare correction)": 2,
        "used several times": 0.4,
        "(in capitals)": 2.2,
        "used often, like an abbreviation": 3,
        "short enough for an abbreviation": 1.5,
        "(a letter replaced)": 1.5,
    },
    "pronoun": {BIAS: -2, "the pronoun `I` has a capital": 2, "(suits the next word)": 0.5},
    # The essays and the web text leave most of these unmarked.
    "letter case": {
        BIAS: -1.3,
        "{word} needs its capital": 1,
        "(how common a name)": 0.6,
        "a slip of the Shift key": 3,
        "the text has many slips": 1,
        "(length)": 0.2,
        "used in technical manuals": 1,
        "only its capitals differ from {word}": 2,
        "(no capital at the start)": 2.5,
        "set off by quotes or brackets": 1.5,
        "an item in a list": 3,
        "may be a key or code": 3,
        "also in the text's code or links": 3,
        "before a mail address": 6,
        "written like a call to a function": 6,
    },
    # They leave `a` for `an` unmarked too. In documentation, about six in seven of these are errors.
    "closed pattern": {
        BIAS: 0,
        "(gain)": 0.2,
        "(before a noun)": 0.3,
        "the next word takes {word}": 1.5,
        "the next name or term takes {word}": 0.6,
        "{word} follows this verb": 2.5,
        "{word} shows whose it is": 1.3,
        "a verb is needed here, as in {word}": 1.3,
        "a comparison takes {word}": 1.2,
        "it is two words here": 1.6,
    },
    "refused compound": {BIAS: -2.5, "the dictionary does not join these with a hyphen": 0.5},
    "other languages": {
        BIAS: -0.2,
        "close to {word}": 1.3,
        "used once": 0.8,
        "(a capital)": 0.5,
        "has a capital, like a name": 3.5,
        "looks like an initial or a brand": 5,
        "in another script": 6,
    },
}

# The least weight of some clues. A bias that is given here is held fixed.
_EITHER_CASE = {
    "written like a call to a function": 6,
    "before a mail address": 7,
    "drawn out, as in speech": 8,
    "cut off, as in speech": 8,
    "after an initial": 5,
    "looks like French or Italian": 5,
    "has accents, like a foreign word": 3,
    "an accent as in {word}": 4,
    "part of a foreign phrase": 2,
    "may be part of a foreign phrase": 2,
    "may be a key or code": 1.5,
    "in a program's string": 1,
    "also in the text's code or links": 2,
    "also in an address beside it": 2,
    "after a number, like a unit": 1,
    "the word has an irregular form": 5,
    "looks like random keys": 4,
    "one slip from a word in your dictionary": 4,
    "a form of a word in your dictionary": 8,
}
PRIORS = defaultdict(dict) | {
    "small letters": _EITHER_CASE,
    "like a term": _EITHER_CASE
    | {
        "used with other endings too": 0.7,
        "a scientific term": 1.7,
        "(no correction has that stem)": 3.7,
        "(of everyday words, and no slip)": 1.8,
    },
    "capitals": _EITHER_CASE
    | {
        "after a title such as `Dr`": 5,
        "beside a name": 2.5,
        "an item in a list": 3.5,
        "(no correction has that stem)": 2.2,
        "in capitals, like an acronym or a command": 2.2,
        "two letters swapped in a name that the text uses more": 3,
    },
    "well-known": {
        BIAS: 1,
        "a well-known misspelling": 3.5,
        "also in the text's code or links": 4,
        "also in an address beside it": 2,
        "a correction fits here": 1,
        "has a capital, like a name": 2.5,
        "beside a name": 5.2,
        "in capitals, like an acronym or a command": 2,
        "after a title such as `Dr`": 5,
        "part of a foreign phrase": 9,
        "used often, always with a capital": 3,
        "cut off, as in speech": 8,
        "written like a call to a function": 4,
        "before a mail address": 7,
    },
    "repeated": {
        BIAS: 0.8,
        "the same word twice": 1,
        "this word is often doubled": 5,
        "it may be a name": 5,
        "in a short string, like data": 3.5,
    },
    "neural": {"another ending": 1.2},  # the sets leave most wrong endings unmarked, as a matter of grammar
    "wrong-word": {
        "beside a word that we know nothing of": 1,
        "in a program's string": 1.5,
        "after a letter that names something": 5,
    },
}
