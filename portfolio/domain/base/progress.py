"""How long work tells its caller what it is doing."""

from collections.abc import Callable

# Called often with a short phrase, so it must be cheap. It may raise to stop the work.
Progress = Callable[[str], None]


def silent(_: str) -> None:
    """Report progress to nobody."""


class StopEarly(Exception):
    """Raised by a `Progress` to have the best that was found so far, and not to give it up."""


class SoFar(str):
    """A phrase from the search for a run's own plan, once it has one that `StopEarly` keeps."""
