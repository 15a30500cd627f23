"""Strings, names and data files."""

import json

import pytest

from spellapp.files import places


def failing(speller, text, syntax):
    return [each.word for each in speller.check(text, syntax) if each.kind != "unknown"]


@pytest.mark.parametrize(
    ("syntax", "text", "words"),
    [
        ("python", 'print("Could not recieve the mesage")', "recieve mesage"),
        ("python", 'print(f"Could not recieve {the.mesg!r} from %s\\nagian, sorry")', "recieve agian"),
        ("python", "print('It can\\'t be\\tfound, and it isn\\'t here')", ""),
        ("python", "def calcualte_total(buf, hdr, thm):\n    return HTTPReponse", "calcualte Reponse"),
        ("python", 'KEY = "aGVsbG8tehRecieve9d2V3b3JsZA=="\nURL = "https://a.b/recieve"', ""),
        ("python", "def recieve():  # codespell:ignore\n    pass", ""),
        ("python", "# spellapp:ignore recieve\nrecieve_all()", ""),
        ("python", "# Do not write `recieve` here.", ""),
        ("javascript", "// We recieve it.\nfunction recieve() {}", "recieve recieve"),
        ("java", "// It is a CahedRowSet, as on GitHub.", "Cahed"),
        ("perl", 'my %known = (O_WRONLY, "HKLM\\Product", "-DVERSION", "%20language");', ""),
        ("go", 'a := []string{"int int T", "no body"}', ""),
        ("javascript", "// We call frobnicat here.\nfunction frobnicat() {}", ""),
        ("javascript", "const a = `Could not recieve ${theMesg} today`;", "recieve"),
        (
            "jsx",
            "const a = <p id={b}>We don't {c} recieve the mesage</p>; // a tpyo here",
            "recieve mesage tpyo",
        ),
        ("vue", "<template>\n<p>We {{ a }} recieve the mesage</p>\n</template>", "recieve mesage"),
        (
            "php",
            "<p>We don't recieve it</p><?php echo 'a new mesage'; ?><b>Try agian now</b>",
            "recieve mesage agian",
        ),
        ("c", 'menu("&Save the cha&nges"); menu("&Recieve mail");', "Recieve"),
        (
            "yaml",
            'save: "Save your chnages"\nnote: We lost the mesage\nlong: |\n  Try it\n  agian now\n',
            "chnages mesage agian",
        ),
        ("yaml", "run: |\n  gcc -Wall -o prog prog.c\nimage: quay.io/foo/barr\n", ""),
        ("toml", 'save = "Save your chnages"', "chnages"),
        ("properties", "btn.save = Save your chnages {0}\n", "chnages"),
        ("json", '{"btn_lbl": "Hello,\\nrecieve this caf\\u00e9", "lenght": 1}', "recieve lenght"),
        (
            "gettext",
            'msgid "Save"\nmsgstr "Datei s&peichern"\n\n#: a.c:1\nmsgid ""\n"_Save the "\n"chnages"\nmsgstr ""\n',
            "chnages",
        ),
        ("diff", "-We recieve mail.\n+We receive mail.\n", ""),
        (
            "diff",
            "--- a/a.md\n+++ b/a.md\n@@ -1,2 +1,2 @@\n An eror.\n-A tpyo.\n+A mistkae in `recieve`.\n",
            "mistkae",
        ),
        (
            "diff",
            '--- a/a.py\n+++ b/a.py\n@@ -1 +1,2 @@\n lenght = 1\n+print("a new mesage", widht)\n',
            "mesage widht",
        ),
        ("python", '"""A title\n~~~~\n\nA mistkae here.\n"""', "mistkae"),
        ("python", 'def f():\n    """Do it.\n\n    type: the mistkae\n    """', "mistkae"),
        ("python", '"""Do it.\n\n- Run::\n\n      wrnog wrnog\n\n  A mistkae here.\n"""', "mistkae"),
        ("c", "/** \\defgroup strutil Helpers\n * @ingroup netio\n */", ""),
        ("typst", "Page #context 1 and a mistkae", "mistkae"),
        ("typst", "#if a [Yes] else [Never] and a mistkae\n#for a in b { c } and a tpyo", "mistkae tpyo"),
        ("typst", "Use `\\` and a mistkae and `x`", "mistkae"),
        ("latex", "\\let\\ifdraft\\iffalse\nA mistkae.\n\\ifdraft a\\fi", "mistkae"),
        ("latex", "Use \\verb|\\| and a mistkae and \\verb|x|.", "mistkae"),
        ("latex", "She \\said{it is a mistkae}.", "mistkae"),
        ("latex", "\\usepackage[colorlinks,\n  breaklinks\n]{hyperref}", ""),
        ("asciidoc", "|===\n|A cell\n\n  with a mistkae\n|===\n", "mistkae"),
        ("asciidoc", "[verse]\n____\nA line\n\n  with a mistkae\n____\n", "mistkae"),
        ("rst", ":Usage: Run it::\n\n      wrnog\n\n   A mistkae here.\n", "mistkae"),
        ("rst", "A. Run it::\n\n      wrnog\n\n   A mistkae here.\n", "mistkae"),
        ("rst", ":type of work: a mistkae", "mistkae"),
        ("org", "* RECIEVE it here", "RECIEVE"),
        ("org", "#+begin_src c\n* A mistkae\n#+begin_src c\nwrnog\n#+end_src\n", "mistkae"),
        ("org", "In US$, a mistkae costs 6$", "mistkae"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_text_for_people_and_sure_typos_in_names(speller, syntax, text, words, line_end):
    assert failing(speller, text.replace("\n", line_end), syntax) == words.split()


@pytest.mark.parametrize(
    ("metadata", "cell"),
    [
        ({"kernelspec": {"language": "python"}}, "# a mistkae here"),
        ({"language_info": {"codemirror_mode": {"name": "r"}, "name": "c"}}, "// a mistkae here"),
        ({}, "%%markdown\nA mistkae here"),
    ],
)
def test_each_cell_is_in_its_own_language(speller, metadata, cell):
    cells = [
        {"cell_type": "code", "metadata": {"language": "sql"}, "source": ["-- a tpyo here"]},
        {"cell_type": "code", "metadata": {}, "source": [cell]},
    ]
    assert failing(speller, json.dumps({"cells": cells, "metadata": metadata}), "notebook") == [
        "tpyo",
        "mistkae",
    ]


def words(run, *options):
    found = map(json.loads, run("check", "--format", "json", *options).out.splitlines())
    return [each["word"] for each in found if each["kind"] != "unknown"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", "Call `fucntion`.\n\n```\nget_lenght()\n```\n"),
        ("a.rst", "Call ``fucntion``::\n\n    get_lenght()\n"),
        ("a.adoc", "Call `fucntion`.\n\n----\nget_lenght()\n----\n"),
        ("a.tex", "Call \\texttt{fucntion}.\n\\begin{verbatim}\nget_lenght()\n\\end{verbatim}\n"),
        ("a.html", "<p>Call <code>fucntion</code>.</p><pre>get_lenght()</pre>"),
    ],
)
def test_code_within_prose_is_read_only_when_asked_and_never_changed(run, write, name, text):
    path = write(name, text)
    assert words(run, name) == words(run, name, "--code", "--comments-only") == []
    assert words(run, name, "--code", "--fix") == ["fucntion", "lenght"]
    assert path.read_text() == text


def test_comments_only_and_fix_leave_strings_and_names(run, write):
    text = '# We recieve the mail.\ndef calcualte():\n    print("It is a seperate matter")\n'
    path = write("a.py", text)
    assert words(run, "a.py", "--comments-only") == ["recieve"]
    assert words(run, "a.py", "--fix") == ["recieve", "calcualte", "seperate"]
    assert path.read_text() == text.replace("recieve", "receive")
    write("spellapp.toml", "comments-only = true")
    assert words(run, "a.py") == []


def test_a_folders_run_leaves_out_what_nobody_wrote(run, write):
    write("package-lock.json", '{"a": "We recieve it"}'), write("a.min.js", "recieve()")
    write("b.js", "recieve();" * 300), write("c.go", "// Code generated by x. DO NOT EDIT.\nvar recieve")
    write("key.asc", "-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nrecieve\n")
    write("cspell.json", '{"flagWords": ["recieve it now"]}')
    write("book.asc", "An eror."), write("d.json", '{"a": "A new mesage"}')
    assert (words(run, "."), words(run, ".", "--code")) == (["eror"], ["eror", "mesage"])


def test_a_name_in_the_dictionary_passes(run, write):
    write(places.personal_dictionary(), "referer\nrecieveAll\n")
    assert words(run, str(write("a.py", "http_referer = recieveAll"))) == []


@pytest.mark.parametrize(
    ("name", "start", "tool"),
    [("a.doc", b"\xd0\xcf\x11\xe0", "antiword"), ("a.pdf", b"%PDF-1.7", "pdftotext")],
)
def test_an_office_file_says_how_to_check_it(run, write, name, start, tool):
    write(name, start + b"\0" * 50)
    assert tool in run("check", name).err


@pytest.mark.parametrize("style", ["|", ">", "|-"])
def test_a_block_of_yaml_is_prose(speller, style):
    text = f"about: {style}\n  This one is far better\n  then the old one.\nrun: |\n  grpe -v barr | srot\n"
    assert [each.word for each in speller.check(text, "yaml") if each.kind != "unknown"] == ["then"]


@pytest.mark.parametrize(("uses", "found"), [(1, 1), (3, 0)])
def test_three_letters_that_many_names_have_are_an_abbreviation(speller, uses, found):
    assert len(speller.check("# the size\n" + "x = get_teh_size()\n" * uses, "python")) == found


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.pl", "my %h = ();\n# It is better then that.\n"),
        ("a.t", "ok(1);\n# It is better then that.\n"),
        (
            "A.pm",
            "1;\n__END__\n\nless then\n\n=head1 USE\n\nC<a and and b> is better then L<Foo>.\n\n=cut\n\nless then two\n",
        ),
        ("a.pl", ":- module(a, []).\n% It is better then that.\n"),
        ("a.m", "function y = f(x)\n% It is better then that.\n"),
        ("a.m", "#import <a.h>\n// It is better then that.\n"),
        ("a.r", "x <- 1\n# It is better then that.\n"),
        ("a.mts", "// It is better then that.\n"),
        ("a.fs", "let x = 1\n// It is better then that.\n"),
        ("a.v", "Require Import Arith.\n(* It is better then that. *)\n"),
    ],
)
def test_an_ending_that_languages_share(run, write, name, text):
    assert words(run, str(write(name, text))) == ["then"]


@pytest.mark.parametrize(
    ("sentence", "name", "words"),
    [
        ("It is a empty graph.", "a", ["a"]),
        ("It is bigger then that.", "then", ["then"]),
        ("We recieve it.", "recieve", ["recieve"]),
        ("Yes, i think so.", "i", ["i"]),
        ("Here i can be negative.", "i", []),
        ("We flush the tabel.", "other", ["tabel"]),
        ("We flush the bufr.", "bufr", []),
    ],
)
def test_a_name_in_a_listing_excuses_only_a_term(speller, sentence, name, words):
    assert failing(speller, f"{sentence}\n\n```python\n{name} = 1  # one\n```\n", "markdown") == words
