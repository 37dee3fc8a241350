"""The ordinary words of a project list's headers.

An underscore joins the words of a phrase, and a star stands for the rest of a compound or an
inflection. Case and accents play no part. Chinese, Japanese and Korean terms need no spaces.
"""

HEADER_TERMS = {
    # The field's own word, which beats the other words for that field.
    "cost": """
        cost costs 비용 kosten cout couts coste costes costo costos costi custo custos koszt koszty
        naklady_celkem kostnad kostnader omkostninger kustannus kustannukset стоимость вартість
        κόστος maliyet biaya koltseg kostnadur 費用 费用
    """,
    "spending": """
        capex cap_ex request requested requests budget budgeted expenditure expenditures spend
        spending investment outlay price funding funds appropriation allocation estimate expense
        expenses contract_value bid_value construction_value loan_amt *cost *costs 사업비 예산
        투자비 투자액 요구액 요청액 신청액 소요액 공사비 경비 *kosten kosten* *budget investition
        investitionen investitions* ausgaben auszahlung* *bedarf ansatz preis aufwand *volumen
        investissement depense depenses prix presupuesto inversion gasto gastos precio solicitado
        valor_total pressupost inversio orcamento investimento_total despesa valor_global
        valor_aprovado valor_da_obra spesa stanziamento *kost begroting raming investering
        investeringen budzet naklady wydatki cena kosztorys* wnioskowana wartosc_projektu
        wartosc_zadania wartosc_inwestycji wartosc_ogolem wartosc_calkowita investice rozpocet
        vydaje vydavky pozadovana pozadavek budsjett *kostnad *kustannukset kustannusarvio бюджет
        бюджету расходы затраты витрати кошторис δαπάνη προϋπολογισμός butce odenek anggaran pagu
        buget valoare_totala финансирования фінансування 事業費 予算 工事費 経費 要求額 预算 預算
        投资 投資 经费 經費
    """,
    "amount": """
        amount 금액 betrag *betrag montant importe monto import importo montante *bedrag kwota
        castka ciastka belopp belop beløp beløb сумма сума ποσό tutar osszeg 金額 金额
    """,
    "benefit": """
        benefit benefits 편익 nutzen benefice benefices beneficio beneficios korzysc korzysci baten
        prinos выгода 便益 效益
    """,
    "gain": """
        npv present_value score scores points votes profit saving savings cost_saving cost_savings
        payoff utility revenue revenues vote point_total total_point priority_point apoyos *score
        average_score avg_score mean_score pvb vpn *punktzahl 순현재가치 점수 득표 투표수 효과 이익
        수익 효용 *nutzen nutzwert kapitalwert barwert punkte punktzahl *punkte stimmen gewinn
        ertrag van valeur_actuelle avantage avantages voix gain valor_actual puntos puntuacion
        puntaje votos ganancia punkty punktow punktacja glosy glosow zysk vots suports puntuacio
        pontos pontuacao punteggio punti voti stemmen punten hlasy hlasu hlasov bodu bodov poang
        poeng roster stemmer aanet pisteet балл баллы баллов голосов голоса голосів голоси 得点 点数
        得票 得分 票数 票數 评分 puan
    """,
    "value": "value return returns rating impact 가치 wert bewertung valeur valor wartosc ocena",
    "department": """
        department departments dept 부서 abteilung departement departamento dzial wydzial
        departament dipartimento afdeling odbor avdelning avdeling osasto департамент отдел 部署
        部局 部门 部門
    """,
    "group": """
        division district agency area directorate ministry bureau business_unit cost_centre
        cost_center organisation organization borough ward region team faculty municipality 부문
        본부 기관 부처 지역 자치구 실국 bereich fachbereich geschaftsbereich *bezirk amt
        kostenstelle dezernat ressort referat stadtteil behorde direction arrondissement quartier
        agence ministere secteur distrito agencia direccion ministerio barrio concejalia districte
        barri amministrazione ministero regione quartiere orgao regiao bairro stadsdeel wijk
        dzielnica jednostka obszar osiedle mestska_cast forvaltning namnd bydel район министерство
        zona zone 所管局 担当局 府省 省庁 担当課 所管課 机关 機關 單位 birim müdürlük
    """,
    # Words that mean the department only when the header says nothing else.
    "section": """
        unit service function group office section sector program programme county neighborhood
        neighbourhood portfolio committee council local_authority campus institution segment bu 팀
        분야 programm teilhaushalt gemeinde commune servicio unidad programa comuna municipio
        dependencia secretaria gerencia gmina rejon
    """,
    # Words that mean the department only as a last resort, over values that repeat.
    "proposer": """
        borrower grantee recipient
        sponsor applicant owner jurisdiction authority province state constituency theme
        antragsteller trager bundesland landkreis provincia provincie comune settore freguesia
        concelho gemeente kraj okres obec wojewodztwo powiat kommun kommune lan fylke kunta область
        регион регіон 都道府県 市町村 地区 区县
    """,
    "title": """
        name title 사업명 과제명 명칭 이름 제목 프로젝트명 projektname projekttitel *bezeichnung
        titel nom titre intitule libelle nombre titulo denominacion titol nome titolo denominazione
        designacao naam projectnaam naam_van titel_van nazwa tytul nazev nazov namn navn projektnamn
        prosjektnavn tittel nimi название наименование назва найменування τίτλος nama denumire
        事業名 件名 名称 名稱 課題名 工事名
    """,
    "project": """
        project projects subproject scheme work initiative proposal item 프로젝트 사업 과제 projekt
        projekte *massnahme vorhaben projet projets operation proyecto proyectos actuacion propuesta
        obra projecte actuacio proposta projeto projecto progetto intervento misura projektu zadanie
        zadania akce prosjekt tiltak hanke hankkeen проект проекта проекту проєкт проєкту объект
        iniciativa έργο έργου proje proyek kegiatan proiect объекта мероприятие мероприятия 事業
        项目 項目 計畫 工程
    """,
    "description": """
        description 내용 beschreibung descripcion descripcio descricao descrizione omschrijving opis
        popis beskrivning beskrivelse описание опис 概要 内容 內容
    """,
    "id": "id uid slug identifier 아이디 kennung identifiant identificador identyfikator",
    "code": """
        code ref reference key 코드 cod codigo codi codice referencia kod код コード 代码 代碼
    """,
    "number": """
        no number num nr index 번호 연번 순번 nummer *nummer projektnr numero numer lp cislo номер
        番号 序号 序號 编号 編號
    """,
    "total": """
        total totals subtotal sub_total sum 합계 총계 소계 총액 총합 계 총 gesamt insgesamt summe
        gesamtsumme zwischensumme totaux sous_total somme totales suma razem ogolem lacznie totale
        subtotale totaal subtotaal summa totalt celkem celkove spolu yhteensa osszesen toplam ukupno
        i_alt итого всего разом усього всього 合計 小計 総計 總計 総額 合计 小计 总计
    """,
    # With a year, these head its money, and without one they head years.
    "fiscal": "budget_year funding_year",
    "rank": "rank ranking rang",
    "per": "per pro je par por",
    # A number under such a header is neither a project's cost nor its benefit.
    "derived": """
        order ratio rate % percent percentage pct share roi irr bcr return_on_investment
        value_for_money payback divided cumulative cumulated cum running accumulated average avg
        variance difference remaining balance spent actual actuals encumbered operating opex op_ex
        maintenance risk effectiveness efficiency unit_cost unit_price year_of line population pop
        connections households latitude longitude lat lon lng long latitud longitud days o_m
        porcentaje percentuale pourcentage prozent procent mq sq sqm acres hectares length
        depletion months weeks duration meses mois monate
        recurring max_score maximum_score possible_points points_possible mile_points 순위 비율 누계
        누적 대비 평균 잔액 platz verhaltnis *verhaltnis anteil quote kumuliert* folgekosten
        betriebskosten classement taux cumul cumule cumules puesto posicion ejecutado pagado
        liquidato pagato tasa acumulado acumulada miejsce pozycja wskaznik udzial narastajaco
        skumulowan* poradi podil доля 順位 割合 率 比例 累計 累计
    """,
    # Money that falls before or after the years of a plan.
    "outside": """
        prior previous past to_date carryover carry_over carryforward future beyond later thereafter
        이전 이후 bisher vorjahre folgejahre anterieur* ulterieur* anteriores posteriores
    """,
    # A header with such a word says something about a field, and is not the field.
    "aside": """
        type category class status date note notes comment comments commentary narrative remarks
        source manager contact head department_lead email phone address zip postal file benefit_area
        benefit_district revenue_bond revenue_bonds revenue_implications budget_account
        funding_account cost_account postcode zipcode plz fax telephone
        유형 구분 상태 일자 비고
        담당자 art typ kategorie datum bemerkung leiter categorie statut adresse tipo categoria
        estado fecha tipologia stato indirizzo endereco adres adresa rodzaj kategoria uwagi stav
        poznamka дата адрес адреса статус примечание 備考 备注 備註 住所 地址
    """,
    # Words that change nothing about what a header means.
    "filler": """
        the of in for and all to grand overall estimated est expected planned plan proposed
        projected forecast net capital initial upfront gross weighted final priority business
        strategic functional responsible requesting lead sub fiscal fy fye ffy sfy year years
        per_year per_annum nombre_de required annual adopted approved revised recommended indicative
        order_of_magnitude year_of_expenditure planung cp anualidad responsable 예상 추정 기대 담당
        소관 주관 년도 년 수 액 der des fur geschatzte geplante jahr de du la le l d estime estimee
        prevu prevue previsionnel general nette annee del el en estimado previsto neto ano do da
        geral di della dell complessivo generale stimato geraamde aantal szacunkowy szacowany
        calkowity planowany liczba brutto netto w rok pocet predpokladane odhadovane antal beraknad
        общая загальна количество кількість год года рік 総 总 總 年度 年 額 额 の
    """,
}

# A column headed so tells the rows of one project apart.
LINE_HEADERS = """
    financial_year phase stage activity funding_source source_of_funds fund_source fund source year
    fiscal_year fy leistungsphase bauabschnitt jahr annee etape fase etapa fuente ano anno faza etap
    rok vaihe etapp этап 단계 재원 阶段
"""
VARIANT_HEADERS = """
    variant variants option options alternative alternatives 대안 옵션 variante varianten optionen
    alternativen variantes opcion alternativa wariant opcja alternatywa opcao opzione optie
    alternatief varianta alternativ vaihtoehto вариант варіант 方案 代替案
"""
# Where projects repeat, a column with such a word may name their variants.
VARIANT_HINTS = "scope size scenario version level tier solution szenario umfang escenario zakres"

SHEET_NAMES = {
    "instructions": "instructions",
    "projects": "projects project_list 프로젝트 사업목록 projekte projets proyectos projekty",
    "departments": "departments department 부서 abteilungen departements departamentos dzialy",
    "rules": "rules 규칙 regeln regles reglas reguly",
    "criteria": "criteria criterion weights 평가기준 kriterien criteres criterios kryteria",
    "ratings": "ratings rating 등급 bewertungen notations calificaciones oceny",
    "years": "years year_budgets yearly_budgets annual_budgets 연도 jahre annees anos lata",
    "funds": "funds 재원 fonds fondos fundusze",
}
# The headers of the sheets that give each name a number.
PAIR_HEADERS = {
    "criteria": {
        "name": "criterion criteria column 기준 kriterium critere criterio kryterium",
        "number": "weight weights weighting 가중치 gewicht gewichtung poids ponderation peso waga",
    },
    "ratings": {
        "name": "word rating 등급 wort bewertung mot palabra slowo",
        "number": "number value score points 점수 zahl wert punkte valeur valor liczba punkty",
    },
    "years": {
        "name": "year fiscal_year financial_year fy 연도 jahr annee ano rok",
        "number": "budget amount 예산 betrag montant presupuesto importe budzet kwota",
    },
    "funds": {
        "name": "fund funds fund_name 재원 fonds fondo fundusz",
        "number": "amount budget available amount_available 금액 betrag montant importe kwota",
    },
}
DEFAULT_SHEET_NAMES = """
    sheet table page 시트 tabelle seite feuil feuille hoja arkusz foglio folha planilha plan full
    blad list harok ark taul лист аркуш 工作表
"""
VERSION_WORDS = """
    v version draft final old new original revised copy backup previous current sorted alpha ranked
    base scenario option all master 초안 최종 수정 entwurf alt neu kopie copie brouillon copia
    borrador kopia wersja round funded unfunded awarded awards approved rejected declined withdrawn
    eligible ineligible reserve waitlist contingency completed winners results list applications
"""

RULE_HEADERS = {
    "picks": "picks pick number_of_picks",
    "min picks": "min_picks minimum_picks picks_min min_pick",
    "max picks": "max_picks maximum_picks picks_max max_pick",
    "min spend": "min_spend minimum_spend spend_min min_spending",
    "max spend": "max_spend maximum_spend spend_max max_spending",
    "rule": "rule rules kind",
    "value": "value values applies_to subject",
    "amount": "amount",
    "must": "must must_do must_have must_fund force forced mandatory compulsory obligatory",
    "exclude": "exclude excluded",
    "pin": "must_exclude must_or_exclude force_exclude force_or_exclude",
    "requires": "requires depends_on prerequisite prerequisites",
    "after": "after comes_after starts_after start_after",
    "delay": "max_delay maximum_delay delay_max max_delay_years max_delay_in_years",
    "start": "start start_year starting_year first_year earliest_start",
    "funds": "funds eligible_funds",
}
RESOURCE_WORDS = "staff fte ftes headcount hours crews 인력 stellen stunden etp heures horas etaty"
# Words in the headers of columns that bear on a plan, once a setting names them.
BEARING_WORDS = {
    "status": "status statut estado stato stav статус 상태 진행상태",
    "spent": """
        spent paid expended actuals spend_to_date expenditure_to_date expenditures_to_date
        prior_years previous_years earlier_years
        cost_to_date ausgegeben verausgabt depense_a_ce_jour ejecutado pagado pagato 집행액
    """,
    "minimum": """
        minimum_award min_award minimum_amount min_amount minimum_request minimum_viable
        minimum_grant minimum_funding least_award least_viable mindestbetrag montant_minimum
        min_viable min_request min_grant min_funding minimum_acceptable min_acceptable
    """,
    "source": """
        funding_source funding_sources fund_source source_of_funds source_of_funding
        finanzierungsquelle source_de_financement fuente_de_financiacion zrodlo_finansowania 재원
    """,
    "reviewer": "reviewer reviewers assessor evaluator judge panelist gutachter evaluador 심사위원",
}
APPLICATION_WORDS = "app appl application bid grant submission entry case"
BOUND_WORDS = "min max minimum maximum picks pick cap limit"
