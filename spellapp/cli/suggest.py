"""The top 10 for each misspelled word in TEXT.

examples:
  spellapp suggest recieve
  spellapp suggest "This is better then that" --explain
  spellapp suggest advize --meanings
  spellapp suggest acress --rank distance
"""

import argparse

from spellapp.cli import options
from spellapp.cli.console import CLEAN, paint, print_json
from spellapp.cli.listing import print_explained, print_legend, print_numbered
from spellapp.cli.options import Parser
from spellapp.project.reports import description
from spellapp.spelling.core import RANKS
from spellapp.text.display import one_line


def configure(parser: Parser) -> None:
    parser.add_argument("text", nargs="+", metavar="TEXT")
    summary = "`distance` puts the fewest edits first, then the commonest word"
    parser.add_argument("--rank", choices=RANKS, default=RANKS[0], help=summary)
    parser.add_flag("--explain", "show each part of each score")
    parser.add_flag("--meanings", "show what each suggestion means")
    options.add_settings(parser, *options.OF_CHECKING)
    options.add_shared(parser)


def run(arguments: argparse.Namespace) -> int:
    workspace = options.loaded(options.workspaces_for(arguments).at(None))
    text = " ".join(arguments.text)
    speller = workspace.batch_speller
    document = speller.read(text, arguments.syntax or "text")
    findings = speller.findings(document, wrong_words=workspace.settings.wrong_words)
    explained_parts: set[str] = set()
    for finding in findings:
        if arguments.rank == "distance" and finding.kind != "rule" and not finding.is_in_a_name:
            suggestions = speller.for_language(finding.language).suggest(finding.word, rank="distance")
        else:
            suggestions = speller.fixes(finding, document.place(finding.start, finding.end))
        meaning = speller.for_language(finding.language).meaning
        meanings = [meaning(suggestion.text) for suggestion in suggestions] if arguments.meanings else []
        if arguments.format == "json":
            defined = {"meanings": meanings} if arguments.meanings else {}
            explained = {"scores": [dict(each.reasons) for each in suggestions]} if arguments.explain else {}
            texts = [suggestion.text for suggestion in suggestions]
            print_json(word=finding.word, suggestions=texts, **explained, **defined)
            continue
        remark = description(finding.kind, suggestions[0].text if suggestions else None)
        print(paint(one_line(finding.word), "bold"), paint(f"({one_line(remark)})", "dim"))
        if arguments.meanings and (own := meaning(finding.word)):
            print(paint(f"{'':6}{own}", "dim"))
        if arguments.explain and suggestions:
            explained_parts.update(print_explained(suggestions, meanings))
        else:
            print_numbered(suggestions, finding.word, meanings, dims=arguments.rank != "distance")
    if explained_parts:
        print_legend(explained_parts)
    if not findings and arguments.format == "text":
        print("No misspellings.")
    return CLEAN
