"""The third format: a run's analyses, panels, and the runs that a report compares."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "analyses",
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("parameters", sa.Text(), nullable=False),
        sa.Column("work", sa.Double(), nullable=True),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["run_id"], ["runs.id"], name="fk_analyses_runs", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("run_id", "kind", "parameters", name="pk_analyses"),
    )
    op.add_column("runs", sa.Column("undoes", sa.Integer(), nullable=True))
    op.add_column("selections", sa.Column("award", sa.Text(), nullable=True))
    op.add_column("runs", sa.Column("in_order", sa.JSON(), nullable=True))
    op.add_column("runs", sa.Column("marks_only", sa.Boolean(), nullable=True))
    op.execute("""UPDATE runs SET marks_only = 1 WHERE rules LIKE '%"kind":%"fund"%'""")
    op.add_column("list_versions", sa.Column("reviews", sa.JSON(), nullable=True))
    op.create_table(
        "report_runs",
        sa.Column("report_id", sa.Integer(), nullable=False),
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["report_id"], ["reports.id"], name="fk_report_runs_reports", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["run_id"], ["runs.id"], name="fk_report_runs_runs", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("report_id", "run_id", name="pk_report_runs"),
    )
