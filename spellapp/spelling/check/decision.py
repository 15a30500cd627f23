"""The decision: how sure we must be to report a finding, or to act on it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from spellapp.errors import SpellappError
from spellapp.spelling.results import Finding

SURE, LIKELY, POSSIBLE = 0.8, 0.3, 0.03
LEVELS = {"sure": SURE, "likely": LIKELY, "possible": POSSIBLE}
UNASKED = 0.95  # for a change that nobody looks at first
DEFAULT_LEVEL = "likely"


def level_named(name: str) -> str:
    if not isinstance(name, str) or name.lower() not in LEVELS:
        raise SpellappError(f"unknown level {name!r}: choose from {', '.join(LEVELS)}")
    return name.lower()


def level_of(confidence: float) -> str | None:
    """The highest level that a confidence reaches."""
    return next((name for name, least in LEVELS.items() if confidence >= least), None)


def at_level(findings: Iterable[Finding], level: str, below: Callable[[Finding], None]) -> Iterator[Finding]:
    """Below the level a non-word is `unknown`, and any other finding is dropped. `below` hears of both."""
    for finding in findings:
        if finding.confidence >= LEVELS[level]:
            yield finding
            continue
        below(finding)
        if finding.kind == "misspelling":
            yield replace(finding, kind="unknown")
