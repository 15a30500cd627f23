"""`check`'s findings as one SARIF 2.1.0 log, which code scanning services read."""

import json
import os
import re
from collections import Counter
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import quote

from spellapp import __version__
from spellapp.cli.console import warn
from spellapp.cli.listing import in_its_repository, message_for
from spellapp.files.reading import is_stream
from spellapp.project.reports import Located
from spellapp.spelling.confidence import level_of
from spellapp.text.lines import LINE_END

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_ACCEPT = "If it is right, run `spellapp dict add --project WORD`."
_SILENCE = "If it is right, put a comment with `spellapp:disable-line` on its line."
_RULES = {  # each kind's title, description and help
    "misspelling": (
        "A misspelled word",
        "The dictionaries lack this spelling or forbid it, and it is probably a mistake.",
        f"Correct the word. {_ACCEPT}",
    ),
    "wrong-word": (
        "A real word that does not fit its sentence",
        "The word is in the dictionary, but the words around it suggest that another was meant.",
        f"Read the sentence with the suggestion in its place. {_SILENCE}",
    ),
    "repeated": (
        "The same word twice",
        "A word comes straight after itself, perhaps across a line end.",
        f"Delete one of the two. {_SILENCE}",
    ),
    "unknown": (
        "A word that no dictionary has, and that is probably a name or jargon",
        "The word does not look like a mistake, so it is reported only with --strict.",
        f"Check its spelling. {_ACCEPT}",
    ),
    "rule": (
        "A match of a rule in the settings",
        "The text matches a pattern under `rules` in spellapp's settings.",
        f"Use the rule's replacement. {_SILENCE}",
    ),
    "inconsistent": (
        "A word that the files spell more often in another way",
        "Both spellings may be right, so it is reported only with --consistency.",
        "Use one spelling. To keep both, add both with `spellapp dict add --project WORD`.",
    ),
}
_LEVELS = {"sure": "error", "likely": "warning"}
_MOST_FIXES = 3
_MOST_RESULTS = 25_000  # GitHub refuses a whole log that has more


def log(findings: list[tuple[Path, Located]], explain: bool, is_whole: bool) -> dict[str, Any]:
    """`is_whole` is false if a file could not be checked."""
    rules = [
        {
            "id": kind,
            "shortDescription": {"text": title},
            "fullDescription": {"text": description},
            "help": {"text": advice, "markdown": advice},
        }
        for kind, (title, description, advice) in _RULES.items()
    ]
    results = _results(findings, explain)
    invocation: dict[str, Any] = {"executionSuccessful": is_whole}
    if len(results) > _MOST_RESULTS:
        total = len(results)
        note = f"the log has the surest {_MOST_RESULTS:,} of {total:,} findings, which is GitHub's limit"
        warn(f"{note}; --format json has them all")
        invocation["toolExecutionNotifications"] = [{"level": "warning", "message": _message(note)}]
        results = sorted(results, key=lambda result: -result["rank"])[:_MOST_RESULTS]
    run = {
        "tool": {"driver": {"name": "spellapp", "version": __version__, "rules": rules}},
        "invocations": [invocation],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": results,
    }
    return {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}


def _results(findings: list[tuple[Path, Located]], explain: bool) -> list[dict[str, Any]]:
    """A fingerprint is made of the file, the word and its turn there, so an alert outlasts other edits."""
    artifacts = {path: _artifact(path) for path in {path for path, _ in findings}}
    turns: Counter[str] = Counter()
    results = []
    for path, found in findings:
        identity = artifacts[path]["uri"], found.kind, found.word.split()
        digest = sha256(json.dumps(identity).encode()).hexdigest()[:16]
        turns[digest] += 1
        fingerprints = {"primaryLocationLineHash": f"{digest}:{turns[digest]}"}
        results.append(_result(artifacts[path], found, explain) | {"partialFingerprints": fingerprints})
    return results


def _result(artifact: dict[str, str], found: Located, explain: bool) -> dict[str, Any]:
    region = _region(found)
    suggestions = () if found.part else found.suggestions[:_MOST_FIXES]  # no tool could apply them to a zip
    fixes = [_fix(artifact, region, fix) for fix in dict.fromkeys(suggestions)]
    return {
        "ruleId": found.kind,
        "level": _LEVELS.get(level_of(found.confidence) or "", "note"),
        "rank": round(100 * found.confidence, 1),
        "message": _message(message_for(found, explain)),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
    } | ({"fixes": fixes} if fixes else {})


def _fix(artifact: dict[str, str], region: dict[str, int], fix: str) -> dict[str, Any]:
    replacement = {"deletedRegion": region, "insertedContent": {"text": fix}}
    change = {"artifactLocation": artifact, "replacements": [replacement]}
    return {"description": _message(f"Change to {fix}"), "artifactChanges": [change]}


def _artifact(path: Path) -> dict[str, str]:
    if is_stream(path):
        return {"uri": "stdin"}
    place = in_its_repository(path)
    if place.is_absolute() or ".." in place.parts:
        return {"uri": Path(os.path.abspath(path)).as_uri()}
    return {"uri": quote(os.fsencode(place.as_posix())), "uriBaseId": "%SRCROOT%"}


def _region(found: Located) -> dict[str, int]:
    *earlier, last = LINE_END.split(found.word)
    return {
        "startLine": found.line,
        "startColumn": found.column,
        "endLine": found.line + len(earlier),
        "endColumn": (1 if earlier else found.column) + len(last),
    }


def _message(text: str) -> dict[str, str]:
    """In SARIF, braces make a placeholder and brackets a link."""
    return {"text": re.sub(r"[\[\]\\]", r"\\\g<0>", text).replace("{", "{{").replace("}", "}}")}
