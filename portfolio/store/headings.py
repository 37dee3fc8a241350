"""What reports remember: a title by scenario and kind, and the rest for the whole database."""

from sqlalchemy.orm import Session

from portfolio.domain.results.heading import Heading
from portfolio.store.tables import PreferenceRow, ScenarioRow

_SHARED = ("organisation", "paper")


def completed(session: Session, scenario: ScenarioRow, kind: str, given: Heading) -> Heading:
    """Fill in what is not given from what is remembered."""

    def shared(name: str, text: str | None) -> str:
        row = session.get(PreferenceRow, name)
        return text if text is not None else row.value if row else ""

    title = (scenario.titles or {}).get(kind, "") if given.title is None else given.title
    organisation, paper = (shared(name, getattr(given, name)) for name in _SHARED)
    brief = bool(shared("brief", None)) if given.brief is None else given.brief
    return Heading(title, organisation, paper, given.annex, brief)


def remember(session: Session, scenario: ScenarioRow, kind: str, given: Heading) -> None:
    if given.title is not None:
        scenario.titles = (scenario.titles or {}) | {kind: given.title}
    for name in _SHARED:
        if (text := getattr(given, name)) is not None:
            session.merge(PreferenceRow(name=name, value=text))
    if given.brief is not None:
        session.merge(PreferenceRow(name="brief", value="yes" * given.brief))
