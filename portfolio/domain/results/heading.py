"""What a report is called, whose it is, and how it is printed."""

from dataclasses import dataclass, replace

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold

PAPERS = ("a4", "letter")
LONGEST_HEADING = 200


@dataclass(frozen=True)
class Heading:
    """None stands for what is remembered, and empty text for the default. `annex` is not kept."""

    title: str | None = None
    organisation: str | None = None
    paper: str | None = None
    annex: bool = False
    brief: bool | None = None

    def checked(self) -> "Heading":
        paper = self.paper and fold(self.paper)
        if paper and paper not in PAPERS:
            raise not_found("paper size", paper, PAPERS)
        title, organisation = _line("title", self.title), _line("organisation", self.organisation)
        return replace(self, title=title, organisation=organisation, paper=paper)


AS_REMEMBERED = Heading()


def _line(what: str, text: str | None) -> str | None:
    if text and len(text) > LONGEST_HEADING:
        raise InputError(
            f"The {what} has {len(text):,} characters, and the limit is {LONGEST_HEADING}."
        )
    return text and " ".join(text.encode(errors="replace").decode().split())
