"""All that the commands print, and what they share: options, exit codes and progress bars."""

from verify.console.options import Destination, Parser, keywords
from verify.console.output import Answer
from verify.console.progress import progress_bar
from verify.console.running import run

__all__ = ["Answer", "Destination", "Parser", "keywords", "progress_bar", "run"]
