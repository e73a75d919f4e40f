"""The argument parser of every form of the command."""

import argparse
from typing import NoReturn

from .terminal import printable


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))  # it may quote a file's name
