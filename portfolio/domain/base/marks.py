"""The words that mark a cell as yes or no, in the importer and in a fund's column alike."""

from decimal import Decimal

from portfolio.domain.base.text import fold

YES = """
    yes y x 1 true ✓ ✔ 예 ja wahr oui vrai si sí verdadero vero sim tak ano kylla kyllä igen evet да
    так 是 はい
"""
NO = """
    no n 0 false none n_a n/a 아니오 아니요 nein falsch non faux falso nie nao não nee ne nej nei ei
    nem нет ні 否 いいえ
"""
_MEANINGS = dict.fromkeys(YES.split(), True) | dict.fromkeys(NO.split(), False)


def mark_of(cell: str | Decimal | None) -> bool | None:
    """Say whether a cell is marked, or None if it cannot be told. Any amount but zero is a mark."""
    if not isinstance(cell, str):
        return bool(cell)
    return _MEANINGS.get(fold(cell)) if cell.strip("-–— ") else False
