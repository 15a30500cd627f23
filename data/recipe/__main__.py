"""Build every part of the English model. The same sources give the same bytes."""

from pathlib import Path

from data.recipe.confusions import confusions_table
from data.recipe.edits import edits_table
from data.recipe.languages import common_words_table, languages_table
from data.recipe.meanings import meanings_table
from data.recipe.ngrams import ngram_tables
from data.recipe.sightings import sightings_table
from data.recipe.sounds import align_letters, learn_rules, read_pronunciations, sounds_table
from data.recipe.sphinx import read_speech_model
from data.recipe.word_sets import word_sets_table
from data.recipe.words import collect_words, words_table
from spellapp.spelling.suggest.error_model import error_model
from spellapp.vocabulary.english import MODEL_FOLDER, English
from spellapp.vocabulary.hunspell.likelihood import COMMON_WORDS_FILE


def write(name: str, content: bytes, folder: Path = MODEL_FOLDER) -> None:
    path = folder / f"{name}.bin"
    changed = not path.exists() or path.read_bytes() != content
    if changed:
        path.write_bytes(content)
    print(f"{path.name:16}{len(content):>12,} bytes  {'written' if changed else 'unchanged'}")


def main() -> None:
    speech = read_speech_model()
    words = collect_words(speech)
    write("words", words_table(words))
    bigrams, trigrams = ngram_tables(words, speech)
    write("bigrams", bigrams)
    write("trigrams", trigrams)
    write("sightings", sightings_table(words, speech))
    write("languages", languages_table())
    write(COMMON_WORDS_FILE.stem, common_words_table(), COMMON_WORDS_FILE.parent)
    write("sets", word_sets_table(words, English().sightings))
    pronunciations = read_pronunciations()
    readings = align_letters(words, pronunciations)
    write("sounds", sounds_table(words, pronunciations, learn_rules(readings)))
    write("edits", edits_table(words, readings))
    write("confusions", confusions_table(English(), error_model()))  # from the parts above
    write("meanings", meanings_table(English()))


if __name__ == "__main__":
    main()
