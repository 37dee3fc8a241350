"""From a file to its sheets. The content tells the format; the extension plays no part."""

import errno
import hashlib
import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import printable, quoted
from portfolio.domain.imports.reading import Upload
from portfolio.domain.scenario.project_list import SourceFile
from portfolio.importing.formats.delimited import read_delimited
from portfolio.importing.formats.encodings import Decoded, decode
from portfolio.importing.formats.raw_sheets import RawSheet, finished
from portfolio.importing.formats.refusals import failing_as_damaged, needing_libraries, unrelated
from portfolio.importing.grid import Sheet
from portfolio.importing.limits import (
    MAX_FILE_BYTES,
    MAX_SHEETS,
    MEGABYTE,
    Allowance,
    ExcessError,
    LimitError,
)

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
# A compound file, or the record that starts each version of the format that is kept inside one.
_XLS = re.compile(rb"\xd0\xcf\x11\xe0|\x09[\0\x02\x04\x08][\x04\x06\x08\x10]\0")
# A web portal may print these before the workbook itself.
_STRAY_OUTPUT = re.compile(rb"\A(?:\xef\xbb\xbf|\s){1,99}(?=PK\x03\x04|\xd0\xcf\x11\xe0)")
_WEB_ARCHIVE = re.compile(rb"(?i)\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,9}MIME-Version:")
_MARKUP = re.compile(
    r"(?i)\s*<(?:[?!]|(?:html|table|head|body|meta|style|div|p|h\d|\w*:?workbook)[\s>])"
)
_OTHER_FORMATS = {
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"SQLite format 3": "a database",
    b"\x1f\x8b": "a compressed archive",
    b"7z\xbc\xaf": "a compressed archive",
    b"Rar!\x1a": "a compressed archive",
    b"{\\rtf": "a text document",
}


@dataclass(frozen=True)
class Book:
    """A file's sheets. Those that were not wanted are there by name, without their cells."""

    source: SourceFile
    sheets: tuple[Sheet, ...]
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    encoding: str | None = None  # of a text file


def is_lock_file(path: str | os.PathLike[str]) -> bool:
    """Tell whether this is the marker that Excel or LibreOffice keeps beside an open workbook."""
    return Path(path).name.startswith(("~$", ".~lock."))


def open_book(
    file: Path | Upload,
    encoding: str | None,
    wanted: Callable[[str], bool],
    progress: Progress,
    earlier_encoding: str | None = None,
) -> Book:
    """Read a workbook or a text file."""
    source, content = load(file)
    name = source.name
    progress(f"Reading {printable(name)}")
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise unrelated(name, kind)
    guesses: list[Decoded] = []

    def text_of(encoded: bytes) -> str:
        guesses.append(decode(name, encoded, encoding, earlier_encoding))
        return guesses[-1].text

    with needing_libraries(name):
        is_binary = content.startswith(_ZIP) or _XLS.match(content)
        text = "" if is_binary else text_of(_unwrapped(content))
        if is_binary or _is_markup(text):
            with failing_as_damaged(name, progress, f"Reading {printable(name)}") as tick:
                sheets, warnings = _sheets(
                    name, _raw_sheets(name, content, text, text_of, wanted, tick)
                )
        else:
            sheet, warnings = read_delimited(name, text, progress)
            sheets = [sheet]
    guessed = dict.fromkeys(warning for each in guesses for warning in each.warnings)
    questions = tuple(question for each in guesses for question in each.questions)[:1]
    used = guesses[0].encoding if guesses else None
    return Book(source, tuple(sheets), (*guessed, *warnings), questions, used)


def is_delimited(content: bytes) -> bool:
    """Tell a CSV file from the other formats without reading it."""
    start = content[:20_000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    is_binary = content.startswith(_ZIP) or _XLS.match(content)
    return not (is_binary or _WEB_ARCHIVE.match(start) or _is_markup(start.decode("latin-1")))


def _is_markup(text: str) -> bool:
    return bool(_MARKUP.match(text) or re.match(r"(?is)\s*<.{0,9999}?<table[\s>]", text))


def _unwrapped(content: bytes) -> bytes:
    """Return the pages inside a web archive (MHTML), and any other content as it is."""
    if not _WEB_ARCHIVE.match(content[:2_000]):
        return content
    from email import message_from_bytes

    pages = b""
    for part in message_from_bytes(content).walk():
        page = part.get_payload(decode=True)
        # Excel adds a frame and a strip of tabs, each of which links to the sheets.
        is_frame = isinstance(page, bytes) and re.search(rb'<frameset|target="frSheet"', page)
        if part.get_content_type() == "text/html" and isinstance(page, bytes) and not is_frame:
            pages += f'<meta charset="{part.get_content_charset("")}">'.encode() + page
    return pages or content


def _raw_sheets(
    file: str,
    content: bytes,
    text: str,
    text_of: Callable[[bytes], str],
    wanted: Callable[[str], bool],
    tick: Callable[[], None],
) -> Iterable[RawSheet]:
    def pieces() -> Iterator[str]:
        for start in range(len(text) - len(text.lstrip()), len(text), 100_000):
            yield text[start : start + 100_000]
            tick()

    # The readers are imported on demand, so that a CSV file does not wait for them.
    if content.startswith(_ZIP):
        from portfolio.importing.formats.archives import read_archive

        return read_archive(file, content, wanted, tick)
    if _XLS.match(content):
        from portfolio.importing.formats.xls import read_xls

        return read_xls(file, content, wanted, text_of)
    if "<office:spreadsheet" in text:
        from portfolio.importing.formats.ods import read_ods

        return read_ods(pieces(), wanted)
    if re.search(r"<(\w+:)?Worksheet[\s>]", text) and not re.search("(?i)<html", text[:9_999]):
        from portfolio.importing.formats.spreadsheet_ml import read_spreadsheet_ml

        return read_spreadsheet_ml(pieces(), wanted)
    if not re.search(r"(?i)<t[dh][\s>]", text):
        raise unrelated(file, "a web page or an XML document with no table")
    from portfolio.importing.formats.web_page import read_web_page

    return [read_web_page(file, pieces())]


def _sheets(file: str, raw_sheets: Iterable[RawSheet]) -> tuple[list[Sheet], list[str]]:
    allowance, sheets, warnings, refusals = Allowance(), [], [], []
    for count, raw in enumerate(raw_sheets, 1):
        if count > MAX_SHEETS:
            raise ExcessError(f"there are more than {MAX_SHEETS:,} sheets")
        try:
            sheets.append(finished(file, raw, allowance))
        except LimitError as refusal:
            refusals.append(refusal.with_traceback(None))
        warnings += raw.warnings
    others = [each.name for each in sheets if each.name and each.rows] if refusals else []
    if others:
        choices = tuple(Choice(f"sheet {quoted(each)}", ("--sheet", each)) for each in others)
        question = Question("Is the list on another sheet?", choices)
        raise InputError(refusals[0].problem, questions=[question])
    if refusals:
        raise refusals[0]
    return sheets, warnings


def load(file: Path | Upload) -> tuple[SourceFile, bytes]:
    if isinstance(file, Upload):
        name, path, content = file.name, None, file.content
    else:
        content = _read_bytes(Path(file))
        name, path = Path(file).name, os.fspath(Path(file).resolve())
    _check_size(name, len(content))
    if is_lock_file(name) and not (content.startswith(_ZIP) or _XLS.match(content)):
        raise InputError(
            f"{printable(name)}: this is the lock file that a spreadsheet program keeps beside "
            "an open workbook.\nName the workbook itself."
        )
    return SourceFile(name, path, hashlib.sha256(content).hexdigest()), _STRAY_OUTPUT.sub(
        b"", content
    )


def _check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        excess = f"the file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB"
        raise LimitError(printable(name), excess)


def _read_bytes(path: Path) -> bytes:
    shown = printable(os.fspath(path))
    try:
        if path.is_dir():
            raise InputError(f"{shown} is a folder. Name the files in it.")
        _check_size(path.name, path.stat().st_size)
        with path.open("rb") as stream:
            # One read of the whole limit would reserve that much memory, whatever the file's size.
            chunks = iter(lambda: stream.read(MEGABYTE), b"")
            return b"".join(islice(chunks, MAX_FILE_BYTES // MEGABYTE + 1))
    except (OSError, ValueError) as error:
        # Windows calls a name invalid if it has a wildcard that matched nothing.
        if not isinstance(error, OSError) or error.errno in (errno.ENOENT, errno.EINVAL):
            missing = f"{shown}: there is no such file. Check its name and folder."
            raise InputError(missing) from None
        raise InputError(
            f"{shown}: the file cannot be read ({error.strerror}).\n"
            "Check that you may open it, and close it in other programs."
        ) from None
