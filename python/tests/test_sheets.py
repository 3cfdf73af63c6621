"""A property of all readers: however a problem is decorated and saved, it gives its optimum or a refusal."""

import datetime
import os
import random
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from sheets import (
    AMOUNT_NAMES,
    REMARKS,
    Case,
    Formula,
    frames,
    off_by_a_bit,
    outcome,
    save_csv,
    save_openpyxl,
    save_xlsxwriter,
    shown,
)

pytestmark = pytest.mark.filterwarnings("ignore::axial.Notice")
COUNT = int(os.environ.get("AXIAL_SHEETS", "400"))


def draw_case(rng):
    case = Case(rng, assignment=rng.random() < 0.4, decimals=rng.random() < 0.3, surplus=rng.random() < 0.3)
    count = len(case.sources)
    case.sources = rng.choice(
        [
            *[case.sources] * 4,
            [f"# {k + 1}" for k in range(count)],
            [f"{name}\r\nplant" for name in case.sources],
            [datetime.datetime(2026, 5, 4, 6 + k) for k in range(count)],
            [datetime.time(6 + k, 30) for k in range(count)],
            ["# 1", *case.sources[1:]],
        ]
    )
    return case


def draw_layout(case, rng, is_workbook):
    is_assignment = set(case.supply + case.demand) == {1}
    if rng.random() < 0.7:
        return rng.choice([case.bare, case.matrix])() if is_assignment else case.tableau(rng.choice(AMOUNT_NAMES))
    sheet, width = case.long(amounts=not is_assignment), len(case.sinks)
    for column in (0, 3)[: 1 + (not is_assignment)] if is_workbook and rng.random() < 0.5 else ():
        sheet.merges += [(1 + k * width, column, (k + 1) * width, column) for k in range(len(case.sources))]
    return sheet


def decorate(sheet, rng, is_workbook, stale_formulas):
    """Adds what people put around a table. Nothing here changes the problem."""
    height, width = len(sheet.rows), sheet.width

    def now_and_then():
        return rng.random() < 0.2

    if is_workbook and now_and_then() and not sheet.merges:
        value = sheet.rows[2][2]
        sheet.rows[2][2] = Formula(value, None) if stale_formulas and now_and_then() else off_by_a_bit(value, rng)
    if now_and_then():
        remarks = [rng.choice(["Remarks", "Status", None]), *(rng.choice(REMARKS[:-1]) for _ in range(height - 1))]
        sheet.put(0, width, [[remark] for remark in remarks])
    if now_and_then():
        beside = rng.choice([[["prices of May"]], [["Total cost", 1573]], [[0.19]], [["rate", 2], ["toll", 7]]])
        sheet.put(rng.randrange(height), sheet.width + rng.randint(1, 2), beside)
    if now_and_then():
        plan = [[0 if isinstance(shown(cell), int | float) else cell for cell in row[:width]] for row in sheet.rows]
        below = rng.choice([plan, [["Total cost", 1573]], [["Source: survey of May"]], [["signed", "A. N."]]])
        sheet.put(len(sheet.rows) + rng.randint(1, 2), 0, below)
    if now_and_then():
        above = rng.choice([[["Freight in May"]], [["Sources", height - 1], ["Destinations", width - 1]], [["n", 4]]])
        sheet.move(len(above) + (rng.random() < 0.5 or above[0][0] == "n"), 0)
        sheet.put(0, 0, above)
        if is_workbook and len(above[0]) == 1 and now_and_then():
            sheet.merges.append((0, 0, 0, width - 1))
    if now_and_then():
        sheet.move(rng.randint(0, 2), rng.randint(0, 2))
    sheet.hidden_rows = [2] if now_and_then() else []
    sheet.hidden_columns = [1] if now_and_then() else []
    sheet.sheets_before = int(now_and_then())
    return sheet


def by_sheet(save, ending, stale_formulas=True):
    def write(case, rng, name):
        is_workbook = ending == "xlsx"
        sheet = decorate(draw_layout(case, rng, is_workbook), rng, is_workbook, stale_formulas)
        options = {"decimal": "comma"} if is_workbook and rng.random() < 0.3 else {}
        return save(sheet, f"{name}.{ending}"), options

    return write


def by_pandas(case, rng, name):
    frame, index = rng.choice(frames(case))
    if frame.ndim == 2 and rng.random() < 0.3:
        frame = frame.assign(Remarks=[rng.choice(REMARKS) for _ in range(len(frame))])
    if rng.random() < 0.3:
        frame.to_csv(f"{name}.csv", index=index)
        return f"{name}.csv", {}
    place = {"startrow": rng.randint(0, 2), "startcol": rng.randint(0, 2)}
    frame.to_excel(f"{name}.xlsx", index=index, engine=rng.choice(["openpyxl", "xlsxwriter"]), **place)
    return f"{name}.xlsx", {}


def by_numpy(case, rng, name):
    case.costs = np.round(case.costs).tolist()
    if rng.random() < 0.3:
        np.save(f"{name}.npy", np.asfortranarray(case.costs))
        np.savetxt(f"{name}-a.txt", case.supply, header=rng.choice(["", "supply"]))
        np.save(f"{name}-b.npy", case.demand)
        return f"{name}.npy", {"marginals": [f"{name}-a.txt", f"{name}-b.npy"]}
    first, second = rng.choice(["ab", "sd", "rc", "od", "nm", "wj", ("supply", "demand"), ("rows", "cols")])
    arrays = [(first, case.supply), (second, case.demand), ("M", case.costs)]
    np.savez(f"{name}.npz", **dict(rng.sample(arrays, 3)))
    return f"{name}.npz", {}


WRITERS = {
    "openpyxl": by_sheet(save_openpyxl, "xlsx"),
    "xlsxwriter": by_sheet(save_xlsxwriter, "xlsx"),
    "csv": by_sheet(save_csv, "csv"),
    "pandas": by_pandas,
    "numpy": by_numpy,
}


def saved_cases(writer, write, count):
    for seed in range(count):
        rng = random.Random(f"{writer} {seed}")
        case = draw_case(rng)
        file, options = write(case, rng, f"{writer}-{seed}")
        yield file, {**options, **case.options}, case.optimum()


def expect_optimum_or_refusal(cases):
    outcomes = [(file, outcome(file, **options), optimum) for file, options, optimum in cases]
    answers = [entry for entry in outcomes if not isinstance(entry[1], str)]
    assert [file for file, found, optimum in answers if found != optimum] == []
    assert len(answers) > 0.6 * len(outcomes)  # refusing everything would be safe, but useless


@pytest.mark.parametrize("writer", WRITERS)
def test_a_saved_problem_gives_its_optimum_or_a_refusal(writer, in_scratch):
    expect_optimum_or_refusal(saved_cases(writer, WRITERS[writer], COUNT))


@pytest.mark.skipif(shutil.which("soffice") is None, reason="LibreOffice is not installed")
def test_it_does_so_after_libreoffice_too(in_scratch):
    """LibreOffice may keep the 0 that XlsxWriter stores for a formula, and then nothing in the file shows that."""
    writers = {**WRITERS, "xlsxwriter": by_sheet(save_xlsxwriter, "xlsx", stale_formulas=False)}
    cases = [case for name in ("openpyxl", "xlsxwriter", "pandas") for case in saved_cases(name, writers[name], 30)]
    cases = [case for case in cases if case[0].endswith(".xlsx")]
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*convert, *(file for file, _, _ in cases)], check=True, capture_output=True, timeout=300)
    assert all(Path("saved", file).exists() for file, _, _ in cases)
    expect_optimum_or_refusal((Path("saved", file), options, optimum) for file, options, optimum in cases)
