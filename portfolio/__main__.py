"""`python -m portfolio` is the `portfolio` command."""

from portfolio.cli import main

main()
