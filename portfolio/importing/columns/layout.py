"""Mapping a table's columns to the fields of a project."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.projects import FIELDS
from portfolio.importing.columns.benefit import choose_benefit
from portfolio.importing.columns.cost import choose_cost
from portfolio.importing.columns.decision import GIVEN, REMEMBERED, SEVERAL, Decision, together
from portfolio.importing.columns.evidence import Profile, addends, profiles_of
from portfolio.importing.columns.labels import (
    choose_department,
    choose_id,
    choose_name,
    repeating_id,
)
from portfolio.importing.columns.naming import named_column, with_header
from portfolio.importing.columns.reserved import is_reserved
from portfolio.importing.columns.variants import choose_variant, hinted_variants, name_before
from portfolio.importing.columns.years import year_columns
from portfolio.importing.limits import MAX_COLUMNS_RECOGNISED
from portfolio.importing.notices import Notice, Remark
from portfolio.importing.options import Options
from portfolio.importing.tables.table import Columns, SheetColumn, SheetTable

_CHOOSERS: dict[str, Callable[[Sequence[Profile]], Decision]] = {
    "cost": choose_cost,
    "benefit": choose_benefit,
    "department": choose_department,
    "id": choose_id,
    "name": choose_name,
}


@dataclass(frozen=True, eq=False)
class Layout:
    """A table with a decision on each field. `misnamed` are errors in the user's own names."""

    table: SheetTable
    profiles: Sequence[Profile]
    decisions: Mapping[str, Decision]
    misnamed: tuple[InputError, ...]
    warnings: tuple[Notice, ...]

    @cached_property
    def fields(self) -> dict[str, Columns]:
        decided = ((field, self.decisions[field].columns) for field in FIELDS)
        return {field: columns for field, columns in decided if columns}

    @property
    def is_blocked(self) -> bool:
        return bool(self.misnamed) or any(each.blocks for each in self.decisions.values())

    @property
    def has_cost(self) -> bool:
        """Whether some column is, or by its header could well be, the cost."""
        return "cost" in self.fields or self.decisions["cost"].reason == SEVERAL

    @cached_property
    def field_of(self) -> dict[SheetColumn, str]:
        return {column: field for field, columns in self.fields.items() for column in columns}

    @cached_property
    def cost_indices(self) -> list[int]:
        return [each.index for each in self.fields.get("cost", ())]

    @property
    def cost_profiles(self) -> list[Profile]:
        return [each for each in self.profiles if each.column in self.fields.get("cost", ())]

    @property
    def label_columns(self) -> Columns:
        return (*self.fields.get("id", ()), *self.fields.get("name", ()))

    @property
    def amount_columns(self) -> Columns:
        return (*self.fields.get("cost", ()), *self.fields.get("benefit", ()))

    @property
    def others(self) -> Columns:
        """The columns that stay with each project, among them those that were summed."""
        whole = {columns[0] for columns in self.fields.values() if len(columns) == 1}
        return tuple(column for column in self.table.columns if column not in whole)

    def is_given(self, field: str) -> bool:
        """Tell whether this very command names a field, so that another name would add to it."""
        return self.decisions[field].reason == GIVEN

    def blanks(self, options: Options) -> dict[SheetColumn, str]:
        """Return what the user said that a blank means, in each column that this table has."""
        typed = (*options.earlier.blanks.items(), *options.blanks.items())
        return {column: meaning for name, meaning in typed for column in self.called(name)}

    def called(self, name: str) -> Columns:
        """Find a column by its header or letter, or the cost's or benefit's by that word."""
        with suppress(InputError):
            return (named_column(self.table, name),)
        return self.fields.get(fold(name), ())

    def supposing(self, **fields: Columns) -> "Layout":
        """Return the layout as it would be after some answers."""
        answers = {field: Decision(columns) for field, columns in fields.items()}
        return replace(self, decisions={**self.decisions, **answers})


def lay_out(table: SheetTable, options: Options) -> Layout:
    """Give each field the columns that the user named, or else those that the evidence shows."""
    decisions, misnamed, warnings = _answered(table, options)
    profiles = profiles_of(table, table.columns[:MAX_COLUMNS_RECOGNISED])
    if len(table.columns) > len(profiles):
        warnings.append(f"fields were sought in only the first {len(profiles)} columns")
    sought = [each for each in profiles if not is_reserved(each, options)]
    if scores := [each for each in profiles if fold(each.column.header) in options.scores]:
        decisions.setdefault("benefit", _beside_scores(sought, decisions))
        cost = decisions.get("cost") or choose_cost(_free(sought, decisions))
        if "cost" not in decisions and not cost.columns and cost.reason != SEVERAL:
            among = [each for each in _free(profiles, decisions) if each in (*sought, *scores)]
            decisions["cost"] = choose_cost(among)  # the only money is a criterion too
    decisions = _with_variants(table, sought, decisions)
    if decisions["cost"].is_answered and (left := _other_years(decisions, sought)):
        warnings.append(f"the cost leaves out {some_of([quoted(e.header) for e in left])}")
    told = tuple(Remark(table.sheet, each) for each in warnings)
    return Layout(table, profiles, decisions, tuple(misnamed), told)


def with_like_variants(layouts: Sequence[Layout]) -> list[Layout]:
    """Where one table has variants, the others' column is theirs too, though no project repeats."""
    if not any("variant" in each.fields for each in layouts):
        return list(layouts)
    found = []
    for each in layouts:
        own = tuple(column for column in each.others if column.names_variants)[:1]
        is_settled = "variant" in each.fields or not own
        decisions = {**each.decisions, "variant": Decision(own, "other tables have variants")}
        found.append(each if is_settled else replace(each, decisions=decisions))
    return found


def _with_variants(
    table: SheetTable, profiles: Sequence[Profile], answered: Mapping[str, Decision]
) -> dict[str, Decision]:
    """Hold a column such as "Option" back from the other fields, until it proves ordinary."""
    free, variant = _free(profiles, answered), answered.get("variant")
    held = [] if variant else [e for e in free if e.column.names_variants and e.values]
    if not table.forms and (held or (variant and variant.columns)):
        rest = [each for each in profiles if each not in held]
        own_id = repeating_id([each for each in free if each not in held])
        decisions = _decided(table, rest, {**({"id": own_id} if own_id else {}), **answered})
        if held and not (own_id or decisions["name"].columns or answered.keys() & {"id", "name"}):
            decisions["name"] = name_before(held, _free(rest, decisions)) or decisions["name"]
        variant = variant or choose_variant(held, _columns(decisions))
        if variant.columns:
            return decisions | {"variant": variant}
    decisions = _decided(table, profiles, answered)
    hint = hinted_variants(_free(profiles, decisions), _columns(decisions))
    return decisions | {"variant": answered.get("variant", hint)}


def _decided(
    table: SheetTable, profiles: Sequence[Profile], answered: Mapping[str, Decision]
) -> dict[str, Decision]:
    decisions = dict(answered)
    for field, choose in _CHOOSERS.items():
        if field in decisions:
            continue
        free = _free(profiles, decisions)
        if field == "benefit":
            free = _without_funding(free, decisions["cost"].columns, profiles)
        is_in_forms = table.forms and field not in ("cost", "benefit")
        decisions[field] = Decision() if is_in_forms else choose(free)
    return decisions


def _columns(decisions: Mapping[str, Decision]) -> dict[str, Columns]:
    return {field: each.columns for field, each in decisions.items()}


def _beside_scores(profiles: Sequence[Profile], answered: Mapping[str, Decision]) -> Decision:
    """Where rules compute the benefit, only a column that is plainly one is kept as the list's."""
    plain = [e for e in _free(profiles, answered) if e.meaning.tags == {"benefit"}]
    whole = [each for each in plain if each.number_share == 1 and not each.meaning.period]
    return Decision(together(whole[:1]), "its header names a benefit")


def _other_years(decisions: Mapping[str, Decision], profiles: Sequence[Profile]) -> Columns:
    """A cost that was named year by year must not miss a year that the file has since gained."""
    is_yearly = sum(bool(each.meaning.period) for each in decisions["cost"].columns) > 1
    return together(year_columns(_free(profiles, decisions), "cost")) if is_yearly else ()


def _free(profiles: Sequence[Profile], decisions: Mapping[str, Decision]) -> list[Profile]:
    taken = {column for each in decisions.values() for column in (*each.columns, *each.parts)}
    return [each for each in profiles if each.column not in taken]


def _answered(
    table: SheetTable, options: Options
) -> tuple[dict[str, Decision], list[InputError], list[str]]:
    """Settle the fields that the user named, now or in an earlier import."""
    decisions, misnamed, warnings = {}, [], []
    if options.department_source:
        decisions["department"] = Decision((), GIVEN)
    for field, typed in options.columns.items():
        try:
            columns = tuple(dict.fromkeys(named_column(table, each) for each in typed))
        except InputError as error:
            misnamed.append(error)
            columns = ()
        decisions[field] = Decision(columns, GIVEN)
    for field, earlier in options.earlier.columns.items():
        found = {header: with_header(table, header) for header in earlier}
        if field in decisions:
            continue
        if lost := [quoted(header) for header, columns in found.items() if len(columns) != 1]:
            warnings.append(f"the {field} was chosen anew, as {some_of(lost)} is no longer there")
        else:
            decisions[field] = Decision(tuple(each for (each,) in found.values()), REMEMBERED)
    return decisions, misnamed, warnings


def _without_funding(
    free: Sequence[Profile], cost: Columns, profiles: Sequence[Profile]
) -> list[Profile]:
    """A "Revenue" column that helps to make up the cost is a source of money, and no benefit."""
    whole = next((each for each in profiles if (each.column,) == cost), None)
    shares = addends(whole, profiles) if whole else []
    # One filled column among blanks "adds up" to any column that happens to equal it.
    is_split = sum(bool(each.usual_size) for each in shares) > 1
    return [each for each in free if not (is_split and each in shares)]
