"""Several budgets, typed in one box."""

import re

_SPACES_WITHIN = re.compile(
    r"\s+(?=[=%])|(?<==)\s+|(?<=\d)\s+(?=(?:k|m|bn?|[mb]illion)\b)", re.IGNORECASE
)
_BETWEEN = re.compile(r";|(?<!\d),|,(?!\d)")


def budgets_in(text: str) -> list[str]:
    """Semicolons, commas and spaces part them, but not those of "4.5 M", "750,000" or a name."""
    found = []
    for piece in map(str.strip, _BETWEEN.split(text)):
        is_name = piece[:1].isalpha() and piece.count("=") < 2
        found += [piece] if is_name else _SPACES_WITHIN.sub("", piece).split()
    return found
