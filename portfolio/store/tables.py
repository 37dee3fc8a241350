"""The tables. Alembic owns the schema, so every change here needs a new migration.

A `key` is a name folded for comparison, which makes names unique whatever their case.
"""

from datetime import datetime
from decimal import Decimal
from typing import Any

from sqlalchemy import (
    JSON,
    CheckConstraint,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    MetaData,
    Text,
    UniqueConstraint,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from portfolio.domain.rules import Rule
from portfolio.store.encoding import Amount, Moment, Rules

_OPTIONAL_JSON = JSON(none_as_null=True)


class Base(DeclarativeBase):
    # A batch migration loses constraints that have no name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(referred_table_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map = {str: Text, Decimal: Amount, datetime: Moment, float: Double}  # noqa: RUF012


class ListRow(Base):
    __tablename__ = "lists"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    key: Mapped[str] = mapped_column(unique=True)


class VersionRow(Base):
    """Never changed once written. `digest` covers all that a plan can depend on.

    The one exception: format 0001 kept no unit, check or answers. They are null until the same
    files are planned on again.
    """

    __tablename__ = "list_versions"
    __table_args__ = (UniqueConstraint("list_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    list_id: Mapped[int] = mapped_column(ForeignKey("lists.id", ondelete="CASCADE"))
    number: Mapped[int]
    created: Mapped[datetime]
    origin: Mapped[str]
    digest: Mapped[str]
    projects: Mapped[int]
    departments: Mapped[int]
    cost: Mapped[Decimal]
    benefit: Mapped[Decimal | None]
    columns: Mapped[dict[str, list[str]]] = mapped_column(JSON)
    extra_columns: Mapped[list[str]] = mapped_column(JSON)
    sources: Mapped[list[dict[str, Any]]] = mapped_column(JSON)
    rules: Mapped[tuple[Rule, ...]] = mapped_column(Rules)
    ids_generated: Mapped[int]
    unit: Mapped[str | None]
    total_check: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    answers: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    defaults: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    reviews: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON, deferred=True)


class DepartmentRow(Base):
    """A department with the rules set for it in the database. No `min_picks` is no pick rule."""

    __tablename__ = "departments"

    version_id: Mapped[int] = mapped_column(
        ForeignKey("list_versions.id", ondelete="CASCADE"), primary_key=True
    )
    position: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    min_picks: Mapped[int | None]
    max_picks: Mapped[int | None]
    min_spend: Mapped[Decimal | None]
    max_spend: Mapped[Decimal | None]


class ProjectRow(Base):
    """`extra` has one entry for each of the version's extra columns: null, text or [number]."""

    __tablename__ = "projects"
    __table_args__ = (
        ForeignKeyConstraint(
            ["version_id", "department"],
            ["departments.version_id", "departments.position"],
            ondelete="CASCADE",
        ),
        Index(None, "version_id", "department"),
    )

    version_id: Mapped[int] = mapped_column(primary_key=True)
    position: Mapped[int] = mapped_column(primary_key=True)
    code: Mapped[str]
    department: Mapped[int]
    name: Mapped[str]
    cost: Mapped[Decimal]
    benefit: Mapped[Decimal | None]
    extra: Mapped[list[Any] | None] = mapped_column(_OPTIONAL_JSON)
    file: Mapped[str | None]
    sheet: Mapped[str | None]
    row: Mapped[int | None]
    variant: Mapped[str | None]


class BudgetRow(Base):
    __tablename__ = "budgets"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    key: Mapped[str] = mapped_column(unique=True)
    amount: Mapped[Decimal]


class ScenarioRow(Base):
    __tablename__ = "scenarios"
    __table_args__ = (
        CheckConstraint("(budget_id IS NULL) <> (budget IS NULL)", name="one_budget"),
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    key: Mapped[str] = mapped_column(unique=True)
    list_id: Mapped[int] = mapped_column(ForeignKey("lists.id"))
    budget_id: Mapped[int | None] = mapped_column(ForeignKey("budgets.id"))
    budget: Mapped[Decimal | None]
    maximize: Mapped[str]
    time_limit: Mapped[float]
    rules: Mapped[tuple[Rule, ...]] = mapped_column(Rules)
    table_rules: Mapped[tuple[Rule, ...]] = mapped_column(Rules)
    table_path: Mapped[str | None]
    waived: Mapped[tuple[Rule, ...]] = mapped_column(Rules)
    budget_follows: Mapped[bool | None]
    titles: Mapped[dict[str, str] | None] = mapped_column(_OPTIONAL_JSON)  # by kind of report


class RunRow(Base):
    """Only its approval ever changes. A run has a plan exactly when it has a `cost`.

    `risk` is from format 0002, and is only read.
    """

    __tablename__ = "runs"
    __table_args__ = (UniqueConstraint("scenario_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    scenario_id: Mapped[int] = mapped_column(ForeignKey("scenarios.id", ondelete="CASCADE"))
    number: Mapped[int]
    version_id: Mapped[int] = mapped_column(ForeignKey("list_versions.id"))
    created: Mapped[datetime]
    program_version: Mapped[str]
    budget: Mapped[Decimal]
    budget_name: Mapped[str | None]
    maximize: Mapped[str]
    rules: Mapped[tuple[Rule, ...]] = mapped_column(Rules)
    time_limit: Mapped[float]
    seconds: Mapped[float]
    status: Mapped[str]
    engine: Mapped[str]
    cost: Mapped[Decimal | None]
    benefit: Mapped[Decimal | None]
    objective: Mapped[Decimal | None]
    bound: Mapped[Decimal | None]
    proof: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    conflict: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    habit: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    without_picks: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    notes: Mapped[list[str]] = mapped_column(JSON)
    draft: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    stability: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON)
    undoes: Mapped[int | None]  # the number of the run that it takes back
    marks_only: Mapped[bool | None]  # made before figures, sources and groups bound a fund
    in_order: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON, deferred=True)
    approved_at: Mapped[datetime | None]
    approved_note: Mapped[str | None]
    risk: Mapped[Any | None] = mapped_column(_OPTIONAL_JSON, deferred=True)


class SelectionRow(Base):
    __tablename__ = "selections"
    __table_args__ = (
        ForeignKeyConstraint(
            ["version_id", "position"], ["projects.version_id", "projects.position"]
        ),
        Index(None, "version_id", "position"),
    )

    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)
    position: Mapped[int] = mapped_column(primary_key=True)
    version_id: Mapped[int]
    delay: Mapped[int | None]
    fund: Mapped[str | None]
    award: Mapped[Decimal | None]  # null for the whole request


class AnalysisRow(Base):
    """An answer about a run, as `values` writes it, compressed. `work` is what it was allowed."""

    __tablename__ = "analyses"

    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)
    kind: Mapped[str] = mapped_column(primary_key=True)
    parameters: Mapped[str] = mapped_column(primary_key=True)
    work: Mapped[float | None]
    content: Mapped[bytes]


class PreferenceRow(Base):
    __tablename__ = "preferences"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class ReportRunRow(Base):
    """A further run that a report is about, besides the one that holds it."""

    __tablename__ = "report_runs"

    report_id: Mapped[int] = mapped_column(
        ForeignKey("reports.id", ondelete="CASCADE"), primary_key=True
    )
    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)


class ReportRow(Base):
    __tablename__ = "reports"
    __table_args__ = {"sqlite_autoincrement": True}  # noqa: RUF012 (users quote these IDs)

    id: Mapped[int] = mapped_column(primary_key=True)
    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), index=True)
    kind: Mapped[str]
    file_name: Mapped[str]
    created: Mapped[datetime]
    size: Mapped[int]
    sha256: Mapped[str]
    content: Mapped[bytes] = mapped_column(deferred=True)
