import gzip
import itertools
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from spellapp import SpellappError, Speller
from spellapp.files import places
from spellapp.vocabulary.corpus import CorpusCounter
from spellapp.vocabulary.editable_list import EditableList
from spellapp.vocabulary.english import MODEL_FOLDER, english
from spellapp.vocabulary.readers import detection

LARGE = "\n".join("zq" + "".join(letters) for letters in itertools.product("abcdefghij", repeat=4))


def test_the_model_is_small_enough_and_reads_as_its_source_does():
    assert sum(path.stat().st_size for path in MODEL_FOLDER.iterdir()) < 50_000_000
    piece, of, cake = map(english().lexicon.index.find, ("piece", "of", "cake"))
    assert english().ngrams.log_probability(piece, of, cake, 0) == pytest.approx(-1.663 * 2.3026, abs=0.15)


def test_custom_words_are_suggested_and_completed(write):
    speller = Speller.load(dictionaries=[write("words", "kubectl\nZorvia\nstratocumulus lenticularis")])
    assert speller.suggest("kubctl")[0].text == "kubectl"
    assert speller.suggest("zorvai")[0].text == "Zorvia"
    assert "kubectl" in [each.text for each in speller.complete("then run ku", limit=3)]
    assert "stratocumulus lenticularis" in [each.text for each in speller.complete("strato")]


def test_no_language_means_only_the_dictionaries_in_any_alphabet(write):
    speller = Speller.load("none", [write("words", "привет\nмир\n")])
    assert [finding.word for finding in speller.check("Привет, мир, превет, hello")] == ["превет", "hello"]
    assert speller.suggest("Превет")[0].text == "Привет"
    assert speller.complete("пр")[0].text == "привет"


@pytest.mark.parametrize(
    ("name", "cause"), [("missing", "no such file"), ("picture", "not a text file"), (".", "folder")]
)
def test_an_unreadable_dictionary_is_a_clear_error(write, name, cause):
    write("picture", b"\x89PNG\r\n\x1a\n\0\0")
    with pytest.raises(SpellappError, match=cause):
        Speller.load(dictionaries=[name])


def test_a_gzipped_list_loads_whole_or_not_at_all(write):
    zipped = gzip.compress(LARGE.encode()) + gzip.compress(b"\nzorp")
    assert Speller.load(dictionaries=[write("whole.gz", zipped)]).check("zqabcd zorp") == []
    with pytest.raises(SpellappError, match=r"cut\.gz: compressed file ended"):
        Speller.load(dictionaries=[write("cut.gz", zipped[:500])])


def test_a_large_dictionary_is_compiled_once(write, monkeypatch):
    Speller.load(dictionaries=[write("large", LARGE)])
    monkeypatch.setattr(detection, "read_word_list", None)
    assert Speller.load(dictionaries=["large"]).check("zqabcd") == []


@pytest.mark.parametrize(
    "damage",
    [lambda b: b"", lambda b: b[:500], lambda b: b.replace(b"zqabcd", b"zqzzzz"), lambda b: b[:17] + b"[]\n"],
)
def test_a_damaged_or_stale_cache_is_rebuilt(write, damage):
    Speller.load(dictionaries=[write("large", LARGE)])
    (cache,) = places.cache_folder().iterdir()
    cache.write_bytes(damage(cache.read_bytes()))
    assert Speller.load(dictionaries=["large"]).check("zqabcd") == []
    assert Speller.load(dictionaries=[write("large", LARGE.replace("zqabcd", "zqzzzz"))]).check("zqabcd")


def test_a_editable_is_sorted_and_versioned():
    words = EditableList(Path("deep/words.txt"))
    assert words.add(["zorp", "Blecht", "zorp"]) == ["zorp", "Blecht"]
    assert words.add(["frob", "zorp"]) == ["frob"]
    assert words.remove(["blecht", "absent"]) == ["Blecht"]
    assert words.path.read_text() == "# spellapp words 1\nfrob\nzorp\n"


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_adding_never_corrupts_the_file(write, encoding):
    EditableList(write("words", "zorp\r\n# cafés\r\ncafé".encode(encoding))).add(["żaba"])
    assert Path("words").read_bytes() == "zorp\r\n# cafés\r\ncafé\r\nżaba\r\n".encode(encoding)


def test_adding_never_settles_a_guess_at_the_encoding(write):
    words = write("words", content := "Dvořák\n".encode("iso8859-2"))
    with pytest.raises(SpellappError, match="lacks 'ż'; save it as UTF-8 first"):
        EditableList(words).add(["żaba"])
    assert words.read_bytes() == content


def test_instances_that_add_at_once_lose_nothing():
    script = "import sys, pathlib, spellapp.vocabulary.editable_list as w\n"
    script += "for n in range(15): w.EditableList(pathlib.Path('words')).add([sys.argv[1] * (n + 1)])"
    adders = [subprocess.Popen([sys.executable, "-c", script, letter]) for letter in "abc"]
    assert [adder.wait() for adder in adders] == [0, 0, 0]
    assert len(EditableList(Path("words")).entries()) == 45


def test_counting_stays_within_sentences_and_finds_the_usual_case():
    corpus = CorpusCounter()
    corpus.add("The cat saw Zorvia. The cat ate 2 fish.")
    assert (corpus.tokens, corpus.sentences) == (8, 2)
    assert corpus.words() == Counter({"the": 2, "cat": 2, "saw": 1, "Zorvia": 1, "ate": 1, "fish": 1})
    assert [corpus.ngrams[each] for each in ("the cat", "<s> the cat", "zorvia the", "ate fish")] == [
        2,
        2,
        0,
        0,
    ]


def test_counting_forgets_the_rarest_to_bound_memory(monkeypatch):
    monkeypatch.setattr("spellapp.vocabulary.corpus.MAX_ITEMS", 100)
    corpus = CorpusCounter()
    corpus.add("the cat. " * 5 + LARGE[:5000])
    assert len(corpus.ngrams) <= 100
    assert corpus.ngrams["the cat"] == 5
