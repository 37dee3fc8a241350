"""The types of what callers give for an amount and for a file."""

import os
from decimal import Decimal

TypedAmount = str | int | float | Decimal
File = str | os.PathLike[str]
