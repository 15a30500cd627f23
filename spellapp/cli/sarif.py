"""`check`'s findings as one SARIF 2.1.0 log, which code scanning services read."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

from spellapp import __version__
from spellapp.cli.findings import in_its_repository, message_for
from spellapp.files.reading import is_stream
from spellapp.project.reports import Located
from spellapp.speller import level_of
from spellapp.text.lines import LINE_END

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_RULES = {
    "misspelling": "A misspelled word",
    "wrong-word": "A real word that does not fit its sentence",
    "repeated": "The same word twice",
    "unknown": "A word that no dictionary has, and that is probably a name or jargon",
    "rule": "A match of a rule in the settings",
}
_LEVELS = {"sure": "error", "likely": "warning"}
_MOST_FIXES = 3


def log(findings: list[tuple[Path, Located]], explain: bool, is_whole: bool) -> dict[str, Any]:
    """`is_whole` is false if a file could not be checked."""
    rules = [{"id": kind, "shortDescription": {"text": text}} for kind, text in _RULES.items()]
    run = {
        "tool": {"driver": {"name": "spellapp", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": is_whole}],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(path, found, explain) for path, found in findings],
    }
    return {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}


def _result(path: Path, found: Located, explain: bool) -> dict[str, Any]:
    artifact, region = _artifact(path), _region(found)
    fixes = [
        {
            "description": _message(f"Change to {fix}"),
            "artifactChanges": [
                {
                    "artifactLocation": artifact,
                    "replacements": [{"deletedRegion": region, "insertedContent": {"text": fix}}],
                }
            ],
        }
        for fix in dict.fromkeys(found.suggestions[:_MOST_FIXES])
    ]
    return {
        "ruleId": found.kind,
        "level": _LEVELS.get(level_of(found.confidence) or "", "note"),
        "rank": round(100 * found.confidence, 1),
        "message": _message(message_for(found, explain)),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
    } | ({"fixes": fixes} if fixes else {})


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
