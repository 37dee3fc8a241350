"""The words of a panel's score sheets, written as in `header_words`."""

import re

from portfolio.importing.language.splitting import phrase_of, terms, words_of

_REVIEWERS = terms("""
    reviewer assessor evaluator judge scorer rater panelist panellist member referee juror expert
    reader reviewed scored assessed gutachter gutachterin evaluateur rapporteur evaluador revisor
    valutatore recenzent 심사위원 평가위원 평가자
""")
_BESIDE_A_REVIEWER = terms("name id no number code initials email by panel committee s")
_CONFLICTS = terms("""
    coi c_o_i conflict conflicts conflicted conflict_of_interest conflicts_of_interest recused
    recuse recusal declared_interest interest_declared declaration_of_interest
    declarations_of_interest declared_an_interest declare_an_interest interest_to_declare
    conflict_declared coi_declared befangen conflit conflit_d_interets
    conflicto conflicto_de_interes 제척 회피
""")
_NO_SCORES = terms("n_a na abstain abstained abstention absent not_scored not_reviewed enthaltung")
_REMARKS = terms("comment comments note notes remark remarks feedback rationale justification")
_DENIALS = terms("no not none nil nothing without free kein keine aucun sin")
_NONE = terms("no none nil n_a none_declared")
_RANKS = terms("rank ranking rang position order")
_SUMS = terms("total subtotal sum average avg mean overall weighted rank ranking summe gesamt")
_CLAUSE_END = re.compile(r"[:;,.(–—]| - ")
_WORDED_SCORE = re.compile(r"\s*(\d+(?:[.,]\d+)?)\s*[-–—:=(]\s*[^\W\d]\D*")
_NUMBERED = re.compile(r"(?P<role>[^\W\d_]+)[ _#]*(?P<mark>\d{1,2}|(?<= )[A-Z])(?![^\W_])")


def names_reviewers(header: str) -> bool:
    """Tell "Reviewer name" from "Reviewer score"."""
    words = {*words_of(header)}
    return bool(words & _REVIEWERS) and words <= _REVIEWERS | _BESIDE_A_REVIEWER


def names_remarks(header: str) -> bool:
    return not _REMARKS.isdisjoint(words_of(header))


def numbered_reviewer(header: str) -> tuple[str, str] | None:
    """Split "Reviewer 2: Need" into the reviewer and the rest."""
    for found in _NUMBERED.finditer(header):
        if phrase_of(found["role"]) in _REVIEWERS:
            rest = f"{header[: found.start()]} {header[found.end() :]}".replace("()", "")
            return f"{found['role']} {found['mark']}", rest.strip(" -–—:_/")
    return None


def names_a_sum(header: str) -> bool:
    """Tell whether a column is worked out from a review's scores, as "Total" or "Score" is."""
    words = words_of(header)
    return not _SUMS.isdisjoint(words) or words in (["score"], ["final", "score"])


def names_ranks(header: str) -> bool:
    words = words_of(header)
    return not _RANKS.isdisjoint(words) and {"score", "points"}.isdisjoint(words)


def is_conflict(text: str) -> bool:
    """Tell "COI: I am a trustee" from "COI: none" and "Conflicts with the local plan"."""
    first, *rest = map(phrase_of, _CLAUSE_END.split(text, maxsplit=1))
    return (first in _CONFLICTS and _NONE.isdisjoint(rest)) or phrase_of(text) in _CONFLICTS


def mentions_a_conflict(text: str) -> bool:
    phrase = f"_{phrase_of(text)}_"
    return any(f"_{each}_" in phrase for each in _CONFLICTS)


def denies(text: str) -> bool:
    return not _DENIALS.isdisjoint(words_of(text))


def is_no_score(text: str) -> bool:
    return not text.strip("-–— ") or is_conflict(text) or phrase_of(text) in _NO_SCORES


def score_in(text: str) -> str:
    """Return the 4 of "4 - Good", as a form writes it. Any other text stays as it is."""
    found = _WORDED_SCORE.fullmatch(text)
    return found[1] if found else text
