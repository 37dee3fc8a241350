"""The columns that serve a rule, and so are not sought as a project's fields."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from portfolio.domain.base.text import fold
from portfolio.domain.lists.fund_cells import own_headers
from portfolio.domain.lists.uncertainty import range_end
from portfolio.domain.rules import Rating, Rule
from portfolio.domain.rules.kind import of_kind
from portfolio.importing.columns.evidence import Profile
from portfolio.importing.columns.kinds import LEAST_SUM
from portfolio.importing.language.header_meaning import header_role, names_a_resource
from portfolio.importing.options import Options


def is_about_timing(profile: Profile, _: Options) -> bool:
    return header_role(profile.column.header) in ("delay", "after", "start")


def lists_funds(profile: Profile, _: Options) -> bool:
    """A column of "Funds" with amounts in it may well be the cost."""
    return header_role(profile.column.header) == "funds" and profile.is_worded


def counts_a_resource(profile: Profile, _: Options) -> bool:
    """ "Staff 2027" is no year of the cost, unless its figures are sums of money."""
    is_money = profile.meaning.field or profile.currency or profile.usual_size >= LEAST_SUM
    return bool(profile.meaning.period) and names_a_resource(profile.column.header) and not is_money


def is_named_by_a_rule(profile: Profile, options: Options) -> bool:
    """A criterion, a fund's marks or a status. "Cost" itself may be a criterion too."""
    meaning = profile.meaning
    is_plain = meaning.field and meaning.exact and meaning.tier == 0
    funds = {fold(header) for fund in options.funds for header in own_headers(fund)}
    return fold(profile.column.header) in options.scores | funds and not is_plain


def ends_a_range(profile: Profile, _: Options) -> bool:
    """ "Cost high" says how far an estimate may be out, if another column plainly has that."""
    if not (found := range_end(profile.column.header)):
        return False
    others = [each for each in profile.table.columns if not range_end(each.header)]
    plain = {e.meaning.field for e in others if e.meaning.exact} & {"cost", "benefit"}
    years = {"cost" for each in others if each.meaning.bare and each.meaning.period}
    return found[0] in plain | years | {fold(each.header) for each in others}


def is_ignored(profile: Profile, options: Options) -> bool:
    return options.ignores(profile.column.header)


RESERVED: tuple[Callable[[Profile, Options], bool], ...] = (
    is_about_timing,
    lists_funds,
    counts_a_resource,
    is_named_by_a_rule,
    ends_a_range,
    is_ignored,
)


def is_reserved(profile: Profile, options: Options) -> bool:
    return any(check(profile, options) for check in RESERVED)


def with_columns_of(rules: Sequence[Rule], options: Options) -> Options:
    """Note the headers that some rules name, before any is taken for a field."""
    scores = (header for rule in rules if rule.gives_benefit for header in rule.named_columns)
    funds = (header for rule in rules for header in rule.reserved_headers)
    return replace(
        options,
        scores=options.scores | _folded(scores),
        funds=options.funds | _folded(funds),
        rated=options.rated | _folded(rule.word for rule in of_kind(Rating, rules)),
    )


def _folded(headers: Iterable[str]) -> frozenset[str]:
    return frozenset(fold(str(each)) for each in headers)
