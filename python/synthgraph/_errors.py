"""The library's errors and notes. The native module raises these by their names."""
import re
import sys
import warnings


class Error(Exception):
    """The base of all errors of the library."""


class ParameterError(Error, ValueError):
    """A request that cannot be met."""


class SettingError(ParameterError, TypeError):
    """A setting that is unknown, missing or cannot be read."""


class InputError(Error, ValueError):
    """Data that cannot be read."""


class OutputError(Error, OSError):
    """A write that failed. A file that was there is left as it was."""


class Note(UserWarning):
    """Something could not be done quite as it was asked."""


def with_keywords(message: str) -> str:
    """The library names its flags, which are keywords here."""
    message = message.replace("--like or --model", "fit the model")
    return re.sub(r"(?<![^\s(])--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), message)


def note(message: str) -> None:
    """Warns at the line that called the package."""
    level = 1
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("synthgraph."):
        frame = frame.f_back
        level += 1
    warnings.warn(message, Note, stacklevel=level)
