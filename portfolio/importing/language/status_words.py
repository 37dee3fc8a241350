"""The words of a column of status, written as in `header_words`, and what a cell of them means."""

from portfolio.domain.lists.past import Stage
from portfolio.importing.language.splitting import terms, words_of

STAGE_WORDS: dict[Stage, str] = {
    "completed": """
        completed complete done finished closed closed_out delivered built in_service
        substantially_complete substantially_completed abgeschlossen fertig fertiggestellt erledigt
        construction_complete construction_completed
        beendet termine terminee acheve achevee realise realisee livre cloture completado completada
        terminado terminada finalizado finalizada ejecutado concluido concluida completato
        completata concluso conclusa voltooid afgerond gereed zakonczony zakonczone zakonczona
        zrealizowany zrealizowane dokonceno avslutad afsluttet ferdig valmis завершен завершено
        выполнен выполнено 완료 준공 사업완료 完了 完成 已完成
    """,
    "cancelled": """
        cancelled canceled withdrawn abandoned terminated scrapped stopped discontinued dropped
        storniert abgebrochen gestrichen eingestellt zuruckgezogen annule annulee abandonne
        abandonnee cancelado cancelada anulado anulada annullato annullata geannuleerd vervallen
        anulowany anulowane wycofany zruseno avbruten отменен отменено 취소 폐지 中止 取消 已取消
    """,
    "underway": """
        underway under_way in_progress ongoing on_going started begun active in_construction
        under_construction in_delivery in_execution in_flight on_site wip work_in_progress laufend
        construction_underway construction_started construction_in_progress implementation_underway
        study_underway in_implementation
        begonnen im_bau in_umsetzung in_ausfuhrung en_cours demarre en_travaux en_curso en_ejecucion
        en_marcha iniciado iniciada em_andamento em_curso em_execucao in_corso avviato in_uitvoering
        lopend gestart w_trakcie w_realizacji w_trakcie_realizacji realizowany probiha pagaende
        igangvaerende в_работе выполняется реализуется 진행 진행중 진행_중 추진중 공사중 계속 進行中
        実施中 进行中 在建
    """,
}
# Words that say no more than the status beside them, as in "Project complete" or "2 - Underway".
FILLERS = "project projects status is now already fully currently work works"

_STAGES = {term: stage for stage, listed in STAGE_WORDS.items() for term in terms(listed)}
_FILLERS = terms(FILLERS)


def stage_of(cell: str) -> Stage | None:
    """Read a whole cell. "Not started", "Design complete" and "90% done" are no stage."""
    words = words_of(cell.partition("(")[0])
    return _STAGES.get("_".join(e for e in words if not e.isdigit() and e not in _FILLERS))
