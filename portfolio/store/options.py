"""How an option of a project is written, in a run's own plan and in every plan of an analysis."""

from decimal import Decimal

from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.scenario.options import option
from portfolio.store.encoding import amount_text
from portfolio.store.tables import SelectionRow

# In the order of a record. A new part goes last.
COLUMNS = (SelectionRow.position, SelectionRow.delay, SelectionRow.fund, SelectionRow.award)


def option_record(table: ProjectTable, own: Option) -> tuple[object, ...]:
    return table.position(own), own.delay, own.fund, amount_text(own.award)


def option_from(
    table: ProjectTable,
    position: int,
    delay: int | None,
    fund: str | None,
    award: Decimal | str | None,
) -> Option:
    return option(table, position, delay or 0, fund, None if award is None else Decimal(award))
