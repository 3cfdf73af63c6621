"""What the package raises. The errors that carry a certificate are in _outcomes.py."""


class Error(Exception):
    """The base of Axial's own exceptions."""


class InputError(Error, ValueError):
    """Malformed input, an unusable option, or input past a stated limit."""


class EpsilonTooLargeError(InputError):
    """The basis that is optimal for the given ε is not feasible at ε = 0."""


class StoppedError(Error):
    """The time limit or the progress callback ended a run. The message says how far it got."""


class WriteError(Error, OSError):
    """A file could not be written. No part of it is left."""


class InternalError(Error, RuntimeError):
    """A fault in Axial, such as an answer that its checker refused; or an array changed during a solve."""


class Notice(UserWarning):
    """What a reader assumed or skipped, or what another program may misread in an export."""
