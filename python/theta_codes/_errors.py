"""The exceptions and the warning, which the native module raises by these names."""

import warnings


class Error(Exception):
    """Any failure of this package."""


class InvalidInput(Error, ValueError):
    """An argument is not valid, or is past one of the limits in the manual."""


class DivisionByZero(InvalidInput, ZeroDivisionError):
    """A divisor is zero, or a matrix that is to be inverted is singular."""


class OutOfRange(InvalidInput, IndexError):
    """A matrix has no such row or column."""


class Undecodable(Error):
    """The input was valid, and no codeword was found within `radius` of it.

    That there is none is `proven`, except for an interleaved code past half the distance.
    """

    def __init__(self, reason: str, radius: int = 0, proven: bool = True) -> None:
        super().__init__(reason)
        self.radius = radius
        self.proven = proven


class AmbiguityWarning(UserWarning):
    """A string was read one way, and may have been meant another."""


def warn(message: str) -> None:
    if "integers =" in message:
        message += ". In Python, write field.from_digits(n) or field.integer(n)"
    warnings.warn(message, AmbiguityWarning, stacklevel=2)
