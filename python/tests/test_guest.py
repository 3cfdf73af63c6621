"""Threads, signals, forks, locales, and lack of memory. What could kill Python runs in a process of its own."""

import gc
import platform
import subprocess
import sys
import textwrap
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import axial

ENDLESS = {"family": "assignment", "shape": (9,) * 6}  # for the paper's method


def run(code):
    script = "import os, signal, threading, time\nimport numpy as np\nimport axial\n" + textwrap.dedent(code)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_other_threads_run_during_a_solve():
    inside, released = threading.Event(), threading.Event()
    sys.setswitchinterval(1000)  # so that only giving up the GIL lets the other thread run
    try:
        threading.Thread(target=lambda: inside.wait() and released.set()).start()
        with pytest.raises(axial.StoppedError, match="on request"):
            axial.solve(
                axial.lab.generate(**ENDLESS),
                method="paper",
                time_limit=60,
                progress=lambda _: inside.set() or not released.is_set(),
            )
    finally:
        sys.setswitchinterval(0.005)


def test_several_threads_solve_and_fuzz_at_once():
    def work(seed):
        return axial.solve(axial.lab.generate("random", (40, 40, 40), seed)).objective, axial.lab.fuzz(10, seed=seed)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(8))) == list(map(work, range(8)))


def test_time_limit_progress_and_callbacks(capsys):
    problem = axial.lab.generate(**ENDLESS)
    with pytest.raises(axial.StoppedError, match="time limit"):
        axial.solve(problem, method="paper", time_limit=0.2, progress=True)
    assert "\rstarting, round 0" in capsys.readouterr().err
    for keys in ({"progress": lambda _: 1 / 0}, {"trace": lambda _: 1 / 0}):
        with pytest.raises(ZeroDivisionError):
            axial.solve(axial.lab.generate("random", (3, 3, 3)), **keys)


@pytest.mark.parametrize(
    "call",
    [
        f"axial.solve(axial.lab.generate(**{ENDLESS}), method='paper')",
        "axial.lab.fuzz(10**9)",
        "axial.best_plans(axial.lab.generate('assignment', (12, 12, 12)), 10**9)",
        "axial.batch.linear_sum_assignment([np.random.default_rng(0).random((300, 300))] * 10**6)",
        "axial.batch.pairwise_emd2(np.full((3000, 300), 1 / 300), np.random.default_rng(0).random((300, 300)))",
        "axial.lab.audit_theorems(count=100000)",
        "axial.read_problem(f'/dev/fd/{os.pipe()[0]}')",  # blocks for ever, and has no heartbeat
    ],
)
def test_ctrl_c_returns_to_python(call):
    output = run(f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
        except KeyboardInterrupt:
            print(axial.solve(None, [[7]]).objective)
    """)
    assert output == ["7"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on addresses")
@pytest.mark.parametrize(
    "problem",
    [
        "axial.Problem(None, [[f'1/{k + 2}', 1] for k in range(9000)], normalize=True)",  # long potentials, in GMP
        "axial.lab.generate('barycenter', (400000, 3))",
    ],
)
def test_lack_of_memory_is_an_exception(problem):
    output = run(f"""
        import resource
        problem = {problem}
        for room in (5, 45, 70):
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + room * 2**20, resource.RLIM_INFINITY))
            try:
                axial.solve(problem)
            except MemoryError:
                print("refused")
            resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY,) * 2)
        print(axial.solve(None, [[7]]).objective)
    """)
    assert "refused" in output and output[-1] == "7"


def test_a_forked_child_solves():
    output = run("""
        problem = axial.lab.generate("random", (90, 90, 90))
        print(axial.solve(problem, threads=2).objective, flush=True)
        if os.fork() == 0:
            print(axial.solve(problem, threads=2).objective)
        else:
            os.wait()
    """)
    assert len(output) == 2 and output[0] == output[1]


def test_an_array_lives_as_long_as_its_problem_and_no_longer():
    costs = np.ones((300, 300))
    alive = weakref.ref(costs)
    problem = axial.Problem(None, costs.T)
    del costs
    assert axial.solve(problem).objective == 300
    del problem
    gc.collect()
    assert alive() is None


def test_an_array_in_use_cannot_be_resized():
    costs = np.ones((3, 3))
    problem = axial.Problem(None, costs.T)
    with pytest.raises(ValueError, match="cannot resize"):
        costs.resize(1, refcheck=False)
    assert axial.solve(problem).objective == 3


def test_an_array_that_changes_does_not_crash():
    output = run("""
        random = np.random.default_rng(5)
        for trial in range(60):
            shape = [(9, 9), (400, 400), (40, 40, 40), (3000, 20)][trial % 4]
            costs = random.random(shape).astype([np.float64, np.float32, np.float16][trial % 3])
            problem = axial.Problem(None, costs, normalize=True)
            value = [np.nan, -np.inf, np.inf, -6e4, 0][trial % 5]
            timer = threading.Timer(random.random() / 100, costs.reshape(-1)[:: 1 + trial % 7].fill, (value,))
            timer.start()
            try:
                print(axial.solve(problem, time_limit=0.3).certificate.status)
            except axial.Error as error:
                print(type(error).__name__)
            timer.join()
    """)
    assert len(output) == 60


@pytest.mark.parametrize(
    "job",
    [
        "axial.solve(None, small)",
        "axial.solve(None, small, progress=lambda _: time.sleep(0.001))",
        "axial.solve(None, large).potentials",
        "axial.solve(endless, method='paper', trace=lambda _: time.sleep(0.001))",
        "axial.solve(endless, method='paper')",
    ],
)
def test_python_exits_while_a_daemon_thread_solves(job):
    """The object that sleeps as it is destroyed gives the threads time to ask for the GIL during the exit."""
    assert run(f"""
        small, large = (np.random.default_rng(0).random((size, size)) for size in (20, 1100))
        endless = axial.lab.generate(**{ENDLESS})
        def work():
            while True:
                {job}
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)
        import sys
        sys.modules["slow"] = Slow()
        for _ in range(2):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.3)
        print("done")
    """) == ["done"]


@pytest.mark.skipif(not Path("/usr/share/i18n/locales/de_DE").exists(), reason="the package locales is missing")
def test_nothing_depends_on_the_locale(in_scratch, tmp_path, monkeypatch):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    assert run("""
        import locale, pandas as pd
        pd.DataFrame([[1.5, 9], [9, 2.25]]).to_excel("costs.xlsx", header=False, index=False)
        def outputs():
            answer = axial.solve(axial.read_problem("costs.xlsx", normalize=True))
            answer.plan.save("plan.csv")
            answer.problem.save("model.lp")
            return answer.objective, str(answer), answer.plot().svg, open("plan.csv").read(), open("model.lp").read()
        expected = outputs()
        locale.setlocale(locale.LC_ALL, "de_DE.UTF-8")
        print(locale.localeconv()["decimal_point"], expected[0], outputs() == expected)
    """) == [",", "15/8", "True"]


@pytest.mark.skipif((platform.machine(), platform.libc_ver()[0]) != ("x86_64", "glibc"), reason="sets x86's MXCSR")
def test_subnormal_costs_count_when_the_host_flushes_them():
    assert (
        run("""
        import ctypes
        from fractions import Fraction
        units = np.random.default_rng(0).integers(1, 999, (30, 30))
        best = axial.solve(None, units).objective
        doubles, singles = units.view(np.float64), units.astype(np.int32).view(np.float32)
        lists, mixed = doubles.tolist(), [[*row[:-1], Fraction(row[-1])] for row in doubles.tolist()]
        environment, libm = (ctypes.c_uint32 * 8)(), ctypes.CDLL("libm.so.6")
        libm.fegetenv(environment)
        environment[7] |= 0x8040  # as torch.set_flush_denormal(True) does
        libm.fesetenv(environment)
        for costs, bits in (doubles, 1074), (singles, 149), (lists, 1074), (mixed, 1074):
            print(axial.solve(None, costs).objective * 2**bits == best)
        print(units[axial.linear_sum_assignment(doubles)].sum() == best)
        print(np.float64(axial.ot.emd2(np.ones(30), np.ones(30), doubles)).view(np.int64) == best)
        print((doubles * 1).view(np.int64).max() == 0)  # the host has its own setting back
    """)
        == ["True"] * 7
    )
