"""Remakes the tables and plots of docs/paper.md. Each figure is a count, so it is the same on any machine."""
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


def epsilon() -> None:
    rows = [[family, shape, *map(share, measure("epsilon", family, shape, 400))] for family in ("assignment", "random")
            for shape in ["6x6", "2x2x2", "3x3x3", "4x4x4", "6x6x6", "3x3x3x3"]]
    publish(PAGE, "epsilon", table(["Family", "Shape", "ε = 0.99 δ/n_s", "0.1 δ/n_s", "0.01 δ/n_s"], rows))


def picture() -> None:
    """The README's plan."""
    axial, instance = BUILD / "axial", ROOT / "examples" / "supply-chain.json"
    certificate = subprocess.check_output([axial, "solve", instance, "--json"])
    subprocess.run([axial, "plot", instance, "-", "-o", ROOT / "docs/images/plan.svg"], input=certificate, check=True)


if __name__ == "__main__":
    for section in (degeneracy, fractions, pivots, epsilon, picture):
        section()
