"""A network for the proofreader whose answers a test lays down."""

import threading

from spellapp.context.neural.proofreader.choices import IN_A_GAP, Doubt, choices_at
from tests import HANG

SURE = 9.0  # log odds


class StandInNetwork:
    def __init__(self):
        self.in_place_of, self.before = {"use": "uses"}, {}  # by symbol
        self.seen, self.error, self.gate = [], None, threading.Event()
        self.gate.set()

    def doubts(self, sentences):
        self.gate.wait(HANG)
        if self.error:
            raise self.error
        self.seen += (" ".join(sentence[1:-1]) for sentence in sentences)
        return [list(self._doubts_in(sentence)) for sentence in sentences]

    def _doubts_in(self, sentence):
        for at, symbol in enumerate(sentence):
            for is_in_the_gap, wanted in enumerate((self.in_place_of, self.before)):
                if symbol in wanted:
                    texts = [choice.text for choice in (IN_A_GAP if is_in_the_gap else choices_at(symbol))]
                    yield Doubt(at, bool(is_in_the_gap), texts.index(wanted[symbol]), SURE)
