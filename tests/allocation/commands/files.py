"""The example project, and changed copies of it."""

import csv
import shutil
from pathlib import Path

ROOT = Path(__file__).parents[3]
EXAMPLES = ROOT / "examples"


def project_options(folder=EXAMPLES):
    return [f"--{kind}={folder / kind}.csv" for kind in ("old", "new", "answers")]


def read_rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({header: None for row in rows for header in row}))
        writer.writeheader()
        writer.writerows(rows)
    return path


def changed(folder, kind, cells, source=EXAMPLES):
    """Options for a copy of a project. `cells` maps a row's index to its new cells."""
    for name in ("old", "new", "answers"):
        shutil.copyfile(source / f"{name}.csv", folder / f"{name}.csv")
    rows = read_rows(folder / f"{kind}.csv")
    write_rows(folder / f"{kind}.csv", [row | cells.get(i, {}) for i, row in enumerate(rows)])
    return project_options(folder)
