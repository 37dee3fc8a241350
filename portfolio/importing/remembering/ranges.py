"""Knowing a table's range again by the words at its edges, as it moves and grows."""

from collections.abc import Sequence

from portfolio.domain.base.text import fold
from portfolio.importing.grid import Area, Row, Sheet, filled, text_of
from portfolio.importing.numbers.figures import words_in


def landmarks_of(sheet: Sheet, area: Area) -> tuple[str, ...]:
    """Describe a range: its first row's words, those above and below it, and its side headers."""
    used = [row for row, cells in enumerate(sheet.rows) if filled(cells)]
    top = next((row for row in used if row >= area.top), None)
    if top is None:
        return ()
    above = [_line(sheet.rows[row]) for row in used if row < top][-1:]
    below = [_line(sheet.rows[row]) or "#" for row in used if row > area.bottom][:1]
    cells = sheet.rows[top]
    inside = [at for at in filled(cells) if area.left <= at <= area.right] or [0]
    is_cut = (any(filled(each[: area.left]) for each in sheet.rows), area.right + 1 < len(cells))
    sides = [
        text_of(cells[at]) * cut for at, cut in zip((inside[0], inside[-1]), is_cut, strict=True)
    ]
    landmarks = (_line(cells), "".join(above), "".join(below), *sides)
    return landmarks if area_by(sheet, landmarks) else ()


def area_by(sheet: Sheet, landmarks: Sequence[str]) -> Area | None:
    header, above, below, left, right = landmarks
    lines = {row: _line(cells) for row, cells in enumerate(sheet.rows) if filled(cells)}
    before = dict(zip(lines, ["", *lines.values()], strict=False))
    tops = [row for row, line in lines.items() if line == header]
    tops = tops if len(tops) == 1 else [row for row in tops if before[row] == above]
    if len(tops) != 1:
        return None
    ends = (row for row, line in lines.items() if row > tops[0] and line == below)
    end = next(ends, None) if below else len(sheet.rows)
    texts = list(map(text_of, sheet.rows[tops[0]]))
    if end is None or any(side and texts.count(side) != 1 for side in (left, right)):
        return None
    return Area(
        tops[0],
        texts.index(left) if left else 0,
        end - 1,
        texts.index(right) if right else len(texts),
    )


def _line(cells: Row) -> str:
    return fold(" ".join(words_in(cells)))
