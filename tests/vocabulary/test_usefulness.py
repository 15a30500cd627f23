from spellapp import Speller


def offered(speller, before, after=""):
    return [each.text for each in speller.complete(before, after=after)]


def test_a_list_without_counts_offers_its_usual_words_first(write):
    words = ["metopagus", "metopantralgia", "metoprolol", "metoprolol's", "metoposcopyx", "metopx"]
    speller = Speller.load(dictionaries=[write("terms.txt", "\n".join(words))])
    assert offered(speller, "She takes metop")[0] == "metoprolol"


def test_a_name_in_the_text_outranks_a_common_word(speller):
    assert offered(speller, "Hello Ma", "\n\n> Yours, Marit")[0] == "Marit"
    assert offered(speller, "Dear Gr", "\n\n> Yours, Grace")[0] == "Grace"


def test_a_word_outranks_its_possessive(speller):
    for before in "An eleph", "My grandmoth", "In tod":
        words = offered(speller, before)
        assert all(words.index(each[:-2]) < words.index(each) for each in words if each.endswith("'s"))
