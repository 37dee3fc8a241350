"""How amounts, times, rules and results are written in the database.

These shapes are part of the released format: change one only with a migration.
"""

from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from typing import Any

from sqlalchemy import JSON, Dialect, Text, TypeDecorator

from portfolio.domain.base.amounts import plain
from portfolio.domain.lists.answers import Answers, RowAnswer
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.results.run import (
    Baseline,
    Conflict,
    DepartmentProof,
    DraftStanding,
    Proof,
    Repair,
    Stability,
)
from portfolio.domain.rules import KINDS, Rule
from portfolio.domain.scenario.project_list import Defaults


class Amount(TypeDecorator[Decimal]):
    """An exact decimal, as text, because SQLite's numbers are floats."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Decimal | None, dialect: Dialect) -> str | None:
        return amount_text(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Decimal | None:
        return _amount(value)


class Moment(TypeDecorator[datetime]):
    """A time with its offset from UTC, as ISO 8601 text."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> str | None:
        return None if value is None else value.isoformat()

    def process_result_value(self, value: str | None, dialect: Dialect) -> datetime | None:
        return None if value is None else datetime.fromisoformat(value)


class Rules(TypeDecorator[tuple[Rule, ...]]):
    """Rules, as a JSON array of objects that each have a `kind`."""

    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: tuple[Rule, ...] | None, dialect: Dialect) -> Any:
        return rules_json(value or ())

    def process_result_value(self, value: Any, dialect: Dialect) -> tuple[Rule, ...]:
        return tuple(map(rule_from, value or ()))


def amount_text(amount: Decimal | None) -> str | None:
    return None if amount is None else plain(amount)


def rules_json(rules: tuple[Rule, ...]) -> list[Any]:
    return [rule_json(rule) for rule in rules]


def record_json(record: Any) -> Any:
    """Return a dataclass as JSON, with amounts as text. None stays None."""

    def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        return {key: plain(each) if isinstance(each, Decimal) else each for key, each in pairs}

    return record and asdict(record, dict_factory=as_object)


def conflict_json(conflict: Conflict | None) -> Any:
    if conflict is None:
        return None
    repairs = [
        record_json(each) | {"add": rule_json(each.add), "drop": rule_json(each.drop)}
        for each in conflict.repairs
    ]
    return record_json(conflict) | {"rules": rules_json(conflict.rules), "repairs": repairs}


def conflict_from(stored: Any) -> Conflict | None:
    if stored is None:
        return None
    return Conflict(
        rules=tuple(map(rule_from, stored["rules"])),
        with_budget=stored["with_budget"],
        minimal=stored["minimal"],
        summary=stored["summary"],
        details=tuple(stored["details"]),
        repairs=tuple(
            Repair(
                text=each["text"],
                budget=_amount(each["budget"]),
                add=each["add"] and rule_from(each["add"]),
                drop=each["drop"] and rule_from(each["drop"]),
            )
            for each in stored["repairs"]
        ),
        minimum_budget=_amount(stored["minimum_budget"]),
    )


def proof_from(stored: Any) -> Proof | None:
    if stored is None:
        return None
    return Proof(
        price=Decimal(stored["price"]),
        price_bound=Decimal(stored["price_bound"]),
        room=_amount(stored["room"]),
        departments=tuple(
            DepartmentProof(each["department"], each["ranked"], _amount(each["depth"]))
            for each in stored["departments"]
        ),
        split_on=tuple(stored["split_on"]),
        with_rules=stored.get("with_rules", False),
    )


def baseline_from(stored: Any) -> Baseline | None:
    if stored is None:
        return None
    amounts = (_amount(stored["cost"]), _amount(stored["objective"]))
    return Baseline(
        *amounts, stored["proven"], stored.get("method", ""), _amount(stored.get("bound"))
    )


def draft_from(stored: Any) -> DraftStanding | None:
    if stored is None:
        return None
    return DraftStanding(Decimal(stored["cost"]), Decimal(stored["objective"]), stored["broken"])


def stability_from(stored: Any) -> Stability | None:
    return None if stored is None else Stability(**stored | {"best": Decimal(stored["best"])})


def check_from(stored: Any) -> TotalCheck:
    if stored is None:
        return TotalCheck()
    amounts = (_amount(stored["printed"]), _amount(stored["summed"]))
    return TotalCheck(stored["verdict"], *amounts, stored["place"])


def defaults_from(stored: Any) -> Defaults:
    if stored is None:
        return Defaults()
    return Defaults(_amount(stored["budget"]), stored["maximize"], stored["time_limit"])


def answers_from(stored: Any) -> Answers:
    if stored is None:
        return Answers()
    fields: dict[str, Any] = {
        key: tuple(each) if isinstance(each, list) else each for key, each in stored.items()
    }
    fields["columns"] = {field: tuple(headers) for field, headers in stored["columns"].items()}
    fields["rows"] = tuple(RowAnswer(**row) for row in stored["rows"])
    return Answers(**fields)


def rule_json(rule: Rule | None) -> Any:
    return rule and {"kind": rule.kind, **rule.stored()}


def rule_from(stored: dict[str, Any]) -> Rule:
    fields = {key: value for key, value in stored.items() if key != "kind"}
    return KINDS[stored["kind"]].from_stored(fields)


def _amount(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)
