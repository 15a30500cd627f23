import pytest

SRT = (
    "1\n00:00:01,000 --> 00:00:02,000 X1:10\n{\\an8}We <i>reci</i>eve it\n\n"
    "2\n00:00:03,000 --> 00:00:04,000\n<font color=red>and teh</font>\nend.\n"
)
VTT = (
    "WEBVTT wiht title\n\nNOTE a wrnog note\n\nSTYLE\n::cue { colr: red }\n\n"
    "intor\n00:01.000 --> 00:02.000 algn:start\n"
    "<v Rogre>We <c.yelow>recieve</c> it &amp; <00:01.500>teh rest, <lang mi>kia ora wrod</lang>.\n"
)
ASS = (
    "[Script Info]\nTitle: wiht film\n\n[Events]\nFormat: Layer, Start, End, Style, Text\n"
    "Comment: 0,0:00:01.00,0:00:02.00,Defualt,wrnog\n"
    "Dialogue: 0,0:00:01.00,0:00:02.00,Defualt,"
    "Yes, we {\\i1}recieve{\\i0}\\Nteh\\hnews.{\\p1}m 0 0 l wrod{\\p0}\n"
)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("name", "text"), [("a.vtt", VTT), ("a.ass", ASS)])
def test_only_the_spoken_text_is_read_and_a_folder_has_it(run, write, name, text, line_end):
    write(name, text.replace("\n", line_end).encode())
    assert [line.split()[1] for line in run("check", ".").out.splitlines()[:-1]] == ["recieve", "teh"]


def test_a_sentence_runs_on_into_the_next_cue(speller):
    text = SRT.replace("<i>reci</i>eve it", "like it better").replace("and teh", "then the")
    assert [each.word for each in speller.check(text, "subtitles")] == ["then"]


def test_fix_changes_only_the_spoken_word(run, write):
    path = write("a.srt", SRT.replace("<i>reci</i>eve", "recieve"))
    run("check", "--fix", "a.srt")
    assert path.read_text().replace("the<", "teh<") == SRT.replace("<i>reci</i>eve", "receive")
