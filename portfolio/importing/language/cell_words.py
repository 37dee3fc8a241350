"""The ordinary words of a project list's cells, written as in `header_words`."""

from portfolio.domain.base.marks import NO, YES

# Labels of rows that sum up a list in some other way than by its total.
SUMMARY_LABELS = """
    budget total_budget available_budget budget_available budget_limit budget_cap available
    remaining remaining_budget budget_remaining balance surplus shortfall difference average mean
    median discount_rate funding_gap total_available funds_available available_funds weight weights
    weighting count minimum maximum min max 예산 잔액 평균 durchschnitt mittelwert differenz gewicht
    gewichtung moyenne solde ponderation presupuesto promedio saldo peso budzet srednia waga
    weighting_factor criteria_weight criteria_weights gewichte poids pesos pesi wagi weging вес
"""

# Labels of a total that have no word for one.
WHOLE_LIST_LABELS = """
    all_projects all_departments all_schemes overall carried_forward brought_forward ubertrag 計 计
"""

# Last words that make "Total ..." the name of a project.
WORKS = """
    upgrade replacement renewal renovation refurbishment rebuild overhaul repair purchase rollout
    study review pilot redesign retrofit migration
"""

# Headings over the sources of a plan's money, and words that may head them or their total.
FINANCING_HEADINGS = """
    financed_by funded_by funding_sources sources_of_funds sources_of_funding sources_of_finance
    finanziert_durch finance_par financiado_por zrodla_finansowania 재원조달
"""
FINANCING_WORDS = """
    financed financing funded funding sources resources revenues 재원 finanzierung einzahlungen
    financement recettes ressources financiacion ingresos finansowanie finansowania dochody
"""

# Kinds of money. A column of one is the cost only where no other could be.
MONEY_WORDS = """
    grant grants loan loans award awarded bid pvc bond bonds borrowing debt receipts reserves fund
    contributions federal 국비 도비 시비 구비 군비 지방채 보조금 zuschuss zuwendung fordermittel
    eigenmittel kredite subvention subventions emprunt subvencion dotacja dofinansowanie contributo
    finanziamento financiamento subsidie dotace dotacia tilskudd tilskud bidrag субсидия субсидии
"""

# Whole labels of the stages of one project.
PHASES = """
    design planning engineering preliminary_engineering pe land land_acquisition acquisition
    right_of_way row construction build equipment contingency inspection phase_1 phase_2 phase_3
    planung grunderwerb bau etudes foncier travaux diseno obra construccion 설계 보상 공사
"""

# How a row starts that is part of the row above.
PART_STARTS = """
    of_which thereof davon darunter dont de_los_cuales de_las_cuales di_cui waarvan w_tym z_tego
    z_toho varav heraf herav в_том_числе из_них у_тому_числі うち 其中
"""

FOOTNOTE_STARTS = """
    note notes nb source sources footnote 주 출처 자료 비고 hinweis anmerkung quelle remarque nota
    notas fuente fonte bron uwaga uwagi zrodlo poznamka zdroj примечание источник 注
"""
STREETS = """
    street st road rd avenue ave av avda lane calle carrer avenida paseo plaza rua rue boulevard via
    piazza strasse str ul ulica ул
"""
RATINGS = """
    very_high high medium moderate low very_low critical none excellent good fair poor 상 중 하 hoch
    mittel niedrig gering eleve moyen faible alto alta medio media bajo baja wysoki sredni niski
"""
# What stands in for an ID that is not yet given.
PLACEHOLDERS = "tbd tba tbc new n_a na none pending neu nouveau nuevo nowy 신규 미정"
PAGE_WORDS = "page seite página pagina strona strana"
DITTO_MARKS = "\" '' 〃 ” ditto idem 同上"

ANSWERS = {
    "yes": YES,
    "no": NO,
    "must": "must force forced",
    "exclude": "exclude excluded",
}
