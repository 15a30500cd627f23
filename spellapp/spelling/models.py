"""The logistic models that give each sort of finding its confidence. `features.py` words their features.

A weight is in log odds. It is *fitted* by `make fit`, or *chosen* here if the sets have too few cases to show
it. A *veto* settles the matter, whatever the other features say. `a*b` is the product of two features.
"""

from collections.abc import Mapping
from typing import NamedTuple

from spellapp.vocabulary.english import Slip


class LogisticModel(NamedTuple):
    name: str
    fitted: str = ""  # ids, with spaces between
    chosen: Mapping[str, float] = {}
    vetoes: str = ""


OF_A_PLACE = """
    fix_fits short_fix_fits misplaced_space name_like in_capitals beside_a_name unit in_a_string key_or_code
    set_off in_an_address hyphenated list_item fragment no_opening_capital foreign_phrase loan_phrase"""
_SPEECH_OR_CODE = "drawn_out cut_off elided call before_an_address"

NONWORD = LogisticModel(
    "non-word",
    fitted=(
        # How close is its correction?
        "bias score good_score one_slip swap letter_left_out letter_added sounds_alike too_common "
        # How is it built?
        "apostrophe irregular run_together random_keys derived stem_of_its_own everyday_compound accents "
        "letters strange_letters "
        # Who else writes it?
        "never_seen on_the_web zipf large_dictionary software_term in_manuals known_name foreign_word "
        # What stands around it?
        f"{OF_A_PLACE} "
        # How does the text use it?
        "used_once in_code fix_is_commoner slip_from_a_term swap_in_a_name slip_from_own_word "
        # What kind of text is it?
        "many_slips one_other_slip usual_slips many_terms many_names personal text_length "
        # Some features mean less, or more, for a word with a capital, and for one that looks like a term.
        "capital capital*many_slips capital*many_terms capital*text_length capital*never_seen "
        "capital*letters capital*strange_letters capital*hyphenated capital*fragment "
        "like_a_term like_a_term*score like_a_term*fix_fits like_a_term*zipf like_a_term*never_seen "
        "like_a_term*many_slips like_a_term*usual_slips like_a_term*text_length"
    ),
    vetoes=f"{_SPEECH_OR_CODE} after_a_title after_an_initial elision form_of_own_word",
)
WELL_KNOWN = LogisticModel(  # a misspelling that codespell lists
    "well-known",
    fitted="""short very_short short_term fix_fits short_fix_fits misplaced_space in_capitals set_off
        hyphenated list_item fragment no_opening_capital""",
    chosen={"well_known": 6.4, "in_code": -4.5, "in_an_address": -2, "name_like": -2.5, "always_capital": -3}
    | {"beside_a_name": -6.5, "regular_form": -6},
    vetoes=f"{_SPEECH_OR_CODE} after_a_title foreign_phrase",
)

# Each kind of edit has its own weight for the sentence model's gain, and for the proofreader's odds.
KINDS = {
    **dict.fromkeys(Slip, "word"),
    **dict.fromkeys((slip for slip in Slip if Slip.LOST_S <= slip <= Slip.PARTICIPLE), "ending"),
    **dict.fromkeys((Slip.JOIN, Slip.SPLIT), "space"),
    **dict.fromkeys((Slip.LOST_ARTICLE, Slip.LOST_WORD), "gap"),
    **dict.fromkeys((Slip.STRAY_WORD, Slip.STRAY_ARTICLE), "extra"),
    **dict.fromkeys((Slip.LOST_HYPHEN, Slip.STRAY_HYPHEN), "hyphen"),
    **dict.fromkeys((Slip.PREPOSITION, Slip.DETERMINER, Slip.PRONOUN), "small_word"),
    **dict.fromkeys((Slip.LOST_COMMA, Slip.STRAY_COMMA, Slip.RUN_ON), "comma"),
    **dict.fromkeys((Slip.LOST_CAPITAL, Slip.STRAY_CAPITAL), "capital"),
}
_SLIPS = """
    notorious homophone wrong_apostrophe possessive clitic one_key alike split lost_s stray_s ly lost_ed
    stray_ed s_or_ed ing participle agreement join lost_article lost_word stray_word lost_hyphen"""
_OF_AN_EDIT = """
    grammar trigram_gain rare_typed beside_a_slip beside_a_number beside_a_letter beside_a_capital at_the_end
    few_words fragment has_code in_a_command phrase_uses pair_uses text_has_phrase text_has_pair word_uses
    word_in_code may_be_a_habit error_rate many_slips usual_slips many_terms personal text_length"""
WRONG_WORD = LogisticModel(
    "wrong-word",
    fitted=f"""bias {_SLIPS} {_OF_AN_EDIT}
        preposition stray_article small_word_gain
        word_gain ending_gain space_gain gap_gain extra_gain hyphen_gain commoner rarer meant_seen stock_pair
        cost both_small like_a_verb owner_before_a_noun before_a_participle two_nouns other_errors
        one_other_slip""",
    chosen={
        "stock_phrase": 5,
        "after_an_adverb": -3,
        "in_a_string": -1.5,
        "like_data": -2,
        "terse_style": -3,
    },
    vetoes="habit plural_for_a_group",
)
LISTED = LogisticModel(
    "listed",
    fitted="bias no_plural double_comparative fixed_preposition idiom listed_gain error_rate phrase_uses",
    vetoes="like_data",
)
PROOFREAD = LogisticModel(
    "proofread",
    fitted=f"""bias {_SLIPS} {_OF_AN_EDIT}
        preposition determiner pronoun derivation stray_article stray_hyphen lost_comma stray_comma run_on
        lost_capital stray_capital odds good_odds word_odds ending_odds space_odds gap_odds extra_odds
        hyphen_odds small_word_odds comma_odds capital_odds built_in other_doubts stock_phrase""",
    vetoes="habit plural_for_a_group after_an_adverb like_data terse_style",
)
MARKS = LogisticModel(
    "marks",
    fitted="doubled_mark two_stops space_in_brackets unclosed_bracket unclosed_quote has_code",
    vetoes="in_a_program",
)
ARTICLE = LogisticModel(
    "a or an",
    chosen={"article": 1.2, "word_gain": 0.4, "before_a_term": -0.8, "like_data": -2},
    vetoes="beside_a_letter",
)
SENSE = LogisticModel("another sense", chosen={"bias": -3, "other_sense": 1})
FIRST_LETTER = LogisticModel(
    "first letter",
    fitted="""bias no_first_capital held_shift opens_the_text opens_a_line opens_a_paragraph indented
        common_opening fragment has_code word_in_code""",
    chosen={"no_capitals": -5, "in_a_string": -3},
    vetoes="in_a_program after_an_abbreviation after_an_outcry beside_a_letter",
)

# The essays and the web text leave most of the errors from here on unmarked.
LETTER_CASE = LogisticModel(
    "letter case",
    chosen={"only_case": -1.3, "needs_capital": 1, "common_name": 0.6, "shift_slip": 3, "many_slips": 1}
    | {"text_length": -0.2, "in_manuals": -1, "other_capitals": -2, "inner_capital": 4, "rare_name": 2.9}
    | {"no_opening_capital": -0.7, "no_capitals": -3, "set_off": -1.5, "list_item": -3}
    | {"key_or_code": -3, "in_code": -3},
    vetoes="before_an_address call",
)
REPEATED = LogisticModel(
    "repeated", chosen={"twice": 1.8, "rare": -0.7, "like_data": -3.5}, vetoes="often_doubled doubled_name"
)
PRONOUN = LogisticModel("pronoun", chosen={"small_i": 0.5, "suits_next": 0.7, "no_capitals": -4})
_IN_PROSE_ONLY = {"has_code": -1.5, "few_words": -2, "in_a_program": -3}
STRAY_KEY = LogisticModel(
    "stray key",
    chosen=_IN_PROSE_ONLY
    | {"stray_key": 3, "look_alike": 4, "fix_fits": 0.4, "far_key": -3, "rare_fix": -0.6}
    | {"at_an_edge": -1.5, "like_a_path": -1.5, "very_short": -3, "name_like": -3},
    vetoes="numbered",
)
SPACE_AT_A_MARK = LogisticModel(
    "space at a mark",
    chosen=_IN_PROSE_ONLY | {"bias": 2, "like_a_path": -0.5, "rare_opening": -1.3, "in_code": -2},
    vetoes="all_marks_so call like_a_file",
)
MOVED_SPACE = LogisticModel(
    "moved space",
    chosen={"bias": -8, "misplaced_space": 1, "space_gain": 0.7, "beside_a_letter": -1, "word_in_code": -2},
)
OWN_RULE = LogisticModel("your own rule", chosen={"bias": 40})
FOREIGN_PASSAGE = LogisticModel("foreign passage", vetoes="foreign_passage")
REFUSED_COMPOUND = LogisticModel("refused compound", chosen={"refused_compound": -2})
OTHER_LANGUAGE = LogisticModel(
    "other languages",
    chosen={"bias": -0.2, "close": 1.3, "used_once": 0.8, "capital": -0.5, "name_like": -3.5},
    vetoes="initial_or_brand other_script",
)
IN_A_NAME = LogisticModel(
    "identifier",
    chosen={"well_known": 2.8, "letters": 0.6, "swap": 1, "text_has_fix": 1, "uses": -0.4, "short_for": -2.5}
    | {"two_words": -1.5, "letter_added": -3, "other_form": -3, "rare_fix": -2, "in_capitals": -2.2}
    | {"used_as_abbreviation": -3, "very_short": -1.5, "replaced_letter": -1.5},
    vetoes="imported used_throughout",
)
IN_A_CORPUS = LogisticModel(
    "corpus",
    chosen={"in_one_text": 1, "fix_is_commoner": 1.2, "slip_from_a_term": 1, "only_case": 1}
    | {"uses_in_code": -1.3, "files": -3},
)
MODELS = {model.name: model for model in list(globals().values()) if isinstance(model, LogisticModel)}
