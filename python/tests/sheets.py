"""Random transport problems, the ways in which people lay them out, and the libraries that save them."""

import csv
import datetime
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

import numpy as np
import openpyxl
import pandas as pd
import xlsxwriter

import axial

PLACES = "Oslo Bern Köln Łódź Pécs Riga Cork Lund Bari Faro Brno Linz Split Turku Porto Nancy Genk Kiel".split()
AMOUNT_NAMES = [("Supply", "Demand"), ("Angebot", "Bedarf"), ("Offre", "Demande"), ("Framboð", "Þörf")]
REMARKS = ["checked", "ask Ana", "toll road", "new in May", None, "ok", "-"]


@dataclass
class Formula:
    """Its stored result may be off in the last bit. With no result, it was never calculated."""

    value: float
    result: float | None


@dataclass
class Sheet:
    """Rows of cells, with None for an empty one. Merges are (top, left, bottom, right) from 0, ends included."""

    rows: list
    merges: list = field(default_factory=list)
    hidden_rows: list = field(default_factory=list)
    hidden_columns: list = field(default_factory=list)
    date_format: object = "yyyy-mm-dd hh:mm"
    sheets_before: int = 0

    @property
    def width(self):
        return max(map(len, self.rows))

    def padded(self):
        return [[*row, *[None] * (self.width - len(row))] for row in self.rows]

    def put(self, top, left, rows):
        for number, row in enumerate(rows, top):
            self.rows += [[] for _ in range(number + 1 - len(self.rows))]
            own = self.rows[number]
            own += [None] * (left + len(row) - len(own))
            own[left : left + len(row)] = row

    def move(self, down, right):
        self.rows = [[] for _ in range(down)] + [[None] * right + row for row in self.rows]
        self.merges = [(a + down, b + right, c + down, d + right) for a, b, c, d in self.merges]


class Case:
    """An assignment, or a problem with amounts. Costs are whole or have three decimals."""

    def __init__(self, rng, assignment=False, square=False, decimals=False, surplus=False):
        self.rng = rng
        rows = rng.randint(3, 7)
        columns = rows if square or (assignment and not surplus) else rng.randint(3, 7)
        unit = 1000 if decimals else 1
        self.costs = [[rng.randint(unit, 99 * unit) / unit for _ in range(columns)] for _ in range(rows)]
        if not decimals:
            self.costs = [list(map(int, row)) for row in self.costs]
        total = rng.randint(30, 400)
        self.supply = [1] * rows if assignment else self._split(total + surplus * rng.randint(1, 30), rows)
        self.demand = [1] * columns if assignment else self._split(total, columns)
        self.options = {"allow_surplus": True} if surplus else {}
        names = rng.sample(PLACES, rows + columns)
        self.sources, self.sinks = names[:rows], names[rows:]

    def _split(self, total, count):
        cuts = [0, *sorted(self.rng.sample(range(1, total), count - 1)), total]
        return [high - low for low, high in pairwise(cuts)]

    def optimum(self):
        costs = [[Fraction(str(cost)) for cost in row] for row in self.costs]
        return axial.solve([self.supply, self.demand], costs, **self.options).objective

    def bare(self):
        return Sheet([list(row) for row in self.costs])

    def matrix(self):
        corner = self.rng.choice([None, "from"])
        return Sheet([[corner, *self.sinks], *([name, *row] for name, row in zip(self.sources, self.costs))])

    def tableau(self, names=AMOUNT_NAMES[0]):
        sheet = self.matrix()
        sheet.put(0, sheet.width, [[amount] for amount in (names[0], *self.supply)])
        sheet.rows.append([names[1], *self.demand])
        return sheet

    def long(self, amounts=False):
        rows = [["from", "to", "cost", "supply", "demand"]]
        for source, supply, costs in zip(self.sources, self.supply, self.costs):
            rows += [[source, *route, supply, need] for *route, need in zip(self.sinks, costs, self.demand)]
        return Sheet([row[: 5 if amounts else 3] for row in rows])

    def axis_tables(self):
        """The supplies and the demands, each in an order of its own."""
        pairs = (list(zip(self.sources, self.supply)), list(zip(self.sinks, self.demand)))
        return [list(map(list, self.rng.sample(each, len(each)))) for each in pairs]

    def amounts(self):
        entries = [[axis, *entry] for axis, table in zip(("from", "to"), self.axis_tables()) for entry in table]
        return Sheet([["axis", "label", "amount"], *entries])


def off_by_a_bit(value, rng):
    return Formula(value, float(np.nextafter(value, rng.choice([-np.inf, np.inf]))))


def shown(cell):
    return cell.value if isinstance(cell, Formula) else cell


def save_csv(sheet, file, delimiter=","):
    with open(file, "w", newline="", encoding="utf-8") as out:
        rows = sheet.rows if delimiter == " " else sheet.padded()
        csv.writer(out, delimiter=delimiter).writerows([list(map(shown, row)) for row in rows])
    return file


def save_xlsxwriter(sheet, file):
    with xlsxwriter.Workbook(file) as book:
        for _ in range(sheet.sheets_before):
            book.add_worksheet()
        page = book.add_worksheet()
        dates = book.add_format({"num_format": sheet.date_format})
        covered = _covered_cells(sheet)
        for merge in sheet.merges:
            page.merge_range(*merge, None)
        for i, row in enumerate(sheet.rows):
            for j, cell in enumerate(row):
                if isinstance(cell, Formula):
                    page.write_formula(i, j, f"={cell.value}*1", None, cell.result or 0)
                elif isinstance(cell, datetime.date | datetime.time):
                    page.write_datetime(i, j, cell, dates)
                elif cell is not None and (i, j) not in covered:
                    page.write(i, j, cell)
        for i in sheet.hidden_rows:
            page.set_row(i, options={"hidden": True})
        for j in sheet.hidden_columns:
            page.set_column(j, j, options={"hidden": True})
    return file


def save_openpyxl(sheet, file):
    """It stores no result of any formula."""
    book = openpyxl.Workbook()
    page = book.create_sheet() if sheet.sheets_before else book.active
    for row in sheet.rows:
        page.append([f"={cell.value}*1" if isinstance(cell, Formula) else cell for cell in row])
    for top, left, bottom, right in sheet.merges:
        page.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    for i in sheet.hidden_rows:
        page.row_dimensions[i + 1].hidden = True
    for j in sheet.hidden_columns:
        page.column_dimensions[openpyxl.utils.get_column_letter(j + 1)].hidden = True
    book.save(file)
    return file


def _covered_cells(sheet):
    cells = {(i, j) for a, b, c, d in sheet.merges for i in range(a, c + 1) for j in range(b, d + 1)}
    return cells - {merge[:2] for merge in sheet.merges}


def frames(case):
    """The problem as pandas holds it, each with whether its index is to be written."""
    matrix = pd.DataFrame(case.costs, case.sources, case.sinks)
    if set(case.supply + case.demand) == {1}:
        lanes = matrix.rename_axis(index="from", columns="to").stack().rename("cost")
        return [(matrix, True), (matrix, False), (pd.DataFrame(case.costs), True), (lanes, True)]
    tableau = matrix.assign(Supply=case.supply)
    tableau.loc["Demand"] = [*case.demand, np.nan]
    header, *rows = case.long(amounts=True).rows
    lanes = pd.DataFrame(rows, columns=header)
    return [(tableau, True), (lanes, False), (lanes, True), (lanes.set_index(["from", "to"]), True)]


def outcome(file, **options):
    """The optimum, or the message of a refusal. An infeasible problem raises, as it was misread too."""
    try:
        return axial.solve(axial.read_problem(file, **options)).objective
    except axial.InputError as error:
        return str(error)
