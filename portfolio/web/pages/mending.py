"""The remedies that clear the way for something else: the buttons beside a refusal."""

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.planning.trials.save import latest_number
from portfolio.web.site import Form, here, site, whole_number


def mended(form: Form) -> str:
    """Withdraw an approval or delete a scenario, and return to the page that asked for it."""
    db = site().db
    if "withdraw" in form:
        number = whole_number(form, "number", 0, 1, 10**9)
        portfolio.withdraw_approval(form["withdraw"], run=number, db=db)
    elif form.get("seen", type=int) == latest_number(name := form.get("delete_scenario", ""), db):
        portfolio.delete_scenario(name, db=db)
    else:
        raise InputError("The scenario has been run again meanwhile, so it was not deleted.")
    return here()
