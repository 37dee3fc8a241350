"""The words of a panel's score sheets, written as in `header_words`."""

from portfolio.importing.language.splitting import phrase_of, terms, words_of

_REVIEWERS = terms("""
    reviewer assessor evaluator judge scorer rater panelist panellist member referee juror expert
    reader reviewed scored assessed gutachter gutachterin evaluateur rapporteur evaluador revisor
    valutatore recenzent 심사위원 평가위원 평가자
""")
_BESIDE_A_REVIEWER = terms("name id no number code initials email by panel committee s")
_CONFLICTS = terms("""
    coi c_o_i conflict conflicts conflicted conflict_of_interest conflicts_of_interest recused
    recuse recusal declared_interest interest_declared befangen conflit conflit_d_interets
    conflicto conflicto_de_interes 제척 회피
""")
_NO_SCORES = terms("n_a na abstain abstained abstention absent not_scored not_reviewed enthaltung")
_REMARKS = terms("comment comments note notes remark remarks feedback rationale justification")


def names_reviewers(header: str) -> bool:
    """Tell "Reviewer name" from "Reviewer score"."""
    words = {*words_of(header)}
    return bool(words & _REVIEWERS) and words <= _REVIEWERS | _BESIDE_A_REVIEWER


def names_remarks(header: str) -> bool:
    return not _REMARKS.isdisjoint(words_of(header))


def is_conflict(text: str) -> bool:
    return phrase_of(text) in _CONFLICTS


def is_no_score(text: str) -> bool:
    return not text.strip("-–— ") or phrase_of(text) in _CONFLICTS | _NO_SCORES
