"""The experiment's figures as a table and a bar chart."""

from allocation.commands.text import money, table
from allocation.computation.experiment import Experiment, Figure

CHART_WIDTH = 40
MEASURE_TITLES = {"max_envy": "envy", "max_disproportionality": "disproportionality"}


def experiment_report(experiment: Experiment) -> str:
    figures = sorted(experiment["figures"], key=lambda figure: figure["measure"], reverse=True)
    means = ", ".join(
        f"{money(spread['mean'], 0)} {name}"
        for name, spread in experiment["mean_new_value"].items()
    )
    heading = (
        f"Owners: {experiment['owners']}. Runs: {experiment['runs']}. W = {experiment['bound']:g}."
        f"\nV, the mean value of a new apartment in {experiment['currency']}: {means}."
    )
    return "\n\n".join([heading, _table(figures), _chart(figures)])


def _labels(figure: Figure) -> list[str]:
    return [MEASURE_TITLES[figure["measure"]], figure["plan"], figure["valuations"]]


def _table(figures: list[Figure]) -> str:
    rows = [["Largest", "Payments", "Answers", "Mean", "± s.d.", "Of V", "± s.d.", "From", "To"]]
    for figure in figures:
        cash, share = figure["money"], figure["share"]
        shares = (share["mean"], share["deviation"], share["least"], share["greatest"])
        amounts = [money(cash["mean"], 0), money(cash["deviation"], 0)]
        rows.append([*_labels(figure), *amounts, *(f"{value:z.1%}" for value in shares)])
    return table(rows, text_columns=3)


def _chart(figures: list[Figure]) -> str:
    """Bars grow from a shared zero line: to the left is room to spare."""
    means = [figure["share"]["mean"] for figure in figures]
    low, high = min(0, *means), max(0, *means)
    scale = CHART_WIDTH / ((high - low) or 1)
    rows = [["Largest", "Payments", "Answers", "Mean share of V; left of | is fair", ""]]
    for figure, mean in zip(figures, means, strict=True):
        left, right = "#" * round(-mean * scale), "#" * round(mean * scale)
        rows.append([*_labels(figure), f"{left:>{round(-low * scale)}}|{right}", f"{mean:z.1%}"])
    return table(rows, text_columns=4)
