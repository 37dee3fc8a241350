"""Reading the workbooks that are ZIP archives: .xlsx, .xlsm, .xlsb and .ods."""

import io
from collections.abc import Callable, Iterable
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from portfolio.domain.progress import Progress
from portfolio.domain.text import printable
from portfolio.importing import limits
from portfolio.importing.formats.cells import cells_of
from portfolio.importing.formats.ods import survey_ods
from portfolio.importing.formats.refusals import failing_as_damaged, protected, unrelated
from portfolio.importing.formats.survey import ExcessError, Survey, part_named
from portfolio.importing.formats.xlsb import survey_xlsb
from portfolio.importing.formats.xlsx import survey_xlsx
from portfolio.importing.grid import Cell, Sheet, place_of

_OTHER_DOCUMENTS = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a presentation",
    "index/document.iwa": "an Apple Numbers or Pages document",
}


def read_packed(
    file: str, content: bytes, wanted: Callable[[str], bool], progress: Progress
) -> list[Sheet]:
    """Survey a workbook, and read its values only if it is within the limits."""
    with failing_as_damaged(file, progress) as report, ZipFile(io.BytesIO(content)) as archive:
        try:
            _check_archive(file, archive, len(content))
            allowance, surveys = limits.Allowance(), {}
            phrase = f"Reading {printable(file)}"
            for name, survey in _surveys(file, archive, wanted, lambda: report(phrase)):
                allowance.claim(place_of(file, name), survey.height, survey.width, survey.filled)
                surveys[name] = survey
                if len(surveys) > limits.MAX_SHEETS:
                    raise ExcessError(f"there are more than {limits.MAX_SHEETS:,} sheets")
            return _sheets(file, content, {n: each for n, each in surveys.items() if wanted(n)})
        except ExcessError as excess:
            raise limits.LimitError(printable(file), str(excess)) from None


def _check_archive(file: str, archive: ZipFile, packed: int) -> None:
    parts = archive.infolist()
    if any(part.flag_bits & 0x1 for part in parts):
        raise protected(file)
    unpacked = sum(part.file_size for part in parts)
    earned = max(limits.FREELY_UNPACKED_BYTES, packed * limits.MAX_PACKING_RATIO)
    allowed = min(limits.MAX_UNPACKED_BYTES, earned)
    if unpacked > allowed:
        raise ExcessError(
            f"the workbook unpacks to {unpacked // limits.MEGABYTE:,} MB, "
            f"past the limit of {allowed // limits.MEGABYTE:,} MB for a file of its size"
        )
    # The sizes are only claims. Python stops at a claimed size and then fails the checksum.
    if archive.testzip() is not None:
        raise ValueError("a part fails its checksum")


def _surveys(
    file: str, archive: ZipFile, wanted: Callable[[str], bool], tick: Callable[[], None]
) -> Iterable[tuple[str, Survey]]:
    if part_named(archive, "xl/workbook.xml"):
        return survey_xlsx(archive, wanted, tick)
    if part_named(archive, "xl/workbook.bin"):
        return survey_xlsb(archive, wanted, tick)
    if "mimetype" in archive.namelist():
        if b"spreadsheet" not in archive.read("mimetype"):
            raise unrelated(file, "a document of another kind")
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise protected(file)
        return survey_ods(archive, tick)
    kinds = (kind for part, kind in _OTHER_DOCUMENTS.items() if part_named(archive, part))
    raise unrelated(file, next(kinds, "a ZIP archive"))


def _sheets(file: str, content: bytes, surveys: dict[str, Survey]) -> list[Sheet]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        survey = surveys.get(about.name, Survey())
        sheet = Sheet(
            file,
            about.name,
            _rows(workbook, about.name, survey) if survey.filled else (),
            merged=survey.merged,
            hidden=about.visible != SheetVisibleEnum.Visible,
            hidden_rows=frozenset(survey.hidden_rows),
            hidden_columns=frozenset(survey.hidden_columns),
        )
        sheets.append(sheet)
    return sheets


def _rows(workbook: CalamineWorkbook, name: str, survey: Survey) -> list[list[Cell]]:
    values = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
    values += [[]] * (survey.height - len(values))
    width = max(survey.width, len(values[0]))
    rows = [cells_of(row, width) for row in values]
    for (row, column), fault in survey.faults.items():
        rows[row][column] = fault
    return rows
