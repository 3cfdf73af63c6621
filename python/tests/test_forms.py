"""Each form of tests/untidy-tables again, with other sizes, labels and numbers."""

import datetime
import random

import numpy as np
import pytest
from sheets import REMARKS, Case, Formula, Sheet, off_by_a_bit, outcome, save_csv, save_xlsxwriter

import axial

pytestmark = pytest.mark.filterwarnings("ignore::axial.Notice")
FORMS = {}


def form(refusal=None, may_solve=True, **kind):
    """A form gives its file and options. `refusal` is a part of the message that it may get in place of its optimum."""
    return lambda make: FORMS.setdefault(make.__name__, (make, kind, refusal, may_solve))


def workbook(sheet, **options):
    return save_xlsxwriter(sheet, "costs.xlsx"), options


def text(sheet, **options):
    return save_csv(sheet, "costs.csv"), options


def numbers(*rows, **options):
    return save_csv(Sheet(list(rows)), "costs.txt", " "), options


def with_remarks(sheet, rng):
    remarks = ["checked", *(rng.choice(REMARKS) for _ in sheet.rows[2:])]
    sheet.put(0, sheet.width, [[remark] for remark in (rng.choice(["Remarks", "Status", "Who"]), *remarks)])
    return sheet


@form("formula", may_solve=False)
def formula_never_calculated(case):
    sheet = case.tableau()
    sheet.rows[2][2] = Formula(sheet.rows[2][2], None)
    return workbook(sheet)


@form()
def formula_off_in_the_last_bit(case):
    sheet = case.tableau()
    sheet.rows[1][-1] = off_by_a_bit(sheet.rows[1][-1], case.rng)
    return workbook(sheet)


@form("tableau", square=True)
def total_off_in_the_last_bit(case):
    case.supply, case.demand = [f"{a / 10}" for a in case.supply], [f"{b / 10}" for b in case.demand]
    rows = [[*row, float(amount)] for row, amount in zip(case.costs, case.supply)]
    total = round(sum(map(float, case.supply)), 1)
    return workbook(Sheet([*rows, [*map(float, case.demand), off_by_a_bit(total, case.rng)]]))


@form(decimals=True)
def decimal_flag_and_numeric_cells(case):
    return workbook(case.tableau(), decimal="comma")


@form(assignment=True)
def east_asian_date_header(case):
    days = [datetime.date(2026, 3, 1 + k) for k in range(len(case.sinks))]
    built_in = case.rng.choice([*range(14, 23), *range(27, 37), *range(50, 59)])
    return workbook(Sheet([days, *case.costs], date_format=built_in))


@form(assignment=True)
def times_of_one_day(case):
    case.sources = [datetime.datetime(2026, 5, 4, 6 + k, 15) for k in range(len(case.sources))]
    return workbook(case.long())


@form(assignment=True)
def label_starts_with_hash(case):
    case.sources[case.rng.randrange(3)] = case.rng.choice(["# 1", "#", "#7", "# of spares"])
    return workbook(case.matrix())


@form()
def merged_label_cells(case):
    sheet, width = case.long(), len(case.sinks)
    sheet.merges = [(1 + k * width, 0, (k + 1) * width, 0) for k in range(len(case.sources))]
    return workbook(sheet, marginals=save_csv(case.amounts(), "amounts.csv"))


@form()
def merged_cost_cells(case):
    case.costs[0][1] = case.costs[1][1] = case.costs[0][2] = case.costs[1][2] = 2
    sheet = case.tableau()
    sheet.merges = [(1, 2, 2, 3)]
    return workbook(sheet)


@form()
def empty_first_sheet(case):
    return workbook(Sheet(case.tableau().rows, sheets_before=case.rng.randint(1, 2)))


@form()
def note_beside_the_table(case):
    sheet = case.tableau()
    sheet.put(case.rng.randrange(5), sheet.width + case.rng.randint(0, 3), [["prices of last May"]])
    return workbook(sheet)


def solver_rows(case):
    sheet = case.tableau()
    plan = [[name, *[0] * (len(case.sinks) + 1)] for name in case.sources]
    sheet.put(len(sheet.rows) + 2, 0, [["Shipments", *case.sinks, "Sent"], *plan])
    sheet.move(2, 1)
    sheet.put(0, 0, [["Model"]])
    return sheet


@form('range="B3:', may_solve=False)
def solver_sheet(case):
    return workbook(solver_rows(case))


@form()
def solver_sheet_by_range(case):
    return workbook(solver_rows(case), range=f"B3:{'ABCDEFGHIJK'[len(case.sinks) + 2]}{len(case.sources) + 4}")


def archive(case, first, second):
    np.savez("costs.npz", **{second: case.demand, "costs": case.costs, first: case.supply})
    return "costs.npz", {}


@form(square=True)
def archive_vectors_by_usual_names(case):
    return archive(case, *case.rng.choice(["sd", "rc", "st", "pq", "ab", ("mu", "nu"), ("m9", "m10")]))


@form("which order", may_solve=False, square=True)
def archive_vectors_by_other_names(case):
    return archive(case, *case.rng.choice(["od", "wj", "nm", "ft", ("s2", "d1"), ("have", "want")]))


@form("tableau", surplus=True)
def unbalanced_bare_tableau(case):
    return text(Sheet([*([*row, amount] for row, amount in zip(case.costs, case.supply)), [*case.demand, 0]]))


@form('layout="amounts-first"')
def sizes_amounts_costs(case):
    return numbers(np.shape(case.costs), case.supply, case.demand, *case.costs)


@form('layout="amounts-last"')
def sizes_costs_amounts(case):
    return numbers(np.shape(case.costs), *case.costs, case.supply, case.demand)


@form()
def sizes_then_tableau(case):
    return numbers(np.shape(case.costs), *([*row, amount] for row, amount in zip(case.costs, case.supply)), case.demand)


@form()
def tableau_below_counts(case):
    counts = [["Plants", len(case.sources)], ["Shops", len(case.sinks)], *[[]] * case.rng.randint(0, 1)]
    return text(Sheet(counts + case.tableau().rows))


@form()
def amounts_outside_labels(case):
    rows = [[amount, name, *row] for amount, name, row in zip(case.supply, case.sources, case.costs)]
    return text(Sheet([[None, "Demand", *case.demand], ["Supply", None, *case.sinks], *rows]))


@form()
def a_file_for_each_axis(case):
    tables = [[header, *rows] for header, rows in zip((["plant", "supply"], ["shop", "demand"]), case.axis_tables())]
    files = [save_csv(Sheet(rows), f"{rows[0][1]}.csv") for rows in tables]
    return text(case.rng.choice([case.matrix, case.long])(), marginals=case.rng.sample(files, 2))


@form()
def amounts_in_the_long_table(case):
    header, *rows = case.long(amounts=True).rows
    order = case.rng.choice([(0, 1, 2, 3, 4), (0, 3, 1, 4, 2), (1, 0, 2, 3, 4)])
    return text(Sheet([[row[k] for k in order] for row in (header, *case.rng.sample(rows, len(rows)))]))


@form(assignment=True)
def matrix_with_remarks(case):
    return text(with_remarks(case.matrix(), case.rng))


@form()
def tableau_with_remarks(case):
    return text(with_remarks(case.tableau(), case.rng))


@form()
def amounts_with_remarks(case):
    return text(case.long(), marginals=save_csv(with_remarks(case.amounts(), case.rng), "amounts.csv"))


@form("columns=", may_solve=False, assignment=True)
def lane_minimums(case):
    sheet = case.long()
    name = case.rng.choice(["min qty", "contract", "Mindestmenge", "committed", "note", "z", "at least", "must_ship"])
    entries = case.rng.choice([(0, 1), (None, None, 1), ("1 t", None), ("none", "none", 1), range(len(case.sinks))])
    place = case.rng.randint(0, 3)
    for row, entry in zip(sheet.rows, [name, *(entries[k % len(entries)] for k in range(len(sheet.rows)))]):
        row.insert(place, entry)
    return text(sheet)


@pytest.mark.parametrize("name", FORMS)
def test_a_form_gives_its_optimum_or_its_message(name, in_scratch):
    make, kind, refusal, may_solve = FORMS[name]
    for seed in range(25):
        case = Case(random.Random(f"{name} {seed}"), **kind)
        file, options = make(case)
        found = outcome(file, **options, **case.options)
        if isinstance(found, str):
            assert refusal is not None and refusal in found, (seed, found)
        else:
            assert may_solve and found == case.optimum(), seed


@pytest.mark.parametrize("seed", range(10))
def test_three_axes_in_the_formats_of_benchmarks(seed, in_scratch):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(2, 6))
    cube = rng.integers(1, 99, (size, size, size))
    file, _ = numbers([3], [size] * 3, *cube.reshape(-1, size).tolist())
    assert outcome(file, integer=True) == axial.solve(None, cube, integer=True).objective

    first, second, third = pairs = rng.integers(1, 99, (3, size, size))
    file, _ = numbers([size], *(row for matrix in pairs.tolist() for row in (*matrix, [])))
    summed = first[:, :, None] + second[:, None, :] + third[None, :, :]
    assert outcome(file, integer=True, layout="pairs") == axial.solve(None, summed, integer=True).objective
