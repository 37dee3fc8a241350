"""Choose the best projects for a budget, with a proof and a report.

    run = portfolio.plan("projects.xlsx", budget="5M", picks=2)
    portfolio.export(run, "plan.xlsx")

The names in `__all__`, here and in `portfolio.solver`, are the public API. Those here are declared
in `__init__.pyi` and load on first use, so that a command pays only for the libraries it needs.
"""

import lazy_loader

from portfolio.domain.base.version import VERSION

__version__ = VERSION
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
