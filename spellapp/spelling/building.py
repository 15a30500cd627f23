"""Turn a corpus's counts into a dictionary, without learning the corpus's typos."""

from collections import Counter
from dataclasses import dataclass

from rapidfuzz.distance import OSA

from spellapp.spelling.nonwords import NonwordJudge, Setting
from spellapp.text.case import fold
from spellapp.vocabulary.counter import CorpusCounter
from spellapp.vocabulary.language_model import SENTENCE_START
from spellapp.vocabulary.vocabulary import Vocabulary

MAX_NGRAMS = 500_000
_RARE = 3  # uses; or any number, if the correction has this many times more:
_OUTNUMBERED = 20
_COMMON_IN_ENGLISH = -14.0  # log frequency


@dataclass
class Built:
    words: Counter[str]
    ngrams: Counter[str]
    typos: dict[str, str]  # left out, each with the word that it seems to stand for


def build(
    counter: CorpusCounter, min_count: int, vocabulary: Vocabulary, judge: NonwordJudge | None
) -> Built:
    """Keep what occurs at least `min_count` times. With a judge, leave out the clear misspellings."""
    keys, words, typos = counter.keys(), Counter[str](), {}
    for word, count in counter.words().items():
        if count < min_count:
            continue
        entry = vocabulary.entry(fold(word))
        if entry.forms and not entry.accepts(word) and (word.islower() or count <= _RARE):
            word = entry.forms[0]  # a capital that was left off, or a slip of the Shift key
        if judge and not entry.forms and (fix := _clear_fix(word, keys, judge)):
            typos[word] = fix
        else:
            words[word] = count
    kept = {SENTENCE_START, *map(fold, words)}
    counts = sorted(counter.ngrams.values(), reverse=True)
    floor = max(min_count, counts[MAX_NGRAMS] + 1 if len(counts) > MAX_NGRAMS else 0)
    ngrams = {
        ngram: n for ngram, n in counter.ngrams.items() if n >= floor and kept.issuperset(ngram.split())
    }
    return Built(words, Counter(ngrams), typos)


def _clear_fix(word: str, keys: Counter[str], judge: NonwordJudge) -> str | None:
    """The common word that a rare one is a small slip for, if there is one."""
    key, nearest = fold(word), judge.nearest(word)
    if nearest is None:
        return None
    fix = " ".join(entry.key for entry in nearest.words)
    is_outnumbered = keys[fix] >= _OUTNUMBERED * keys[key]
    is_rare = keys[key] <= _RARE and nearest.words[0].log_frequency > _COMMON_IN_ENGLISH
    is_near = OSA.distance(key.removesuffix("'s"), fix) <= (1 if len(key) < 7 else 2)
    uses = 1 if is_outnumbered else keys[key]
    if is_near and (is_outnumbered or is_rare) and judge.is_misspelling(word, Setting(uses=uses)):
        return " ".join(entry.forms[0] for entry in nearest.words)
    return None
