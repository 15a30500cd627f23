"""Small sets of English words, made from `data/lists/`."""

from spellapp.vocabulary.tables import Table


class WordSets:
    def __init__(self, table: Table) -> None:
        self.sensitive = frozenset(table.strings("sensitive"))  # sexual, violent or demeaning
        self.derogatory = frozenset(table.strings("derogatory"))  # if said of a group
        self.groups = frozenset(table.strings("groups"))
        self.pasts = dict(entry.split(":") for entry in table.strings("pasts"))  # eat: ate/eaten
        self.irregular = dict(entry.split(":") for entry in table.strings("irregular"))  # sheeps: sheep
