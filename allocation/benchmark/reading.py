"""Reading files: how time and memory grow with the rows, and what a swollen workbook costs."""

import io
import multiprocessing
import resource
import sys
import time
import zipfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from projects.spreadsheets import read_table, writing
from projects.spreadsheets.limits import MEGABYTE

_HEADER = ["building", "apt", "area", "floor", "rooms", "price", "balcony_m2", "direction", "view"]
_A_BUILDING = 100
_PADDING = {
    "3,000,000 formatted empty cells": ("</sheetData>", '<c r="K9" s="1"/>', 3_000_000),
    "1,000,000 formatted empty rows": ("</sheetData>", '<row r="9" s="1"/>', 1_000_000),
    "2,500,000 cells with no address": ("</sheetData>", "<c/>", 2_500_000),
    "20,000,000 cells with no address": ("</sheetData>", "<c/>", 20_000_000),
    "5,000,000 empty styles": ("</cellXfs>", "<xf/>", 5_000_000),
}


def run(quick: bool) -> None:
    usual = 100 if quick else 1_000
    print(f"A made-up price list of {usual:,} apartments, and one of ten times as many.")
    print("Processor time, and the memory that reading adds, each in a process of its own.")
    for name, write in (("CSV", writing.to_csv), ("XLSX", _to_xlsx)):
        small, large = (_measured(write(_HEADER, _rows(count))) for count in (usual, 10 * usual))
        print(f"  {name:5} {_figures(*small)}; ten times: {_figures(*large)}", end="")
        print(f"; {large[0] / small[0]:.1f} times as long", flush=True)
    print("An XLSX workbook of three apartments, padded with:")
    for name, (place, filler, count) in _PADDING.items():
        content = _padded(place, filler * (count // 100 if quick else count))
        share = " (a hundredth of them)" if quick else ""
        print(f"  {name}{share}: {_figures(*_measured(content))}", flush=True)


def _rows(count: int) -> Iterator[list[Any]]:
    for place in range(count):
        building, number = divmod(place, _A_BUILDING)
        area = 70 + number % 5 * 12.5
        sizes = [area, number // 5, 3 + number % 3, area * 28_000 + number * 1_000, number % 4 * 6]
        yield [building + 1, number + 1, *sizes, "S;W" if number % 2 else "N", number % 3 == 0]


def _to_xlsx(header: list[str], rows: Iterator[list[Any]]) -> bytes:
    return writing.to_xlsx({"New": (header, rows)})


def _padded(place: str, padding: str) -> bytes:
    if padding.startswith("<c"):
        padding = f'<row r="9">{padding}</row>'
    result = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(_to_xlsx(_HEADER, _rows(3)))) as source,
        zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            part = source.read(name).replace(place.encode(), (padding + place).encode())
            target.writestr(name, part)
    return result.getvalue()


def _measured(content: bytes) -> tuple[float, float, int]:
    # A process started by a fork server does not inherit this one's peak of memory.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(_read, content).result()


def _read(content: bytes) -> tuple[float, float, int]:
    """Seconds, megabytes and rows. A first small file pays for the imports."""
    read_table(_to_xlsx(_HEADER, _rows(3)), "first", "new")
    before, start = _peak_megabytes(), time.process_time()
    reading = read_table(content, "table", "new")
    rows = 0 if reading.problems else len(reading.rows)
    return time.process_time() - start, _peak_megabytes() - before, rows


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) / MEGABYTE


def _figures(seconds: float, megabytes: float, rows: int) -> str:
    return f"{f'{rows:,} rows' if rows else 'refused'} in {seconds:.2f} s, {megabytes:.0f} MB"
