"""The cheapest edits that turn SOURCE into TARGET: d deletes, s substitutes, i inserts, t swaps.

examples:
  spellapp align intention execution --substitution-cost 2
  spellapp align teh the --transpositions --table
"""

import argparse

from spellapp.cli import options
from spellapp.cli.console import CLEAN, paint, print_json
from spellapp.cli.options import Parser
from spellapp.spelling.align import display
from spellapp.spelling.align.edit_distance import align


def configure(parser: Parser) -> None:
    parser.add_argument("source", metavar="SOURCE")
    parser.add_argument("target", metavar="TARGET")
    for operation in "substitution", "insertion", "deletion":
        parser.add_argument(f"--{operation}-cost", type=number, default=1, metavar="N", help="default: 1")
    parser.add_argument("--ignore-case", action="store_true")
    parser.add_flag("--transpositions", "count a swap as one operation")
    parser.add_flag("--table", "show the table, with backpointers and the path")
    options.add_format(parser)


def number(text: str) -> float:
    return int(text) if text.isdecimal() else float(text)


def run(arguments: argparse.Namespace) -> int:
    alignment = align(
        arguments.source,
        arguments.target,
        arguments.substitution_cost,
        insertion_cost=arguments.insertion_cost,
        deletion_cost=arguments.deletion_cost,
        ignore_case=arguments.ignore_case,
        transpositions=arguments.transpositions,
    )
    if arguments.format == "json":
        print_json(distance=alignment.distance, operations=alignment.operations, table=alignment.table)
        return CLEAN
    print("\n".join(display.rows(alignment)))
    edits = ", ".join(words for _, words in display.in_words(alignment))
    print(f"\n{paint(f'distance {alignment.distance:g}', 'bold')}: {edits or 'no edits'}")
    if arguments.table:
        print()
        for row in display.table_cells(alignment):
            cells = (paint(cell.text, "green") if cell.operation else cell.text for cell in row)
            print(" ".join(cells).rstrip())
        print(f"\n{display.LEGEND}")
    return CLEAN
