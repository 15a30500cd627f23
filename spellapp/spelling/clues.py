"""Every clue that a confidence can rest on, and the judgements that weigh them.

A clue is a fact about a word, such as "it is one slip from a word". Rules report clues by their ids.
A judgement says which clues count for one sort of finding. Each of its weights is either *fitted*, by
`make fit`, or *chosen* here, because the sets have too few cases to show it. Weights are in log odds.
"""

from collections.abc import Mapping
from typing import NamedTuple

from spellapp.vocabulary.english import Slip

FOR, AGAINST = 1, -1
NAMES_IT = 0  # with a wording, a clue that takes no side says what kind of error it is


class Clue(NamedTuple):
    id: str
    sign: int = 0  # whether it speaks for a change or against one. The fit may not turn that round
    wording: str = ""  # for a finding's reason, where {word} is the correction. A bare measure has none


class Judgement(NamedTuple):
    name: str
    fitted: tuple[Clue, ...] = ()
    chosen: Mapping[str, float] = {}  # by id. These take the place of fitted weights

    @property
    def fitted_ids(self) -> list[str]:
        return [clue.id for clue in (BIAS, *self.fitted) if clue.id not in self.chosen]


def _measures(ids: str) -> list[Clue]:
    return [Clue(each) for each in ids.split()]


BIAS = Clue("bias")
OF_THE_CORRECTION = (
    Clue("one_slip", FOR, "one slip from {word}"),
    Clue("sounds_alike", FOR, "sounds like {word}"),
    Clue("same_accent", FOR, "an accent as in {word}"),
    Clue("too_common", AGAINST, "too common to be a slip"),
    Clue("short_for", AGAINST, "may be short for {word}"),
    Clue("letter_added", AGAINST, "{word} with a letter added, as in a program's name"),
    *_measures("score good_score swap doubled_letter letter_left_out"),
    *_measures("one_slip_in_long_word two_slips_in_long_word"),
)
OF_THE_FORM = (
    Clue("apostrophe", FOR, "an apostrophe is missing or misplaced"),
    Clue("irregular", FOR, "the word has an irregular form"),
    Clue("run_together", FOR, "two words run together"),
    Clue("random_keys", FOR, "looks like random keys"),
    Clue("derived", AGAINST, "made regularly from a known word"),
    Clue("compound", AGAINST, "a compound of known words"),
    Clue("very_short", AGAINST, "short enough for an abbreviation"),
    Clue("no_vowel", AGAINST, "has no vowel, like an abbreviation"),
    Clue("accents", AGAINST, "has accents, like a foreign word"),
    Clue("elision", AGAINST, "looks like French or Italian"),
    Clue("drawn_out", AGAINST, "drawn out, as in speech"),
    *_measures("with_a_small_word letters strange_letters stem_of_its_own everyday_compound"),
)
OF_ITS_SIGHTINGS = (
    Clue("never_seen", FOR, "in no list of words, names or terms"),
    Clue("large_dictionary", AGAINST, "in a large dictionary"),
    Clue("software_term", AGAINST, "a software term"),
    Clue("in_manuals", AGAINST, "used in technical manuals"),
    Clue("science_term", AGAINST, "a scientific term"),
    Clue("known_name", AGAINST, "a known name"),
    Clue("foreign_word", AGAINST, "a word of another language"),
    *_measures("zipf on_the_web"),
)
OF_ITS_PLACE = (
    Clue("fix_fits", FOR, "a correction fits here"),
    Clue("misplaced_space", FOR, "a space is in the wrong place"),
    Clue("name_like", AGAINST, "has a capital, like a name"),
    Clue("in_capitals", AGAINST, "in capitals, like an acronym or a command"),
    Clue("beside_a_name", AGAINST, "beside a name"),
    Clue("after_a_title", AGAINST, "after a title such as `Dr`"),
    Clue("after_an_initial", AGAINST, "after an initial"),
    Clue("credited", AGAINST, "stands where a name would"),
    Clue("unit", AGAINST, "after a number, like a unit"),
    Clue("before_an_address", AGAINST, "before a mail address"),
    Clue("call", AGAINST, "written like a call to a function"),
    Clue("in_a_string", AGAINST, "in a program's string"),
    Clue("key_or_code", AGAINST, "may be a key or code"),
    Clue("set_off", AGAINST, "set off by quotes or brackets"),
    Clue("names_a_link", AGAINST, "names a link"),
    Clue("in_an_address", AGAINST, "also in an address beside it"),
    Clue("hyphenated", AGAINST, "joined by a hyphen"),
    Clue("list_item", AGAINST, "an item in a list"),
    Clue("foreign_phrase", AGAINST, "part of a foreign phrase"),
    Clue("loan_phrase", AGAINST, "may be part of a foreign phrase"),
    Clue("cut_off", AGAINST, "cut off, as in speech"),
    Clue("elided", AGAINST, "an apostrophe for some letters, as in speech"),
    Clue("many_names", AGAINST, "the text has many names"),
    *_measures("short_fix_fits between_names beside_code fragment no_opening_capital"),
)
OF_ITS_USES = (
    Clue("used_once", FOR, "used once"),
    Clue("slip_from_a_term", FOR, "one slip from a term that the text uses more"),
    Clue("slip_from_a_name", FOR, "one slip from a name that the text uses more"),
    Clue("swap_in_a_name", FOR, "two letters swapped in a name that the text uses more"),
    Clue("slip_from_own_word", FOR, "one slip from a word in your dictionary"),
    Clue("text_has_fix", FOR, "the text also has {word}"),
    Clue("uses", AGAINST, "used several times"),
    Clue("used_often", AGAINST, "used often"),
    Clue("in_code", AGAINST, "also in the text's code or links"),
    Clue("in_a_heading", AGAINST, "also in a heading"),
    Clue("form_of_own_word", AGAINST, "a form of a word in your dictionary"),
    Clue("other_endings", AGAINST, "used with other endings too"),
    *_measures("swap_in_a_term fix_is_commoner"),
)
OF_THE_TEXT = (
    Clue("many_slips", FOR, "the text has many slips"),
    Clue("many_terms", AGAINST, "the text has many terms"),
    *_measures("one_other_slip usual_slips personal text_length few_terms share_of_code"),
)
_OF_A_KNOWN_TYPO = (
    Clue("well_known", FOR, "a well-known misspelling"),
    Clue("always_capital", AGAINST, "used often, always with a capital"),
    Clue("short"),
)
# Each kind of edit has its own weight for the sentence model's gain.
KINDS = {
    **dict.fromkeys(Slip, "word"),
    **dict.fromkeys((each for each in Slip if Slip.LOST_S <= each <= Slip.PARTICIPLE), "ending"),
    **dict.fromkeys((Slip.JOIN, Slip.SPLIT), "space"),
    **dict.fromkeys((Slip.LOST_ARTICLE, Slip.LOST_WORD), "gap"),
    Slip.STRAY_WORD: "extra",
    Slip.LOST_HYPHEN: "hyphen",
}
_SLIPS = (  # by the names of `Slip`. Each weight is the prior: how often people make it
    Clue("notorious", NAMES_IT, "often mixed up with {word}"),
    Clue("homophone", NAMES_IT, "sounds the same as {word}"),
    Clue("wrong_apostrophe", NAMES_IT, "only an apostrophe differs from {word}"),
    Clue("possessive", NAMES_IT, "only an apostrophe differs from {word}"),
    Clue("clitic", NAMES_IT, "the end of {word} is missing"),
    Clue("one_key", NAMES_IT, "one slip from {word}"),
    Clue("alike", NAMES_IT, "easily typed for {word}"),
    Clue("split", NAMES_IT, "it is two words here"),
    *(Clue(each, NAMES_IT, "the sentence calls for the form {word}") for each in ("lost_s", "stray_s", "ly")),
    *(
        Clue(each, NAMES_IT, "the verb takes the form {word} here")
        for each in ("lost_ed", "stray_ed", "s_or_ed", "ing", "participle")
    ),
    Clue("agreement", NAMES_IT, "{word} agrees with the rest of the sentence"),
    Clue("join", NAMES_IT, "usually one word"),
    Clue("lost_article", NAMES_IT, "{word} seems to be missing"),
    Clue("lost_word", NAMES_IT, "{word} seems to be missing"),
    Clue("stray_word", NAMES_IT, "{word} seems to be a word too many"),
    Clue("lost_hyphen", NAMES_IT, "these words take a hyphen here"),
)
_OF_AN_EDIT = (
    Clue("word_gain", FOR, "{word} fits better here"),
    Clue("grammar", FOR, "the word before calls for it"),
    Clue("text_has_phrase", FOR, "the text also has it that way"),
    Clue("other_errors", FOR, "the sentence has other errors"),
    Clue("phrase_uses", AGAINST, "the text repeats this phrase"),
    Clue("word_uses", AGAINST, "the text uses this word often"),
    Clue("word_in_code", AGAINST, "the text's code has this word"),
    *_measures("ending_gain space_gain gap_gain extra_gain hyphen_gain"),
    *_measures("trigram_gain commoner rarer meant_seen stock_pair"),
    *_measures("cost rare_typed both_small gain_in_grammar like_a_verb"),
    *_measures("plural_before_a_noun owner_before_a_noun before_a_participle two_nouns"),
    *_measures("beside_a_slip beside_a_number beside_a_letter beside_a_capital at_the_end"),
    *_measures("few_words has_code pair_uses text_has_pair"),
)
_OF_THE_NEURAL_MODEL = (
    Clue("neural_gain", FOR, "the neural model agrees"),
    Clue("first_reading"),
)
_OF_A_FIRST_LETTER = (
    Clue("no_first_capital", NAMES_IT, "a sentence starts with a capital"),
    Clue("held_shift", NAMES_IT, "Shift was held for a letter too long"),
    Clue("no_capitals", AGAINST, "the text seldom has capitals"),
    Clue("after_an_abbreviation", AGAINST, "may follow an abbreviation"),
    Clue("in_a_program", AGAINST, "in a program"),
    *_measures("opens_the_text opens_a_line opens_a_paragraph indented after_an_outcry"),
    *_measures("common_opening"),
)
_ONLY_CHOSEN = (
    Clue("stray_key", NAMES_IT, "a key that is no letter, in {word}"),
    Clue("look_alike", NAMES_IT, "a letter only looks like the one in {word}"),
    Clue("space_before_a_mark", NAMES_IT, "a space before a mark"),
    Clue("no_space_at_a_mark", NAMES_IT, "a space is missing beside a mark"),
    Clue("numbered", AGAINST, "may be a numbered name"),
    Clue("like_a_path", AGAINST, "may be a path or code"),
    Clue("all_marks_so", AGAINST, "its other marks are spaced so too"),
    Clue("inner_capital", FOR, "{word} has a capital inside"),
    Clue("regular_form", AGAINST, "made regularly from a known word"),
    Clue("imported", AGAINST, "the program imports it"),
    Clue("used_throughout", AGAINST, "used throughout"),
    *_measures("rare_name far_key at_an_edge rare_opening like_a_file"),
    Clue("forbidden", FOR, "a dictionary forbids it"),
    Clue("other_dialect", FOR, "another dialect's spelling"),
    Clue("own_spelling", FOR, "your dictionary writes it {word}"),
    Clue("too_long", FOR, "longer than any word"),
    Clue("own_rule", FOR, "a rule in the settings"),
    Clue("foreign_passage", AGAINST, "in a passage of another language"),
    Clue("needs_capital", FOR, "{word} needs its capital"),
    Clue("shift_slip", FOR, "a slip of the Shift key"),
    Clue("other_capitals", AGAINST, "only its capitals differ from {word}"),
    Clue("close", FOR, "close to {word}"),
    Clue("initial_or_brand", AGAINST, "looks like an initial or a brand"),
    Clue("other_script", AGAINST, "in another script"),
    Clue("refused_compound", FOR, "the dictionary does not join these with a hyphen"),
    Clue("article", NAMES_IT, "the next word's sound takes {word}"),
    Clue("stock_phrase", FOR, "a common slip in this phrase"),
    Clue("pronoun", FOR, "the pronoun `I` has a capital"),
    Clue("twice", FOR, "the same word twice"),
    Clue("often_doubled", AGAINST, "this word is often doubled"),
    Clue("doubled_name", AGAINST, "it may be a name"),
    Clue("like_data", AGAINST, "in a short string, like data"),
    Clue("terse_style", AGAINST, "programmers often leave it out"),
    Clue("two_words", AGAINST, "may be two words"),
    Clue("other_form", AGAINST, "another form of {word}"),
    Clue("used_as_abbreviation", AGAINST, "used often, like an abbreviation"),
    *_measures("only_case common_name capital suits_next rare replaced_letter rare_fix"),
    *_measures("in_one_text files after_an_adverb before_a_term uses_in_code"),
)
_OF_A_NONWORD = OF_THE_CORRECTION + OF_THE_FORM + OF_ITS_SIGHTINGS + OF_ITS_PLACE + OF_ITS_USES + OF_THE_TEXT
CLUES = {
    clue.id: clue
    for clue in (
        BIAS,
        *_OF_A_NONWORD,
        *_OF_A_KNOWN_TYPO,
        *_SLIPS,
        *_OF_AN_EDIT,
        *_OF_THE_NEURAL_MODEL,
        *_OF_A_FIRST_LETTER,
        *_ONLY_CHOSEN,
    )
}

# These all but settle the matter, or are too rare in the sets to be fitted.
_AS_IN_SPEECH = {"drawn_out": -8, "cut_off": -8, "elided": -12}
_VETOES = _AS_IN_SPEECH | {"call": -6, "before_an_address": -7, "form_of_own_word": -8}
_CHOSEN_FOR_NONWORDS = _VETOES | {
    "after_an_initial": -5,
    "elision": -5,
    "accents": -3,
    "foreign_phrase": -2,
    "loan_phrase": -2.4,
    "key_or_code": -1.5,
    "in_a_string": -1,
    "in_code": -2,
    "in_an_address": -2,
    "unit": -1,
    "same_accent": 4,
    "irregular": 5,
    "random_keys": 4,
    "slip_from_own_word": 4,
}
# A clue does not mean the same for a name as for a word in small letters, so each sort of string has its own.
SMALL_LETTERS = Judgement("small letters", _OF_A_NONWORD, _CHOSEN_FOR_NONWORDS)
LIKE_A_TERM = Judgement(
    "like a term",
    _OF_A_NONWORD,
    _CHOSEN_FOR_NONWORDS
    | {"science_term": -2.1, "stem_of_its_own": -4.2, "other_endings": -1.2, "in_manuals": -1.5},
)
CAPITALS = Judgement(
    "capitals",
    _OF_A_NONWORD,
    _CHOSEN_FOR_NONWORDS
    | {"after_a_title": -5, "beside_a_name": -2.5, "list_item": -3.5, "stem_of_its_own": -2.2}
    | {"in_capitals": -2.8, "swap_in_a_name": 3, "slip_from_own_word": 3.5},
)
WELL_KNOWN = Judgement(
    "well-known",
    (*_OF_A_KNOWN_TYPO, *OF_ITS_PLACE, CLUES["very_short"], CLUES["in_code"]),
    _VETOES
    | {"bias": 1, "well_known": 5.4, "in_code": -4.5, "call": -4, "in_an_address": -2, "name_like": -2.5}
    | {"beside_a_name": -6.5, "after_a_title": -6.5, "foreign_phrase": -9, "always_capital": -3}
    | {"regular_form": -6},
)
WRONG_WORD = Judgement(
    "wrong-word",
    (*_SLIPS, *_OF_AN_EDIT, *OF_THE_TEXT),
    {"stray_word": -4.5, "extra_gain": 0.4, "stock_phrase": 5, "after_an_adverb": -3}
    | {"in_a_string": -1.5, "like_data": -2, "terse_style": -3},
)
ARTICLE = Judgement(
    "a or an",
    chosen={"bias": 0, "article": 1.2, "word_gain": 0.4, "before_a_term": -0.8}
    | {"beside_a_letter": -5, "like_data": -2},
)
SECOND_READING = Judgement("wrong-word, second reading", (*_SLIPS, *_OF_THE_NEURAL_MODEL), {"stray_word": -1})

# The essays and the web text leave most of these unmarked.
LETTER_CASE = Judgement(
    "letter case",
    chosen={"bias": -1.3, "needs_capital": 1, "common_name": 0.6, "shift_slip": 3, "many_slips": 1}
    | {"text_length": -0.2, "in_manuals": -1, "other_capitals": -2, "inner_capital": 4, "rare_name": 2.9}
    | {"no_opening_capital": -0.7, "no_capitals": -3}
    | {
        "set_off": -1.5,
        "list_item": -3,
        "key_or_code": -3,
        "in_code": -3,
        "before_an_address": -6,
        "call": -6,
    },
)
REPEATED = Judgement(
    "repeated",
    chosen={
        "bias": 0.8,
        "twice": 1,
        "often_doubled": -5,
        "doubled_name": -5,
        "rare": -0.7,
        "like_data": -3.5,
    },
)
PRONOUN = Judgement("pronoun", chosen={"bias": -1.5, "pronoun": 2, "suits_next": 0.7, "no_capitals": -4})
FIRST_LETTER = Judgement(
    "first letter",
    (*_OF_A_FIRST_LETTER, *map(CLUES.__getitem__, ("fragment", "has_code", "word_in_code"))),
    {
        "no_capitals": -5,
        "in_a_program": -5,
        "after_an_abbreviation": -5,
        "in_a_string": -3,
        "beside_a_letter": -5,
    }
    | {"after_an_outcry": -5.5},
)
_IN_PROSE_ONLY = {"has_code": -1.5, "few_words": -2, "share_of_code": -0.7, "in_a_program": -3}
STRAY_KEY = Judgement(
    "stray key",
    chosen=_IN_PROSE_ONLY
    | {"bias": 0, "stray_key": 3, "look_alike": 4, "fix_fits": 0.4, "far_key": -3, "rare_fix": -0.6}
    | {"numbered": -5, "at_an_edge": -1.5, "like_a_path": -1.5, "very_short": -3, "name_like": -3},
)
SPACE_AT_A_MARK = Judgement(
    "space at a mark",
    chosen=_IN_PROSE_ONLY
    | {"bias": 0, "space_before_a_mark": 2, "no_space_at_a_mark": 2, "all_marks_so": -4, "call": -4}
    | {"like_a_path": -0.5, "rare_opening": -1.3, "like_a_file": -5, "in_code": -2},
)
MOVED_SPACE = Judgement(
    "moved space",
    chosen={"bias": -8, "misplaced_space": 1, "space_gain": 0.7, "beside_a_letter": -1, "word_in_code": -2},
)
OWN_RULE = Judgement(
    "your own rule",
    chosen={"bias": 40, "forbidden": 1, "other_dialect": 1, "own_spelling": 1, "too_long": 1, "own_rule": 1},
)
FOREIGN_PASSAGE = Judgement("foreign passage", chosen={"bias": 0, "foreign_passage": -5})
REFUSED_COMPOUND = Judgement("refused compound", chosen={"bias": -2.5, "refused_compound": 0.5})
OTHER_LANGUAGE = Judgement(
    "other languages",
    chosen={"bias": -0.2, "close": 1.3, "used_once": 0.8, "capital": -0.5, "name_like": -3.5}
    | {"initial_or_brand": -5, "other_script": -6},
)
IN_A_NAME = Judgement(
    "identifier",
    chosen={"bias": 0, "well_known": 2.8, "one_slip": 0, "letters": 0.6, "swap": 1, "text_has_fix": 1}
    | {"short_for": -2.5, "two_words": -1.5, "letter_added": -3, "other_form": -3, "rare_fix": -2}
    | {"uses": -0.4, "in_capitals": -2.2, "used_as_abbreviation": -3, "very_short": -1.5}
    | {"replaced_letter": -1.5, "imported": -6, "used_throughout": -4},
)
IN_A_CORPUS = Judgement(
    "corpus",
    chosen={"bias": 0, "in_one_text": 1, "fix_is_commoner": 1.2, "slip_from_a_term": 1, "only_case": 1}
    | {"uses_in_code": -1.3, "files": -3},
)
JUDGEMENTS = [each for each in list(globals().values()) if isinstance(each, Judgement)]
