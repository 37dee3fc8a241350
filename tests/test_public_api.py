"""The public names are a promise: these sets may grow, and nothing may leave them."""

import portfolio
import portfolio.solver

FUNCTIONS = """add_project all_budgets all_lists all_reports all_scenarios alternatives backup
    change_project clear_department compare delete_list delete_scenario departments export frontier
    import_list list_versions plan projects remove_budget remove_project rename_budget rename_list
    restore_list
    rename_scenario run scenario_runs set_budget set_department show why write_report
    write_template approve withdraw_approval reserve restore review risk reasons roll"""
TYPES = """Alternatives AtMostOne Comparison Department Exclude Force Frontier Imported InputError
    Limit ListVersion MaxSpend MinSpend NoPlanError NotFoundError Picks PortfolioError Project
    Reading Requires Rule Run RunSummary StorageError StoredBudget StoredReport Together Why
    Choice Question After CarryOver CashFlow Delay Discount Fund Rating Scale SingleFund Weight
    Partial Step InOrder NoSkipping FundFor Inflation RunningCost
    Start Within YearBudget Draft MaxChanges Near Reserve Review Risk AtLeast
    NextYear Spent Status"""
SOLVER = "Constraint Problem Proof Shortlist Solution Status StopSearch shortlist solve"


def test_the_public_names_are_just_those_that_we_mean_to_keep():
    assert set(portfolio.__all__) == {*FUNCTIONS.split(), *TYPES.split()}
    assert set(portfolio.solver.__all__) == set(SOLVER.split())


def test_every_public_name_loads_and_is_documented():
    assert all(getattr(portfolio, name).__doc__ for name in portfolio.__all__)
    assert not hasattr(portfolio, "nothing")
