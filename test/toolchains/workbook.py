"""Writes workbooks with openpyxl into a folder, and prints what it reads back from each, as JSON."""

import datetime as dt
import json
import random
import sys
from pathlib import Path

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH


def values() -> list[object]:
    chance = random.Random(1)
    made: list[object] = [True, False, None, CellRichText("a", TextBlock(InlineFont(b=True), "b"))]
    for _ in range(50):
        seconds = dt.timedelta(seconds=chance.randrange(1, 86_400))
        moment = dt.datetime(1905, 1, 1) + dt.timedelta(days=chance.randrange(60_000)) + seconds
        text = "".join(chance.choices('ab é😀"\t\n,;<&#', k=8))
        made += [f"a{text}z", chance.randrange(-(10**15), 10**15), chance.randrange(1, 800, 2) / 8]
        made += [moment, moment.date(), moment.time(), seconds * chance.randrange(1, 99)]
    return made


def text_of(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, dt.date | dt.time):
        return value.isoformat().replace("T00:00:00", "")
    return "" if value is None else str(value)


def write_and_read(path: Path, epoch: dt.datetime, iso_dates: bool) -> list[str]:
    book = openpyxl.Workbook(iso_dates=iso_dates)
    book.epoch = epoch
    sheet = book.worksheets[0]
    sheet.append(["uri", "value"])
    for value in [*values(), "merged", "hidden"]:
        sheet.append(["urn:a", value])
    sheet.merge_cells(f"B{sheet.max_row - 1}:B{sheet.max_row}")
    book.save(path)
    rows = openpyxl.load_workbook(path).worksheets[0].iter_rows(min_row=2, values_only=True)
    return [text_of(value) for _, value in rows]


kinds = {"1900": (WINDOWS_EPOCH, False), "1904": (MAC_EPOCH, False), "iso": (WINDOWS_EPOCH, True)}
paths = {Path(sys.argv[1], f"{name}.xlsx"): kind for name, kind in kinds.items()}
print(json.dumps({str(path): write_and_read(path, *kind) for path, kind in paths.items()}))
