"""Which plan an address shows: a stored run, or a trial on top of one."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from flask import abort, g, request
from werkzeug import Response

from portfolio.domain.base.errors import InputError, PortfolioError
from portfolio.domain.lists.option import OptionKey, keys_of
from portfolio.domain.results.run import Run
from portfolio.planning.lists.catalogue import list_versions
from portfolio.planning.lists.recent import recent_run, stamp_of
from portfolio.planning.output.export import remembered_heading
from portfolio.planning.scenarios.basis import Basis
from portfolio.planning.trials import save, trial as trials
from portfolio.planning.trials.trial import Trial, TrialStep
from portfolio.web import waiting
from portfolio.web.forms.trial_steps import packed, unpacked
from portfolio.web.jobs import Job
from portfolio.web.site import Sent, link, page, site, whole_number

MOST_CHANGES = 1_000
_MOST_RUNS = 10**9


@dataclass(frozen=True)
class Address:
    """A run, the `steps` tried on it, and the most `changes` that they may make to its plan."""

    base: Run
    steps: tuple[TrialStep, ...] = ()
    changes: int | None = None

    @cached_property
    def query(self) -> dict[str, Any]:
        named = {"name": self.base.scenario, "run": self.base.number, "of": stamp_of(self.base)}
        return named | {"try": packed(self.steps), "changes": self.changes}

    def link(self, tab: str = "", **more: Any) -> str:
        return link(f"/scenario{tab}", **(self.query | more))

    @cached_property
    def basis(self) -> Basis:
        """The list as it is now and the run's settings, after the steps."""
        return trials.basis_after(self.base, self.steps, site().db)

    @cached_property
    def latest(self) -> int:
        return save.latest_number(self.base.scenario, site().db)

    @property
    def is_latest(self) -> bool:
        return self.latest == self.base.number

    @property
    def has_newer_list(self) -> bool:
        return list_versions(self.base.list_name, db=site().db)[-1].version > self.base.list_version

    @property
    def other_plan(self) -> tuple[OptionKey, ...] | None:
        """A plan that was chosen holds until the next step, which is solved afresh."""
        return self.steps[-1].other_plan if self.steps else None

    @property
    def without_last_step(self) -> str | None:
        return packed(self.steps[:-1])


@dataclass(frozen=True)
class Shown:
    """What is on screen. While its `search` goes on, or if that was stopped, the trial is the best
    so far. Steps that no longer fit the list have a `problem` in place of a trial.
    """

    address: Address
    trial: Trial | None = None
    search: Job | None = None
    problem: PortfolioError | None = None

    @property
    def run(self) -> Run:
        return self.trial.run if self.trial else self.address.base

    @cached_property
    def mark(self) -> str:
        """Tells this plan from any other that the same address may come to show."""
        run, corrections = self.run, [step.correction for step in self.address.steps]
        which = (run.number, stamp_of(self.address.base))
        rules = [(rule.kind, rule.stored()) for rule in run.rules]
        settings = (run.list_version, corrections, run.budget, run.maximize, rules)
        return waiting.digest((which, settings, run.status, keys_of(run.selected)))

    def refuse_unless_seen(self, mark: str | None) -> None:
        if mark not in (None, self.mark):
            raise InputError(
                "The plan has changed since you saw it, so nothing was done. This is the plan as "
                "it is now."
            )


def address_asked() -> Address:
    if "address" not in g:
        query = request.args
        number = whole_number(query, "run", 1, 1, _MOST_RUNS) if query.get("run") else None
        base = recent_run(query.get("name", ""), number, site().db, query.get("of"))
        changes = whole_number(query, "changes", 0, 0, MOST_CHANGES)
        steps = unpacked(query.get("try", ""))
        g.address = Address(base, steps, changes if steps and query.get("changes") else None)
        g.naming = g.address.query
    address: Address = g.address
    return address


def shown_so_far() -> Shown:
    address = address_asked()
    if not address.steps:
        return Shown(address)
    try:
        job = _search_for(address)
        has_ended = job.is_stopped or job.wait(waiting.PATIENCE_SECONDS)
        if job.is_stopped or not has_ended:  # a stop may have come during the wait
            return Shown(address, job.so_far, job)
        return Shown(address, replace(waiting.awaited(job), base=address.base))
    except PortfolioError as error:
        return Shown(address, problem=error)


def shown_at_last() -> Shown:
    """Wait for the trial, on a page that goes on to ask something about it."""
    shown = shown_so_far()
    if shown.search and not shown.search.is_stopped:
        abort(page("working.html", job=shown.search, again=request.full_path))
    return shown


def search_again(address: Address) -> None:
    site().answers.forget(_search_for(address).token)


def scenario_page(template: str, shown: Shown, sent: Sent, **context: Any) -> Response:
    if shown.problem and not sent.error:
        sent = Sent(sent.typed, shown.problem.problem, shown.problem.questions)
    context["heading"] = remembered_heading(shown.run, site().db)
    return page(template, sent, shown=shown, address=shown.address, run=shown.run, **context)


def _search_for(address: Address) -> Job:
    base, basis, changes = address.base, address.basis, address.changes
    question = (Shown(Address(base)).mark, address.query, basis.version, basis.settings)
    if (other := address.other_plan) is not None:
        return waiting.job_for(
            question, lambda job: trials.try_chosen(base, basis, other, job.progress)
        )
    return waiting.job_for(
        question, lambda job: trials.try_out(base, basis, changes, job.progress, job.offer)
    )
