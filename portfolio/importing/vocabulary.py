"""The ordinary words of project lists in English, Korean, German, French, Spanish and Polish.

Terms are in lower case without accents. An underscore joins the words of a phrase, and a star
stands for the rest of a compound. Korean terms also match inside a longer word.
"""

HEADER_TERMS = {
    # The field's own word, which beats the other words for that field.
    "cost": """
        cost costs 비용 kosten cout couts coste costes costo costos koszt koszty
    """,
    "spending": """
        capex request requested requests budget budgeted expenditure expenditures spend spending
        investment outlay price funding funds appropriation allocation estimate expense expenses
        contract_value bid_value construction_value loan_amt *cost *costs valor_total
        사업비 예산 투자비 투자액 요구액 요청액 신청액 소요액 공사비 경비
        *kosten kosten* *budget investition investitionen investitions* ausgaben auszahlung*
        *bedarf ansatz preis aufwand investissement depense depenses prix presupuesto inversion
        gasto gastos precio solicitado budzet naklady wydatki cena kosztorys* wnioskowana
        wartosc_projektu wartosc_zadania wartosc_inwestycji wartosc_ogolem wartosc_calkowita
    """,
    "amount": "amount 금액 betrag *betrag montant importe monto kwota",
    "benefit": """
        benefit benefits 편익 nutzen benefice benefices beneficio beneficios korzysc korzysci
    """,
    "gain": """
        npv present_value score points votes profit saving savings cost_saving cost_savings
        payoff utility revenue revenues vote point_total total_point priority_point apoyos
        *score average_score avg_score mean_score ranking_score ranking_points pvb vpn *punktzahl
        순현재가치 점수 득표 투표수 효과 이익 수익 효용 *nutzen nutzwert kapitalwert
        barwert punkte punktzahl *punkte stimmen gewinn ertrag van valeur_actuelle avantage
        avantages voix gain valor_actual puntos puntuacion puntaje votos ganancia punkty punktow
        punktacja glosy glosow zysk
    """,
    "value": "value return returns rating impact 가치 wert bewertung valeur valor wartosc ocena",
    "department": """
        department departments dept 부서 abteilung departement departamento dzial wydzial
        departament
    """,
    "group": """
        division district agency area directorate ministry bureau business_unit cost_centre
        cost_center organisation organization borough ward region team faculty municipality
        부문 본부 기관 부처 지역 자치구 실국 bereich fachbereich geschaftsbereich *bezirk amt
        kostenstelle dezernat ressort referat stadtteil behorde
        direction arrondissement quartier agence
        ministere secteur distrito agencia direccion ministerio barrio concejalia dzielnica
        jednostka obszar osiedle
    """,
    # Words that mean the department only when the header says nothing else.
    "section": """
        unit service function group office section sector program programme county neighborhood
        neighbourhood portfolio committee council local_authority campus institution segment bu
        팀 분야 programm teilhaushalt gemeinde commune servicio unidad programa comuna municipio
        dependencia secretaria gerencia gmina rejon
    """,
    "title": """
        name title 사업명 과제명 명칭 이름 제목 프로젝트명 projektname projekttitel *bezeichnung
        titel nom titre intitule libelle nombre titulo denominacion nazwa tytul
    """,
    "project": """
        project projects subproject scheme initiative proposal item 프로젝트 사업 과제 projekt
        projekte *massnahme vorhaben projet projets operation proyecto proyectos actuacion projektu
        zadanie zadania
    """,
    "description": "description 내용 beschreibung descripcion opis",
    "id": "id identifier 아이디 kennung identifiant identificador identyfikator",
    "code": "code ref reference key 코드 codigo referencia kod",
    "number": "no number num nr index 번호 연번 순번 nummer *nummer projektnr numero numer lp",
    "total": """
        total totals subtotal sub_total sum 합계 총계 소계 총액 총합 계 총 gesamt insgesamt summe
        gesamtsumme zwischensumme totaux sous_total somme totales suma razem ogolem lacznie totale
        totaal summa celkem spolu yhteensa osszesen toplam ukupno i_alt итого всего 合計 小計 総計
        合计 小计 总计
    """,
    # A number under such a header is neither a project's cost nor its benefit.
    "derived": """
        rank ranking order ratio rate per % percent percentage pct share roi irr bcr
        return_on_investment value_for_money payback divided cumulative cumulated cum running
        accumulated average avg variance difference remaining balance spent actual actuals
        operating opex maintenance risk effectiveness efficiency unit_cost unit_price
        year_of budget_year funding_year line population pop connections households latitude
        longitude o_m recurring max_score maximum_score possible_points points_possible mile_points
        순위 비율 누계 누적 대비 평균 잔액 rang platz verhaltnis *verhaltnis anteil quote pro je
        kumuliert* folgekosten betriebskosten classement taux par cumul cumule cumules puesto
        posicion tasa por acumulado acumulada miejsce pozycja wskaznik udzial narastajaco
        skumulowan*
    """,
    # Money that falls before or after the years of a plan.
    "outside": """
        prior previous past to_date carryover carry_over carryforward future beyond later
        thereafter 이전 이후 bisher vorjahre
        folgejahre anterieur* ulterieur* anteriores posteriores
    """,
    # A header with such a word says something about a field, and is not the field.
    "aside": """
        type category class status date note notes comment comments commentary narrative remarks
        source manager contact head department_lead email phone address zip postal file
        benefit_area benefit_district revenue_bond revenue_bonds revenue_implications
        유형 구분 상태 일자 비고 담당자 art typ kategorie datum bemerkung leiter categorie statut
        responsable tipo categoria estado fecha rodzaj kategoria uwagi
    """,
    # Words that change nothing about what a header means.
    "filler": """
        the of in for and all to grand overall estimated est expected planned plan proposed
        projected forecast net capital initial upfront gross weighted final priority business
        strategic functional responsible requesting lead sub fiscal fy fye ffy sfy year years
        per_year per_annum nombre_de required annual adopted approved revised recommended indicative
        order_of_magnitude year_of_expenditure planung cp anualidad
        예상 추정 기대 담당 소관 주관 년도 년 수 액 der des fur geschatzte geplante
        jahr de du la le l d des estime estimee prevu prevue previsionnel general nette annee del
        el en estimado previsto neto ano szacunkowy szacowany calkowity planowany liczba brutto
        netto w rok
    """,
}

# Powers of ten that may follow a number in a cell.
SCALES = {
    **dict.fromkeys(["k", "thousand", "tsd", "tys", "천"], 3),
    "만": 4,
    **dict.fromkeys(["m", "mm", "mn", "million", "millions", "millionen", "millones"], 6),
    **dict.fromkeys(["mio", "mln", "백만"], 6),
    "억": 8,
    **dict.fromkeys(["b", "bn", "billion", "mrd", "mld"], 9),
}

# Ways to write one currency, so that a column that uses several is not thought to mix them.
SAME_CURRENCY = {
    "$": "usd us$ dollars",
    "€": "eur euro euros",
    "£": "gbp",
    "₩": "krw 원 ￦",
    "zł": "zl pln",
}

CURRENCIES = """
    usd eur euro euros gbp chf pln zł zl krw 원 jpy cny cad aud nzd sek nok dkk kr czk kč huf inr rs
    mxn brl zar dollars
""".split()  # noqa: SIM905

# Words by which a header or a title says that amounts are in thousands or millions.
SCALE_NAMES = """
    thousand thousands million millions billion billions tausend tsd teur keur meur musd kusd mio
    millionen mrd milliers miles millones tys mln mld mn bn 천원 만원 백만원 억원
""".split()  # noqa: SIM905

# Labels of rows that sum up a list in some other way than by its total.
SUMMARY_LABELS = """
    budget total_budget available_budget budget_available budget_limit budget_cap available
    remaining remaining_budget budget_remaining balance surplus shortfall difference average mean
    median discount_rate funding_gap total_available funds_available available_funds
    count minimum maximum min max 예산 잔액 평균 durchschnitt mittelwert differenz moyenne
    solde presupuesto promedio saldo budzet srednia
"""

# Labels of a total that have no word for one.
WHOLE_LIST_LABELS = """
    all_projects all_departments all_schemes overall carried_forward brought_forward ubertrag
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
    eigenmittel kredite subvention subventions emprunt subvencion dotacja dofinansowanie
"""

# How a row starts that is part of the row above.
PART_STARTS = "of which|thereof|davon|darunter|dont|de l[oa]s cuales|w tym|z tego"

# Last words that make "Total ..." the name of a project.
WORKS = """
    upgrade replacement renewal renovation refurbishment rebuild overhaul repair purchase rollout
    study review pilot redesign retrofit migration
"""

VERSION_WORDS = """
    v version draft final old new original revised copy backup previous current sorted alpha
    ranked base scenario option all master 초안 최종 수정 entwurf alt neu kopie copie brouillon
    copia borrador kopia wersja
"""

DEFAULT_SHEET_NAMES = "sheet table page 시트 tabelle seite feuil feuille hoja arkusz"

FOOTNOTE_STARTS = """
    note notes nb source sources footnote 주 출처 자료 비고 hinweis anmerkung quelle remarque nota
    notas fuente uwaga uwagi zrodlo
"""

SHEET_NAMES = {
    "instructions": "instructions",
    "projects": "projects project_list 프로젝트 사업목록 projekte projets proyectos projekty",
    "departments": "departments department 부서 abteilungen departements departamentos dzialy",
    "rules": "rules 규칙 regeln regles reglas reguly",
}

RULE_HEADERS = {
    "picks": "picks pick number_of_picks",
    "min picks": "min_picks minimum_picks picks_min min_pick",
    "max picks": "max_picks maximum_picks picks_max max_pick",
    "min spend": "min_spend minimum_spend spend_min min_spending",
    "max spend": "max_spend maximum_spend spend_max max_spending",
    "rule": "rule rules kind",
    "value": "value values applies_to subject",
    "amount": "amount",
    "must": "must must_do must_have must_fund force forced",
    "exclude": "exclude excluded",
    "pin": "must_exclude must_or_exclude force_exclude force_or_exclude",
    "requires": "requires depends_on prerequisite prerequisites",
}

ANSWERS = {
    "yes": "yes y x 1 true ✓ ✔ 예 ja oui si tak",
    "no": "no n 0 false none n_a 아니오 아니요 nein non nie",
    "must": "must force forced",
    "exclude": "exclude excluded",
}
