"""Accuracy in the aggregate. After a fit, one close verdict may go either way, but these totals must hold."""

import re
from pathlib import Path

import pytest

_, *PARTS = re.split(r"^# (.*)\n", Path(__file__).with_name("verdicts.txt").read_text("utf-8"), flags=re.M)
GROUPS = {name: lines.strip().splitlines() for name, lines in zip(PARTS[::2], PARTS[1::2], strict=True)}
ERROR = re.compile(r"\[(.*?)\|(.*?)\]")
LEAST_SHARE_CORRECTED = {"misspellings": 0.9, "wrong words": 0.7}
MOST_ALARMS = {  # with any errors put right
    "misspellings": 1,
    "wrong words": 1,
    "terms": 6,
    "names": 2,
    "loans and speech": 4,
    "right sentences": 2,
}


def first_fixes(speller, text):
    return {
        found.word: next(
            (fix.text for fix in speller.suggest(found.word, text[: found.start], text[found.end :])), ""
        )
        for found in speller.check(text)
        if found.kind != "unknown"
    }


@pytest.mark.parametrize("group", LEAST_SHARE_CORRECTED)
def test_the_first_suggestion_corrects_most_errors(speller, group):
    errors, missed = 0, []
    for line in GROUPS[group]:
        fixes, marked = first_fixes(speller, ERROR.sub(r"\1", line)), ERROR.findall(line)
        errors += len(marked)
        missed += [wrong for wrong, right in marked if fixes.get(wrong) != right]
    assert 1 - len(missed) / errors >= LEAST_SHARE_CORRECTED[group], missed


@pytest.mark.parametrize("group", GROUPS)
def test_right_text_raises_few_alarms(speller, group):
    alarms = [word for line in GROUPS[group] for word in first_fixes(speller, ERROR.sub(r"\2", line))]
    assert len(alarms) <= MOST_ALARMS[group], alarms
