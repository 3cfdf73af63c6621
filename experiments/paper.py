"""Remakes the tables and plots of docs/paper.md. Each figure is a count, so it is the same on any machine."""
import math
import statistics
import subprocess

from report import BUILD, ROOT, new_figure, publish, save, table

PAGE = "paper.md"


def measure(kind: str, family: str, shape: str, count: int) -> list[tuple[int, ...]]:
    """One tuple for each quantity that axial_paper_data prints, with a value for each seed."""
    output = subprocess.check_output([str(BUILD / "axial_paper_data"), kind, family, shape, str(count)], text=True)
    return list(zip(*(map(int, line.split()) for line in output.splitlines())))


def share(values: tuple[int, ...], above: int = 0) -> str:
    return f"{100 * sum(value > above for value in values) / len(values):.1f}%"


def cube(size: int, axes: int) -> str:
    return "x".join([str(size)] * axes)


def degeneracy() -> None:
    rows = []
    for shape in ["6x6", "2x2x2", "2x3x2", "3x3x3", "4x4x4", "6x6x6", "3x4x5", "2x2x2x2", "3x3x3x3", "2x2x2x2x2"]:
        even, uneven = (measure("pivots", family, shape, 400) for family in ("assignment", "random"))
        rows.append([shape, share(even[0]), share(even[1]), share(uneven[0]), share(uneven[1])])
    publish(PAGE, "degeneracy", table(["Shape", "Even: degenerate optimum", "Even: a tie on the way",
                                       "Uneven: degenerate optimum", "Uneven: a tie on the way"], rows))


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
    rows = []
    figure = new_figure(6, 3.4)
    plot = figure.subplots()
    for axes, sizes in {2: [4, 8, 16], 3: [2, 4, 8, 12, 16], 4: [2, 3, 4, 6], 5: [2, 3, 4]}.items():
        means = [[statistics.mean(column) for column in measure("pivots", "assignment", cube(n, axes), 20)]
                 for n in sizes]
        rows += [[axes, size, *(f"{value:.1f}" for value in mean[2:])] for size, mean in zip(sizes, means)]
        (line,) = plot.semilogy(sizes, [mean[3] for mean in means], "o-", label=f"{axes} axes")
        plot.semilogy(sizes, [mean[6] for mean in means], "x--", color=line.get_color())
    plot.set(xlabel="size n of each axis", ylabel="pivots at all levels", title="Solid: with (19). Dashed: without.")
    plot.legend(frameon=False)
    save(figure, "pivots.svg")
    publish(PAGE, "pivots", table(["s", "n", "With (19): top master", "all levels", "degenerate",
                                   "Without: top master", "all levels", "degenerate"], rows))


def generic() -> None:
    rows = []
    for shape in ["2x3x2", "3x3x3", "4x4x4", "3x4x5", "3x3x3x3"]:
        even, empty = (measure("generic", family, shape, 400) for family in ("assignment", "zero-marginals"))
        rows.append([shape, *map(share, even + empty)])
    publish(PAGE, "generic", table(["Shape", "Even: degenerate optimum", "Even: a tie on the way",
                                    "With zeros: degenerate optimum", "With zeros: a tie on the way"], rows))


def epsilon() -> None:
    rows = []
    for family, name in {"assignment": "even", "random": "uneven"}.items():
        for shape in ["6x6", "2x2x2", "3x3x3", "4x4x4", "6x6x6", "3x3x3x3"]:
            papers, safe, powers, bounds = measure("epsilon", family, shape, 400)
            works = f"2^−{max(powers) + 1}" if max(powers) >= 0 else "1"
            rows.append([name, shape, share(papers), works, f"2^−{math.log2(min(bounds)):.1f}", share(safe)])
    publish(PAGE, "epsilon", table(["Marginals", "Shape", "0.99 δ/n_s fails", "Works for all", "Proved bound",
                                    "`safe` fails"], rows))


def cycles() -> None:
    rows = []
    names = {"none": "none", "symbolic": "(19)", "generic": "generic"}
    for perturbation, planted, shape, count in [
            ("none", "matching", "3x3x3", 30_000), ("none", "matching", "4x4x4", 30_000),
            ("none", "matching", "8x8x8", 1000), ("symbolic", "matching", "6x6x6", 2000),
            ("symbolic", "staircase", "5x5x3", 4000), ("symbolic", "staircase", "7x7x4", 4000),
            ("symbolic", "staircase", "13x13x7", 400), ("generic", "staircase", "7x7x4", 1000)]:
        output = subprocess.check_output([BUILD / "axial_cycles", planted, perturbation, shape, str(count)], text=True)
        found, _, zeros = output.split()
        rows.append([names[perturbation], planted, shape, count, found, zeros])
    publish(PAGE, "cycles", table(["Perturbation", "Optimum", "Shape", "Instances", "Cycle", "Most weights of 0"],
                                  rows))


def picture() -> None:
    """The README's plan."""
    axial, instance = BUILD / "axial", ROOT / "examples" / "supply-chain.json"
    certificate = subprocess.check_output([axial, "solve", instance, "--json"])
    subprocess.run([axial, "plot", instance, "-", "-o", ROOT / "docs/images/plan.svg"], input=certificate, check=True)


if __name__ == "__main__":
    for section in (degeneracy, generic, epsilon, cycles, fractions, pivots, picture):
        section()
