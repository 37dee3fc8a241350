"""Reading project lists as people keep them. `pipeline` shows the steps in order."""

from portfolio.importing.pipeline import read_list
from portfolio.importing.previewing import preview
from portfolio.importing.rules.corrections import with_rule_cells
from portfolio.importing.rules.from_columns import is_rule_column
from portfolio.importing.rules.from_workbook import read_department_table
from portfolio.importing.template import template_bytes

__all__ = [
    "is_rule_column",
    "preview",
    "read_department_table",
    "read_list",
    "template_bytes",
    "with_rule_cells",
]
