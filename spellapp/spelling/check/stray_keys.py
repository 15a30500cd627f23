"""A key that is no letter, in or beside a word: `cl9se`, `didn;t`, `him , please`, `shut .Then`.

The mask hides most of these, since they look like code, and the tokenizer cuts the others in two. So these
rules read the text itself, wherever the mask shows the spaces on both sides. Markup hides those too.
"""

import math
import re
from collections.abc import Iterator

from spellapp.context.model import Context, ContextModel
from spellapp.spelling import models
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import Evidence, Features
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import fold, is_capitalized
from spellapp.text.masks import DOUBT, HIDDEN
from spellapp.vocabulary.vocabulary import FAMILIAR, Vocabulary

_OPENS, _CLOSES = r"""(?<![^\s("“])""", r"""(?=[.,;:!?)"”]*+(?!\S))"""
_WORD = r"[A-Za-z][a-z]*+(?:['’][a-z]{1,2})?+"
_WITH_A_STRAY_KEY = re.compile(
    rf"""{_OPENS}([A-Z]?[a-z]*+)([\d;,.\[\]/`"])([a-z]*+)(?<![;,."\]/]){_CLOSES}"""
)
_WITH_A_LOOK_ALIKE = re.compile(rf"{_OPENS}[A-Za-z]*?(?:[a-z]I|[Α-ѕ])[A-Za-zΑ-ѕ]*+{_CLOSES}")
_LOOK_ALIKES = str.maketrans("аеорсухіјѕАВЕКМНОРСТХονΑΒΕΗΙΚΜΝΟΡΤΧ", "aeopcyxijsABEKMHOPCTXovABEHIKMNOPTX")
_BADLY_SPACED = re.compile(
    rf"{_OPENS}({_WORD})(?!\s\.\s\.)"  # an ellipsis may be spaced . . . so
    rf"(?:( [,.;!?])(?=\s|\Z)|( ?[,.;!?])({_WORD}){_CLOSES}|(\()([a-z]{{4,}})(?=[) ]))"
)
_SPACED_MARK, _TIGHT_MARK = re.compile(r"\w [,.;!?](?!\S)"), re.compile(r"\w[,.;!?](?!\S)")
_IN_THE_MASK = re.compile(  # it finds the mark and then looks behind, since letters are everywhere
    rf"""[0-9,.;!?(\[\]`"{DOUBT}](?:(?<=[a-z] [,.;!?])|(?<=[A-Za-z].)[A-Za-z]|(?<=[a-z][0-9\[`]))"""
)
_HIDDEN_WORD = re.compile(f"{HIDDEN * 3}+")
_DIGIT_OR_DOT = re.compile(r"[A-Za-z]*+[\d./][A-Za-z]*+(?![\w/(]|\.\w)")
_LIKE_AN_ADJECTIVE = re.compile(r"(?:al|ed|ly|ing|ble|ive|ous)\Z")
_SMALL_WORD = -7.0  # log frequency
_COMMON, _COMMON_OPENING = -9.0, -8.5
_NEAR_KEY = 4.5  # the most that a key beside the right one costs, as the score counts edits
_BEST_FIT = 4.0  # nats
_SHORTEST_WITH_A_LOOK_ALIKE = 4


def may_have_a_stray_key(text: str, mask: str, start: int, end: int) -> bool:
    """A quick look. A look-alike letter needs none, since it makes a word that no dictionary has."""
    hidden = (_DIGIT_OR_DOT.match(text, match.start()) for match in _HIDDEN_WORD.finditer(mask, start, end))
    return _IN_THE_MASK.search(mask, start, end) is not None or any(hidden)


class StrayKeys:
    def __init__(self, vocabulary: Vocabulary, model: ContextModel, nearest: NearestWords) -> None:
        self._vocabulary, self._model, self._nearest = vocabulary, model, nearest

    def findings(self, stretch: Stretch) -> Iterator[Finding]:
        for sentence in stretch.sentences:
            start, end = sentence.tokens[0].start, sentence.tokens[-1].end
            if may_have_a_stray_key(sentence.text, sentence.mask, start, end + 2):
                yield from self._in_words(sentence)
                yield from self._beside_marks(sentence)
            if not sentence.text[start:end].isascii() or "I" in sentence.text[start + 1 : end]:
                yield from self._look_alikes(sentence)

    def _in_words(self, sentence: Sentence) -> Iterator[Finding]:
        for match, covered in self._matches(_WITH_A_STRAY_KEY, sentence):
            left, key, right = match.groups()
            is_two_words = not key.isdigit() and self._is_familiar(left) and self._is_familiar(right)
            if len(left + right) < 2 or is_two_words or len(covered) == len(sentence.tokens) > 2:
                continue
            context = sentence.context(covered.start, covered.stop)
            near = (fix for fix in self._nearest.to(match[0]) if fix.parts.distance == 1)
            fits = [(sum(self._model.fit(fix.words, context)), fix) for fix in near if not fix.words[1:]]
            if not fits:
                continue
            fit, best = max(fits, key=lambda each: each[0] + each[1].total)
            found: Features = {
                "stray_key": 1,
                "far_key": max(best.parts.edits - _NEAR_KEY, 0),
                "rare_fix": max(_COMMON - best.parts.frequency, 0),
                "fix_fits": max(min(fit, _BEST_FIT), -_BEST_FIT),
                "numbered": not (left and right) and best.parts.frequency < _SMALL_WORD,
                "at_an_edge": not (left and right),
                "like_a_path": key in "./[]",
                "very_short": len(left + right) < 3 and "'" not in best.words[0].key,
                "name_like": is_capitalized(left) and not sentence.opens(covered.start) and left != "I",
            }
            fix = written(best.words, match[0])
            evidence = Evidence(models.STRAY_KEY, found | _of_the_place(sentence, covered), fix)
            yield sentence.mend(*match.span(), fix, evidence, read_as=best.words[0])

    def _look_alikes(self, sentence: Sentence) -> Iterator[Finding]:
        """Find `reaIIy`, and a Cyrillic or Greek letter among Latin ones."""
        for match, _ in self._matches(_WITH_A_LOOK_ALIKE, sentence):
            plain = match[0].translate(_LOOK_ALIKES)
            fix = plain[0] + plain[1:].replace("I", "l") if not plain.isupper() else plain
            is_mixed = re.search("[A-Za-z]", match[0]) and len(fix) >= _SHORTEST_WITH_A_LOOK_ALIKE
            if is_mixed and fix != match[0] and fix.isascii() and self._vocabulary.accepts(fix):
                is_numbered = match[0].endswith("I") and self._is_familiar(match[0].rstrip("I"))  # phaseII
                evidence = Evidence(models.STRAY_KEY, {"look_alike": 1, "numbered": is_numbered}, fix)
                yield sentence.mend(*match.span(), fix, evidence, read_as=self._vocabulary.entry(fold(fix)))

    def _beside_marks(self, sentence: Sentence) -> Iterator[Finding]:
        for match, covered in self._matches(_BADLY_SPACED, sentence):
            left, mark, right = match[1], match[2] or match[3] or match[5], match[4] or match[6] or ""
            if not all(map(self._is_familiar, filter(None, (left, right)))):
                continue
            found = _of_the_place(sentence, covered) | self._of_the_words(left, mark.strip(), right, sentence)
            found["space_before_a_mark" if mark[0] == " " else "no_space_at_a_mark"] = 1
            found["all_marks_so"] = mark[0] == " " and _spaces_its_marks(sentence)
            # What stands in a call's brackets is a noun, and an aside of one word is seldom one.
            is_one_word = sentence.text.startswith(")", match.end())
            found["call"] = mark == "(" and is_one_word and not _LIKE_AN_ADJECTIVE.search(right)
            fix = f"{left} ({right}" if mark == "(" else f"{left}{mark.strip()} {right}".rstrip()
            yield sentence.mend(*match.span(), fix, Evidence(models.SPACE_AT_A_MARK, found, fix))

    def _of_the_words(self, left: str, mark: str, right: str, sentence: Sentence) -> Features:
        """Tell `changes.Ask` from `context.Background` and `notes.doc`."""
        words = [self._vocabulary.entry(fold(word)) for word in (left, right)]
        rare = (word.key for word in words if word.log_frequency < _SMALL_WORD)
        found: Features = {"in_code": any(sentence.usage.counts.code[key] > 1 for key in rare)}
        if right and mark in ".!?":
            opening = self._model.log_probability(words[1], Context(second=sentence.neighbours.start))
            found["rare_opening"] = max(_COMMON_OPENING - opening, 0)
            found |= {"like_a_path": 1, "like_a_file": right.islower()}
        return found

    def _matches(self, pattern: re.Pattern[str], sentence: Sentence) -> Iterator[tuple[re.Match[str], range]]:
        """Yield the matches that stand free in the prose, each with the tokens that it covers."""
        text, mask, tokens = sentence.text, sentence.mask, sentence.tokens
        for match in pattern.finditer(text, tokens[0].start, tokens[-1].end + 8):
            start, end = match.span()
            covered = [n for n, token in enumerate(tokens) if start <= token.start < end]
            edges = slice(max(start - 1, 0), start), slice(end, end + 1)
            is_free = all(mask[edge] == text[edge] for edge in edges)
            is_prose = all(mask[at] in (text[at], HIDDEN, DOUBT) for at in range(start, end))
            if covered and is_free and is_prose and sentence.settled.isdisjoint(covered):
                is_allowed = self._vocabulary.accepts(match[0]) or sentence.document.is_silenced(start, end)
                if not is_allowed:
                    yield match, range(covered[0], covered[-1] + 1)

    def _is_familiar(self, word: str) -> bool:
        entry = self._vocabulary.entry(fold(word))
        is_letter = len(word) == 1 and word not in ("a", "I")
        return bool(word) and not is_letter and entry.accepts(word) and entry.log_frequency > FAMILIAR


def _spaces_its_marks(sentence: Sentence) -> bool:
    """Some styles put a space before every mark, and so do programs that split text into words."""
    around = sentence.mask, sentence.tokens[0].start, sentence.tokens[-1].end + 3
    return len(_SPACED_MARK.findall(*around)) > 1 + len(_TIGHT_MARK.findall(*around))


def _of_the_place(sentence: Sentence, covered: range) -> Features:
    others = [token for n, token in enumerate(sentence.tokens) if n not in covered]
    return {
        "has_code": any(token.is_hidden for token in others),
        "few_words": max(math.log(4 / (sum(token.is_word for token in others) + 2)), 0),
        "in_a_program": sentence.is_in_a_program,
    }
