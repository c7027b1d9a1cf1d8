"""The yardstick for start-up: a minimal program on Typer, a Rich table and YAML."""

import typer
import yaml
from rich.console import Console
from rich.table import Table


def main(usage: str = "0"):
    table = Table("item", "value")
    table.add_row(yaml.safe_load("name: usage")["name"], usage)
    Console().print(table)


typer.run(main)
