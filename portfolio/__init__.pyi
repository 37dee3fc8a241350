"""The public names. Each is declared here alone, and is loaded on first use."""

from .domain.base.errors import (
    InputError as InputError,
    NoPlanError as NoPlanError,
    NotFoundError as NotFoundError,
    PortfolioError as PortfolioError,
    StorageError as StorageError,
)
from .domain.base.questions import Choice as Choice, Question as Question
from .domain.imports.reading import Reading as Reading
from .domain.lists.projects import Project as Project
from .domain.results.catalogue import (
    Department as Department,
    Imported as Imported,
    ListVersion as ListVersion,
    RunSummary as RunSummary,
    StoredBudget as StoredBudget,
    StoredReport as StoredReport,
)
from .domain.results.change import Reserve as Reserve, Review as Review, Risk as Risk
from .domain.results.explanations import (
    Alternatives as Alternatives,
    Comparison as Comparison,
    Frontier as Frontier,
    Why as Why,
)
from .domain.results.next_year import NextYear as NextYear
from .domain.results.run import Run as Run
from .domain.rules import (
    After as After,
    AtLeast as AtLeast,
    AtMostOne as AtMostOne,
    CarryOver as CarryOver,
    CashFlow as CashFlow,
    Delay as Delay,
    Discount as Discount,
    Draft as Draft,
    Exclude as Exclude,
    Force as Force,
    Fund as Fund,
    FundFor as FundFor,
    Inflation as Inflation,
    InOrder as InOrder,
    Limit as Limit,
    MaxChanges as MaxChanges,
    MaxSpend as MaxSpend,
    MinSpend as MinSpend,
    Near as Near,
    NoSkipping as NoSkipping,
    Partial as Partial,
    Picks as Picks,
    Rating as Rating,
    Requires as Requires,
    Rule as Rule,
    RunningCost as RunningCost,
    Scale as Scale,
    SingleFund as SingleFund,
    Spent as Spent,
    Start as Start,
    Status as Status,
    Step as Step,
    Together as Together,
    Weight as Weight,
    Within as Within,
    YearBudget as YearBudget,
)
from .planning.changing import reserve as reserve, review as review, risk as risk
from .planning.explaining import alternatives as alternatives, frontier as frontier, why as why
from .planning.lists.catalogue import (
    all_lists as all_lists,
    delete_list as delete_list,
    departments as departments,
    import_list as import_list,
    list_versions as list_versions,
    projects as projects,
    rename_list as rename_list,
)
from .planning.lists.editing import (
    add_project as add_project,
    change_project as change_project,
    clear_department as clear_department,
    remove_project as remove_project,
    restore_list as restore_list,
    set_department as set_department,
)
from .planning.output.export import (
    all_reports as all_reports,
    export as export,
    write_report as write_report,
)
from .planning.output.files import backup as backup, write_template as write_template
from .planning.rolling.roll import roll as roll
from .planning.scenarios.approval import approve as approve, withdraw_approval as withdraw_approval
from .planning.scenarios.budgets import (
    all_budgets as all_budgets,
    remove_budget as remove_budget,
    rename_budget as rename_budget,
    set_budget as set_budget,
)
from .planning.scenarios.history import (
    all_scenarios as all_scenarios,
    compare as compare,
    delete_scenario as delete_scenario,
    rename_scenario as rename_scenario,
    scenario_runs as scenario_runs,
    show as show,
)
from .planning.scenarios.plan import plan as plan
from .planning.scenarios.run import restore as restore, run as run
from .reports.reasons import reasons as reasons

__version__: str
