"""Remakes the tables and plots of docs/benchmarks.md. Arguments name the sections to run; the default is all."""

import json
import os
import re
import statistics
import sys
from importlib import metadata
from pathlib import Path

import instances
import workloads
from after_optimum import analysis
from instances import FOLDER, outside_data
from many_marginals import electrons, outcomes, value_at_risk
from package import python, warm
from points import barycenters, clouds, groups, images, many_clouds, pairs
from report import BUILD, PAGE, new_figure, publish, save, table
from small_calls import calls
from solvers import (
    PEER_LIMIT,
    against_lp_solvers,
    clp,
    lead,
    pot,
    qsopt_ex,
    require_same_optimum,
    run_axial,
    scipy,
    summary,
    time_and_megabytes,
    timed,
)
from stages import stages
from verified import verified
from whole import cubes, whole
from wider import rectangular, sparse, twins


def hardware() -> None:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["unknown"]
    flags = [flag for flag in ("avx2", "avx512f") if flag in Path("/proc/cpuinfo").read_text()]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    compiler = timed(["c++", "--version"])[1].splitlines()[0]
    start = statistics.median(timed([BUILD / "axial", "--version"])[0] for _ in range(15))
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in ("POT", "SciPy", "highspy"))
    publish(
        PAGE,
        "hardware",
        f"{processor[0]} ({', '.join(flags)}), {os.cpu_count()} cores, {memory:.0f} GiB; "
        f"{compiler}.\nThe peers are {versions}, and Debian's Clp and QSopt_ex.\n"
        f"Starting the process alone takes {start:.3f} s.",
    )


def peers() -> None:
    names = ["Clp", "HiGHS", "QSopt_ex"]
    rows, all_timings, ratios = [], [], []
    for family, shape in instances.MAIN_SET:
        file = instances.as_npy(family, shape)
        mps = instances.as_mps(file)
        ours = run_axial(file)
        theirs = [*against_lp_solvers(ours, mps), require_same_optimum(ours, qsopt_ex(mps, PEER_LIMIT), "QSopt_ex")]
        mps.unlink()
        ratio, text = lead(ours, theirs[:2])
        ratios.append(ratio)
        all_timings.append([ours, *theirs])
        megabytes = time_and_megabytes(file)[1]
        rows.append([f"{family} {shape}", ours, f"{megabytes:.0f}", *theirs, text, lead(ours, theirs[2:])[1]])
    publish(
        PAGE,
        "peers",
        table(["Instance", "Axial", "MB", *names, "Over floating point", "Over exact"], rows) + summary(ratios),
    )

    figure = new_figure(7.5, 3.6)
    plot = figure.subplots()
    for k, name in enumerate(["Axial (exact, certified)", *names]):
        marks = [timings[k] for timings in all_timings]
        (dots,) = plot.semilogx([], [], "o", label=name)
        for row, timing in enumerate(marks):
            plot.semilogx(timing.seconds, row, "o" if timing.objective is not None else ">", color=dots.get_color())
    plot.set_yticks(range(len(rows)), [row[0] for row in rows])
    plot.set(xlabel="seconds (a triangle: cut off)", ylim=(len(rows) - 0.5, -0.5))
    plot.grid(axis="y", color="#eeeeee")
    plot.legend(frameon=False, ncol=3, loc="lower center", bbox_to_anchor=(0.5, 1))
    save(figure, "peers.svg")


def many_axes() -> None:
    rows, ratios = [], []
    for name in workloads.MANY_AXES:
        file = workloads.write(name)
        ours = run_axial(file)
        mps = instances.as_rounded_mps(file)
        theirs = against_lp_solvers(ours, mps, instances.as_arrays(file)[2])
        mps.unlink()
        ratio, text = lead(ours, theirs)
        ratios.append(ratio)
        rows.append([name, ours, *theirs, text])
    publish(PAGE, "many_axes", table(["Instance", "Axial", "Clp", "HiGHS", "Peer / Axial"], rows) + summary(ratios))


def two_axes() -> None:
    rows, ratios = [], []
    for name in [*workloads.TWO_AXES, "DOTmark 32×32"]:
        file = workloads.write(name) if name in workloads.TWO_AXES else instances.dotmark()
        if file is None:
            continue
        ours = run_axial(file)
        theirs = [require_same_optimum(ours, pot(file), "POT")]
        if assignment := scipy(file, theirs[0].seconds):
            theirs.append(require_same_optimum(ours, assignment, "SciPy"))
        ratio, text = lead(ours, theirs)
        ratios.append(ratio)
        rows.append([name, ours, theirs[0], assignment or "", text])
    publish(PAGE, "two_axes", table(["Instance", "Axial", "POT", "SciPy", "Peer / Axial"], rows) + summary(ratios))


def kernels() -> None:
    output = timed(
        [
            BUILD / "axial_kernels",
            "--benchmark_format=json",
            "--benchmark_time_unit=ms",
            "--benchmark_repetitions=9",
            "--benchmark_min_time=0.1",
            "--benchmark_enable_random_interleaving=true",
        ]
    )[1]
    took = {
        b["run_name"].removesuffix("/real_time"): b["real_time"]
        for b in json.loads(output)["benchmarks"]
        if b.get("aggregate_name") == "median"
    }

    def against(name: str, base: str) -> list[str]:
        ratio = took[name] / took[base]
        return [f"{took[name]:.1f}", f"{took[base]:.1f}", f"{ratio:.2f}"]

    passes = [
        [f"{kind}, {word}", *against(f"{kind}/{word}", f"read/{word}")]
        for kind in ("pricing", "checker")
        for word in ("int32", "int64")
    ]
    publish(PAGE, "passes", table(["Pass", "ms", "Reading, ms", "Ratio"], passes))
    kinds = {
        "decimals": "16-digit decimals",
        "float64": "float64",
        "fractions": "fractions, denominators to 1000",
        "outliers": "integers, with 0.1% at 1e32",
    }
    types = [[text, *against(f"solve_with/{kind}", "solve_with/integers")] for kind, text in kinds.items()]
    publish(PAGE, "types", table(["Costs", "ms", "Integers, ms", "Ratio"], types))
    rivals = [
        [task, f"{took['own/' + task]:.3g}", library, f"{took[name]:.3g}"]
        for name in sorted(took)
        for library, task in [name.split("/", 1)]
        if library in ("Clp", "CoinUtils", "LEMON", "FLINT")
    ]
    publish(PAGE, "rivals", table(["Kernel", "Ours, ms", "Library", "ms"], rivals))


def scale() -> None:
    rows = []
    for family, size in [("random", 100), ("random", 300), ("barycenter", 300), ("random", 600), ("random", 1000)]:
        file = instances.large_random(size) if family == "random" else instances.as_npy(family, f"{size}x{size}x{size}")
        os.sync()
        stored = file.with_suffix(".npy").stat().st_size / 1e6
        runs = [min(time_and_megabytes(file, "--threads", n) for _ in range(3 if size <= 300 else 1)) for n in (1, 2)]
        peak = max(megabytes for _, megabytes in runs)
        rows.append(
            [
                f"{family} {size}³",
                f"{runs[0][0]:.3g}",
                f"{runs[1][0]:.3g}",
                f"{runs[0][0] / runs[1][0]:.2f}×",
                f"{stored:.0f}",
                f"{peak:.0f}",
            ]
        )
        file.with_suffix(".npy").unlink()
    publish(PAGE, "scale", table(["Instance", "1 thread", "2 threads", "Gain", "File, MB", "Peak, MB"], rows))


def thin() -> None:
    rows = []
    for others in ([10], [12, 10]):
        for length in (40000, 4000) if len(others) == 1 else (8000, 800):
            weights, costs = workloads.weighted(workloads.Random(instances.SEED), [length, *others])
            times = []
            for place in range(costs.ndim):
                order = [*range(1, place + 1), 0, *range(place + 1, costs.ndim)]
                file = workloads.save("thin", [weights[axis] for axis in order], costs.transpose(order).copy())
                times.append(run_axial(file, repeats=9))
            rows.append(["x".join(map(str, costs.shape)), times[0], times[1] if len(times) > 2 else "", times[-1]])
    publish(PAGE, "thin", table(["Shape", "Long axis first", "In the middle", "Last"], rows))


def rings() -> None:
    rows = []
    for axes, size in [(10, 30), (10, 60), (8, 120), (12, 70)]:
        times = []
        for seed in range(instances.SEED, instances.SEED + 5):
            file = instances.as_json("ring", "x".join([str(size)] * axes), seed)
            times.append(run_axial(file, repeats=1).seconds)
        pairs = [[run_axial(file, "--threads", n, repeats=1).seconds for n in (1, 2)] for _ in range(3)]
        gain = statistics.median(one / two for one, two in pairs)
        rows.append(
            [
                f"{axes} axes of {size}",
                f"{min(times):.2f}",
                f"{statistics.median(times):.2f}",
                f"{max(times):.2f}",
                f"{gain:.2f}×",
            ]
        )
    publish(PAGE, "rings", table(["Ring", "Least", "Median", "Most", "Gain of a second thread"], rows))


def paper_method() -> None:
    cases: list[tuple[str, Path, list[str]]] = []
    if folder := outside_data("balas-saltzman"):
        sizes = {file: re.findall(r"-n(\d+)-", file.name)[0] for file in sorted(folder.glob("*-n*-*.txt"))}
        for file in sorted(sizes, key=lambda file: int(sizes[file])):
            cases.append((file.stem, file, ["--shape", "x".join([sizes[file]] * 3)]))
    for size, axes in [(4, 4), (6, 4), (8, 4), (3, 5), (4, 5), (5, 5)]:
        shape = "x".join([str(size)] * axes)
        cases.append((f"assignment {shape}", instances.as_json("assignment", shape), []))
    rows = []
    for name, file, options in cases:
        numeric = run_axial(file, *options, "--epsilon", "1/1000000000", repeats=3)
        symbolic = require_same_optimum(numeric, run_axial(file, *options, "--epsilon", "symbolic", repeats=3), name)
        counts = json.loads((FOLDER / "certificate.json").read_text())["counts"]
        ratio = symbolic.seconds / numeric.seconds
        rows.append([name, counts["master_pivots"], counts["pivots"], symbolic, numeric, f"{ratio:.1f}"])
    publish(
        PAGE,
        "paper_method",
        table(["Instance", "Master pivots", "At all levels", "Symbolic ε", "ε = 10⁻⁹", "Ratio"], rows),
    )


def terms() -> None:
    files = {
        f"{family}, {axes} axes of {size}": instances.as_json(family, "x".join([str(size)] * axes))
        for family, axes, size in [("multistage", 12, 60), ("star", 8, 40), ("ring", 9, 25)]
    }
    euler = outside_data("euler-51x6.json") or instances.as_json("euler-flow", "51x51x51x51x51x51")
    files["Euler flow, 6 axes of 51"] = euler
    rows = []
    for name, file in files.items():
        ours = run_axial(file)
        theirs = require_same_optimum(ours, clp(instances.compact_mps(file), 5 * PEER_LIMIT), "Clp")
        text = lead(ours, [theirs])[1]
        rows.append([name, ours, f"{time_and_megabytes(file)[1]:.0f}", theirs, text])
    publish(PAGE, "terms", table(["Instance", "Axial", "MB", "Clp", "Clp / Axial"], rows))


if __name__ == "__main__":
    sections = {
        s.__name__: s
        for s in (
            hardware,
            two_axes,
            many_axes,
            peers,
            python,
            calls,
            warm,
            analysis,
            sparse,
            rectangular,
            twins,
            stages,
            whole,
            cubes,
            barycenters,
            clouds,
            many_clouds,
            groups,
            pairs,
            images,
            outcomes,
            value_at_risk,
            electrons,
            kernels,
            scale,
            thin,
            paper_method,
            terms,
            rings,
            verified,
        )
    }
    if not set(sys.argv[1:]) <= set(sections):
        raise SystemExit("the sections are " + ", ".join(sections))
    FOLDER.mkdir(exist_ok=True)
    for chosen in sys.argv[1:] or sections:
        sections[chosen]()
