"""The option --dim."""

from argparse import ArgumentParser

from verify.certify.arguments import MAX_DIM
from verify.console.options import whole_number


def add_dimension(parser: ArgumentParser) -> None:
    text = f"the dimension of the data, up to {MAX_DIM}, for the BHEP test (default: 1)"
    parser.add_argument("--dim", type=whole_number, metavar="D", help=text)
