"""Turn a corpus's counts into a dictionary, without learning the corpus's typos."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from spellapp.text.case import fold
from spellapp.text.tokens import SENTENCE_START
from spellapp.vocabulary.counter import CorpusCounter
from spellapp.vocabulary.vocabulary import Vocabulary

MAX_NGRAMS = 500_000
_RARE = 3  # uses


@dataclass
class Built:
    words: Counter[str]
    ngrams: Counter[str]
    typos: dict[str, str]  # left out, each with the word that it seems to stand for


def build(
    counter: CorpusCounter,
    min_count: int,
    vocabulary: Vocabulary,
    fix_for_typo: Callable[[str], str | None] | None,
) -> Built:
    """Keep what occurs at least `min_count` times. Leave out each word that has a `fix_for_typo`."""
    words, typos = Counter[str](), {}
    for word, count in counter.words().items():
        if count < min_count:
            continue
        entry = vocabulary.entry(fold(word))
        if entry.forms and not entry.accepts(word) and (word.islower() or count <= _RARE):
            word = entry.forms[0]  # a capital that was left off, or a slip of the Shift key
        if fix_for_typo and not entry.forms and (fix := fix_for_typo(word)):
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
