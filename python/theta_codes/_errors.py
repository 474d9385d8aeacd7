"""The exceptions and the warning, which the native module raises by these names."""

import warnings


class Error(Exception):
    """The base class of this package's exceptions, which catches any of them.

    >>> import theta_codes as tc
    >>> issubclass(tc.Undecodable, tc.Error), issubclass(tc.InvalidInput, tc.Error)
    (True, True)
    """


class InvalidInput(Error, ValueError):
    """An argument is not valid, or is past one of the limits in the manual.

    >>> import theta_codes as tc
    >>> tc.Code(tc.Field("GF(2^4)"), n=4, k=2).encode([1])
    Traceback (most recent call last):
      ...
    theta_codes._errors.InvalidInput: elements in the message: expected 2, but got 1
    """


class DivisionByZero(InvalidInput, ZeroDivisionError):
    """A divisor is zero, or a matrix that is to be inverted is singular.

    >>> import theta_codes as tc
    >>> 1 / tc.Field("GF(2^4)").zero
    Traceback (most recent call last):
      ...
    theta_codes._errors.DivisionByZero: division by zero
    """


class OutOfRange(InvalidInput, IndexError):
    """There is no such row, column, entry or coefficient."""


class Undecodable(Error):
    """The input was valid, and no codeword was found within `radius` of it.

    That there is none is `proven`, except for an interleaved code past half the distance, and
    for an extended code whose erased entries can be covered by lines in several ways.

    >>> import theta_codes as tc
    >>> code = tc.Code(tc.Field("Q(zeta7)"), n=6, k=2)
    >>> try:
    ...     code.decode(tc.Random(1).add_error(code.encode([1, 2]), 3))
    ... except tc.Undecodable as failure:
    ...     print(failure.radius, failure.proven)
    2 True
    """

    def __init__(self, reason: str, radius: int = 0, proven: bool = True) -> None:
        super().__init__(reason)
        self.radius = radius
        self.proven = proven


class AmbiguityWarning(UserWarning):
    """A string was read one way, and may have been meant another.

    The message says how to write either intent. Here 13 is read modulo 2, and not as digits:

    >>> import warnings
    >>> import theta_codes as tc
    >>> with warnings.catch_warnings(record=True) as caught:
    ...     warnings.simplefilter("always")
    ...     print(tc.Field("GF(2^4)")("13"), caught[0].category.__name__)
    1 AmbiguityWarning
    """


def warn(message: str) -> None:
    if "integers =" in message:
        message += ". In Python, write field.from_digits(n) or field.integer(n)"
    warnings.warn(message, AmbiguityWarning, stacklevel=2)
