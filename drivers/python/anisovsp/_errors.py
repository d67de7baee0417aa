"""What the package raises and warns of."""


class Error(RuntimeError):
    """A failure that is not the input's fault, such as a full disk."""


class InputError(ValueError):
    """A mistake in the input. The message is the command's, and names the place and the cause."""


class AnisovspWarning(UserWarning):
    """A doubt about the data or the result, which the program would print as a warning."""
