"""Remakes the tables and plots of docs/experiments.md. Each figure is a count, so it is the same on any machine.

Usage: paper.py [SECTION...]
"""

import json
import math
import statistics
import subprocess
import sys

from report import BUILD, COLOURS, ROOT, new_figure, publish, save, table

PAGE = "experiments.md"


def measure(kind: str, family: str, shape: str, count: int) -> list[tuple[int, ...]]:
    """One tuple for each quantity that axial_paper_data prints, with a value for each seed."""
    output = subprocess.check_output([str(BUILD / "axial_paper_data"), kind, family, shape, str(count)], text=True)
    return list(zip(*(map(int, line.split()) for line in output.splitlines())))


def percent(values: tuple[int, ...], above: int = 0) -> float:
    return 100 * sum(value > above for value in values) / len(values)


def share(values: tuple[int, ...], above: int = 0) -> str:
    return f"{percent(values, above):.1f}%"


def cube(size: int, axes: int) -> str:
    return "x".join([str(size)] * axes)


def degeneracy() -> None:
    shapes = ["6x6", "2x2x2", "2x3x2", "3x3x3", "4x4x4", "6x6x6", "3x4x5", "2x2x2x2", "3x3x3x3", "2x2x2x2x2"]
    header = [
        "Even: degenerate optimum",
        "Even: a tie on the way",
        "Uneven: degenerate optimum",
        "Uneven: a tie on the way",
    ]
    columns = {
        shape: measure("symbolic", "assignment", shape, 400) + measure("symbolic", "random", shape, 400)
        for shape in shapes
    }
    publish(PAGE, "degeneracy", table(["Shape", *header], [[shape, *map(share, columns[shape])] for shape in shapes]))
    figure = new_figure(7, 3.4)
    plot = figure.subplots()
    for kind, name in enumerate(header):
        plot.bar(
            [place + 0.2 * (kind - 1.5) for place in range(len(shapes))],
            [percent(columns[shape][kind]) for shape in shapes],
            0.2,
            label=name,
        )
    plot.set_xticks(range(len(shapes)), shapes, rotation=30)
    plot.set(ylabel="% of 400 instances, under (19)")
    plot.legend(frameon=False)
    save(figure, "degeneracy.svg")

    rows = []
    for shape in ["4x4", "2x2x2", "2x2x3", "2x3x2", "3x2x2", "2x3x3", "3x2x3", "3x3x2", "3x3x3", "2x2x2x2"]:
        (count,), (degenerate,) = measure("vertices", "assignment", shape, 1)
        rows.append([shape, count, degenerate, f"{100 * degenerate / count:.1f}%"])
    publish(PAGE, "degenerate-vertices", table(["Shape", "Vertices under (19)", "Degenerate", "Share"], rows))


def fractions() -> None:
    rows = []
    figure = new_figure(6, 3.4)
    plot = figure.subplots()
    for axes, sizes in {2: [4, 64], 3: [2, 4, 8, 16, 32, 64], 4: [2, 4, 8, 16, 24], 5: [2, 4, 8, 12]}.items():
        medians = []
        for size in sizes:
            (bits,) = measure("optimum", "assignment", cube(size, axes), 200)
            medians.append(statistics.median(bits))
            rows.append([axes, size, share(bits, 1), f"{medians[-1]:g}", max(bits)])
        plot.plot([axes * size - axes + 1 for size in sizes], medians, "o-", label=f"{axes} axes")
    plot.set(xlabel="Theorem 4's bound, Σ n − s + 1", ylabel="bits of the plan's denominator (median)")
    plot.legend(frameon=False)
    save(figure, "denominators.svg")
    publish(PAGE, "fractions", table(["s", "n", "Fractional", "Denominator, median bits", "Largest"], rows))


def pivots() -> None:
    perturbations = {"None": "x--", "(19)": "o-", "Generic": "s:"}
    rows = []
    figure = new_figure(6, 3.8)
    plot = figure.subplots()
    for colour, (axes, sizes) in zip(COLOURS, {2: [4, 8, 16], 3: [2, 4, 8, 12], 4: [2, 3, 4, 6], 5: [2, 3, 4]}.items()):
        means = [
            [statistics.mean(column) for column in measure("pivots", "assignment", cube(n, axes), 20)] for n in sizes
        ]
        rows += [[axes, size, *(f"{value:.1f}" for value in mean)] for size, mean in zip(sizes, means)]
        for kind, style in enumerate(perturbations.values()):
            plot.semilogy(sizes, [mean[2 * kind] for mean in means], style, color=colour, markersize=4)
        plot.annotate(f"{axes} axes", (sizes[-1], means[-1][2]), (6, 0), textcoords="offset points", color=colour)
    for name, style in perturbations.items():
        plot.plot([], [], style, color="grey", markersize=4, label=name)
    plot.set(xlabel="size n of each axis", ylabel="pivots at all levels", xlim=(1, 18))
    plot.legend(frameon=False, title="Perturbation", loc="lower right")
    save(figure, "pivots.svg")
    header = [word for name in perturbations for word in (f"{name}: pivots", "degenerate")]
    publish(PAGE, "pivots", table(["s", "n", *header], rows))


def published_on(sizes: list[int]) -> str:
    n = sizes[0]
    if sizes == [n, n]:
        return f"{math.factorial(n)} vertices"
    return f"{', '.join(map(str, range(2 * n, 3 * n - 1)))} cells" if sizes == [n, n, n] else ""


def vertices() -> None:
    series = {
        "n×n": [cube(n, 2) for n in range(3, 7)],
        "2×…×2": [cube(2, s) for s in range(3, 6)],
        "other shapes": ["2x2x3", "2x3x3", "3x3x3", "2x2x2x3", "3x3x4"],
    }
    rows = []
    figure = new_figure(7, 3.2)
    plots = figure.subplots(1, 2, sharex=True)
    for name, shapes in series.items():
        points = []
        for shape in shapes:
            command = [str(BUILD / "axial"), "vertices", "--shape", shape, "--up-to-symmetry", "--json"]
            census = json.loads(subprocess.check_output(command))
            count, denominator = int(census["count"]), max(map(int, census["by_denominator"]))
            plans = [vertex["plan"] for vertex in census["vertices"]]
            fractional = sorted({len(plan) for plan in plans if all("/" in entry["amount"] for entry in plan)})
            sizes = list(map(int, shape.split("x")))
            rows.append(
                [
                    shape,
                    count,
                    census["classes"],
                    census["degenerate"],
                    denominator,
                    ", ".join(map(str, fractional)) or "none",
                    published_on(sizes),
                ]
            )
            points.append((math.prod(sizes), count, denominator))
        cells, *columns = zip(*points)
        for plot, column in zip(plots, columns):
            plot.plot(cells, column, "o" if name == "other shapes" else "o-", label=name)
    plots[0].set(xlabel="cells", ylabel="vertices", yscale="log")
    plots[1].set(xlabel="cells", ylabel="largest denominator", yticks=range(1, 6))
    plots[0].legend(frameon=False)
    save(figure, "vertices.svg")
    publish(
        PAGE,
        "vertices",
        table(
            [
                "Shape",
                "Vertices",
                "Up to symmetry",
                "Degenerate",
                "Largest denominator",
                "Cells of a vertex with no whole amount",
                "Published",
            ],
            rows,
        ),
    )


def generic() -> None:
    rows = []
    for shape in ["2x3x2", "3x3x3", "4x4x4", "3x4x5", "3x3x3x3"]:
        even, empty = (measure("generic", family, shape, 400) for family in ("assignment", "zero-marginals"))
        rows.append([shape, *map(share, even + empty)])
    publish(
        PAGE,
        "generic",
        table(
            [
                "Shape",
                "Even: degenerate optimum",
                "Even: a tie on the way",
                "With zeros: degenerate optimum",
                "With zeros: a tie on the way",
            ],
            rows,
        ),
    )


def epsilon() -> None:
    rows = []
    for family, name in {"assignment": "even", "random": "uneven"}.items():
        for shape in ["6x6", "2x2x2", "3x3x3", "4x4x4", "6x6x6", "3x3x3x3"]:
            papers, safe, powers, bounds = measure("epsilon", family, shape, 400)
            works = f"2^−{max(powers) + 1}" if max(powers) >= 0 else "1"
            rows.append([name, shape, share(papers), works, f"2^−{math.log2(min(bounds)):.1f}", share(safe)])
    publish(
        PAGE,
        "epsilon",
        table(["Marginals", "Shape", "0.99 δ/n_s fails", "Works for all", "Proved bound", "`safe` fails"], rows),
    )


def cycles() -> None:
    rows = []
    names = {"none": "none", "symbolic": "(19)", "generic": "generic"}
    for perturbation, planted, shape, count in [
        ("none", "matching", "3x3x3", 30_000),
        ("none", "matching", "4x4x4", 30_000),
        ("none", "matching", "8x8x8", 1000),
        ("symbolic", "matching", "6x6x6", 2000),
        ("symbolic", "staircase", "5x5x3", 4000),
        ("symbolic", "staircase", "7x7x4", 4000),
        ("symbolic", "staircase", "13x13x7", 400),
        ("generic", "staircase", "7x7x4", 1000),
    ]:
        output = subprocess.check_output([BUILD / "axial_cycles", planted, perturbation, shape, str(count)], text=True)
        found, _, zeros = output.split()
        rows.append([names[perturbation], planted, shape, count, found, zeros])
    publish(
        PAGE, "cycles", table(["Perturbation", "Optimum", "Shape", "Instances", "Cycle", "Most weights of 0"], rows)
    )


def picture() -> None:
    """The README's plan."""
    axial, instance = BUILD / "axial", ROOT / "examples" / "supply-chain.json"
    certificate = subprocess.check_output([axial, "solve", instance, "--json"])
    subprocess.run([axial, "plot", instance, "-", "-o", ROOT / "docs/images/plan.svg"], input=certificate, check=True)


if __name__ == "__main__":
    sections = {
        own.__name__: own for own in (degeneracy, generic, epsilon, cycles, fractions, pivots, vertices, picture)
    }
    if unknown := set(sys.argv[1:]) - sections.keys():
        raise SystemExit(f"there is no section {min(unknown)}; the sections are {', '.join(sections)}")
    for name in sys.argv[1:] or sections:
        sections[name]()
