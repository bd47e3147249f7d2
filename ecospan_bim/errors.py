"""Errors that a user can act on. Each message is one line that names its cause."""


class InputError(Exception):
    """A model, a settings file or an argument cannot be used."""


class InvalidValueError(InputError, ValueError):
    """A value cannot be read, or makes no physical sense."""


class OutputError(InputError):
    """The results cannot be written. Earlier results are left whole."""


class LateInterrupt(KeyboardInterrupt):
    """Ctrl-C came when the new results were already in place."""
