"""Reading the workbooks that are ZIP archives: .xlsx, .xlsm, .xlsb and .ods."""

import io
from collections.abc import Callable, Iterator
from zipfile import ZipFile

from portfolio.importing import limits
from portfolio.importing.formats.ods import read_ods
from portfolio.importing.formats.parts import Tick, chunks, linked_part, part_named
from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.refusals import protected, unrelated
from portfolio.importing.formats.xlsx import read_xlsx

_OTHER_DOCUMENTS = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a presentation",
    "index/document.iwa": "an Apple Numbers or Pages document",
}


def read_archive(
    file: str, content: bytes, wanted: Callable[[str], bool], tick: Tick
) -> Iterator[RawSheet]:
    with ZipFile(io.BytesIO(content)) as archive:
        _check_archive(file, archive, len(content))
        for part, kind in _OTHER_DOCUMENTS.items():
            if part_named(archive, part):
                raise unrelated(file, kind)
        main = linked_part(archive, "", "officeDocument", "xl/workbook.xml", "xl/workbook.bin")
        if main and main.lower().endswith(".bin"):
            from portfolio.importing.formats.xlsb import read_xlsb  # it loads xlrd and openpyxl

            yield from read_xlsb(archive, main, wanted, tick)
        elif main:
            yield from read_xlsx(archive, main, content, wanted, tick)
        elif "mimetype" in archive.namelist():
            if b"spreadsheet" not in archive.read("mimetype"):
                raise unrelated(file, "a document of another kind")
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise protected(file)
            yield from read_ods(chunks(archive, "content.xml", tick), wanted)
        else:
            raise unrelated(file, "a ZIP archive")


def _check_archive(file: str, archive: ZipFile, packed: int) -> None:
    parts = archive.infolist()
    if any(part.flag_bits & 0x1 for part in parts):
        raise protected(file)
    unpacked = sum(part.file_size for part in parts)
    earned = max(limits.FREELY_UNPACKED_BYTES, packed * limits.MAX_PACKING_RATIO)
    allowed = min(limits.MAX_UNPACKED_BYTES, earned)
    if unpacked > allowed:
        raise limits.ExcessError(
            f"the workbook unpacks to {unpacked // limits.MEGABYTE:,} MB, "
            f"past the limit of {allowed // limits.MEGABYTE:,} MB for a file of its size"
        )
    # The sizes are only claims. Python stops at a claimed size and then fails the checksum.
    if archive.testzip() is not None:
        raise ValueError("a part fails its checksum")
