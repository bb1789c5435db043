"""Turns native.json and portable.json in the current folder into report.md and ratios.svg.

It also takes the two measurements that need other programs: SciPy's spline, and compile times.
"""

import json
import math
import os
import platform
import re
import statistics
import subprocess
import time
import timeit
from collections.abc import Callable, Iterable
from pathlib import Path
from xml.sax.saxutils import escape

import numpy
from scipy.interpolate import make_smoothing_spline

ROOT = Path(__file__).resolve().parent.parent
Rows = dict[str, dict[str, float]]


def load(file: str) -> Rows:
    rows = {row["name"].split("/iterations")[0]: row for row in json.loads(Path(file).read_text())["benchmarks"]}
    for name, row in rows.items():
        if row.get("error_occurred"):
            raise SystemExit(f"{file}: {name}: {row['error_message']}")
    return rows


def duration(seconds: float) -> str:
    unit, name = next((pair for pair in [(1, "s"), (1e-3, "ms"), (1e-6, "µs")] if seconds >= pair[0]), (1e-9, "ns"))
    return f"{float(f'{seconds / unit:.3g}'):g} {name}"


def table(title: str, headings: str, rows: Iterable[Iterable[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |\n" for row in rows]
    return f"## {title}\n\n| {headings} |\n{'|---' * (headings.count('|') + 1)}|\n{''.join(lines)}\n" if lines else ""


def part(rows: Rows, prefix: str) -> Rows:
    return {name.removeprefix(prefix): row for name, row in rows.items() if name.startswith(prefix)}


def beside_scipy(ours: dict[str, float]) -> dict[str, float]:
    """The nodes are those of wavy_nodes in scaling.cpp. Both sides fit both axes."""
    i = numpy.arange(1000)
    x, y = i + 0.3 * numpy.sin(1.7 * i), 10 * numpy.sin(0.05 * i) + 0.3 * numpy.cos(2.3 * i)
    t = numpy.r_[0, numpy.cumsum(numpy.hypot(numpy.diff(x), numpy.diff(y)))]
    if abs(make_smoothing_spline(t, y, lam=1)(500) - ours["middle_y"]) > 1e-6:
        raise SystemExit("the spline differs from SciPy's")
    times = sorted(timeit.repeat(lambda: [make_smoothing_spline(t, axis, lam=1) for axis in (x, y)], number=1, repeat=21))
    low, ratio, high = (times[rank] / ours["seconds"] for rank in (1, 10, 19))
    return {"ours": ours["seconds"], "peer": times[10], "ratio": ratio, "low": low, "high": high, "runs": 21, "target": 10}


def compile_times() -> str:
    example, navigator = re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[:2]
    programs = {
        "The same program on OMPL": (ROOT / "benchmarks/compile_time/ompl_example.cpp").read_text(),
        "The README's RRT": example,
        "The README's RRT, with `wend::compiled`": "#define WEND_COMPILED\n" + example,
        "The README's navigator": navigator,
        "The README's navigator, with `wend::compiled`": "#define WEND_COMPILED\n" + navigator,
    }
    folders = [ROOT / "include", "/usr/include/eigen3", *Path("/usr/include").glob("ompl-*")]
    command = [os.environ.get("CXX", "c++"), "-std=c++20", "-O2", "-w", *(f"-I{folder}" for folder in folders)]
    times: dict[str, list[float]] = {name: [] for name in programs}
    for _ in range(3):
        for name, source in programs.items():
            if sum(times[name]) > 20:
                continue
            began = time.perf_counter()
            subprocess.run([*command, "-x", "c++", "-c", "-", "-o", "example.o"], input=source, text=True, check=True)
            times[name].append(time.perf_counter() - began)
    medians = [statistics.median(values) for values in times.values()]
    rows = ([name, duration(median), f"{median / medians[0]:.2f}"] for name, median in zip(programs, medians))
    return table("Compile time", "Program | At `-O2` | Times OMPL's", rows)


def ratio_row(name: str, row: dict[str, float], portable: Rows) -> list[object]:
    solved = f"{row['ours_solved']:.0%}, {row['peer_solved']:.0%}" if "ours_solved" in row else ""
    verdict = f"{row['target']:g}x, {'met' if row['ratio'] >= row['target'] else '**missed**'}" if row["target"] else ""
    return [name, *(duration(row[side]) if side in row else "" for side in ("ours", "peer")),
            f"**{row['ratio']:.1f}x**", f"{row['low']:.1f} to {row['high']:.1f}",
            f"{portable[name]['ratio']:.1f}x" if name in portable else "", verdict, int(row["runs"]), solved]


def parking(cases: Rows) -> str:
    def cells(row: dict[str, float]) -> list[str]:
        ours = [f"{row['hybrid_length']:.1f}", f"{row['hybrid_cusps']:g}", duration(row["hybrid_seconds"])]
        if "peer" not in row:
            return [*ours, "unsolved", "", "", ""]
        return [*ours, f"{row['peer_length']:.1f}", f"{row['peer_cusps']:g}", duration(row["peer"]), duration(row["ours"])]

    both = [row for row in cases.values() if "peer" in row]
    keys = ["hybrid_length", "hybrid_cusps", "hybrid_seconds", "peer_length", "peer_cusps", "peer", "ours"]
    total = {f"Total of the {len(both)} that both solve": {key: sum(row[key] for row in both) for key in keys}} if both else {}
    return table("TPCAP parking cases",
                 "Case | Hybrid A*: metres | gear changes | time | OMPL RRT-Connect: metres | gear changes | time | Wend RRT-Connect: time",
                 ([name, *cells(row)] for name, row in (cases | total).items()))


def huge_map(rows: Rows) -> str:
    return table("A map of 8000 x 8000 cells", "Work | Time | The same on 500 x 500 | Bytes a cell",
                 ([name, duration(row["ours"]), duration(row["peer"]) if "peer" in row else "",
                   f"{row['bytes_each']:.2f}" if "bytes_each" in row else ""] for name, row in rows.items()))


def navigation(robots: Rows, portable: Rows) -> str:
    def both(key: str, form: str, better: int) -> Callable[[dict[str, float]], str]:
        def cell(row: dict[str, float]) -> str:
            ours, smac = row[f"ours_{key}"], row[f"smac_{key}"]
            return f"{ours:{form}}, {smac:{form}}" + (", **missed**" if better * (ours - smac) < 0 else "")
        return cell

    def speed(key: str, target: int) -> Callable[[dict[str, float]], str]:
        def cell(row: dict[str, float]) -> str:
            ours, smac = row[f"ours_{key}"], row[f"smac_{key}"]
            return f"{duration(ours)}, {duration(smac)}: **{smac / ours:.0f}x**" + (", **missed**" if smac < target * ours else "")
        return cell

    if not robots:
        return ""
    measures = {
        "Solved": both("solved", "g", 1),
        "Touching": both("touching", "g", -1),
        "Median least clearance, m": both("least", ".3f", 1),
        "Mean clearance, m": both("mean", ".3f", 1),
        "Routes within 5 cm of a wall": both("close", "g", -1),
        "Median length over Smac's (target 1.02)": lambda row: f"{row['length']:.3f}" + (", **missed**" if row["length"] > 1.02 else ""),
        "Mean reversing, m": both("reversing", ".2f", -1),
        "Mean changes of gear": both("cusps", ".2f", 0),
        "Mean turning, rad": both("turning", ".2f", -1),
        "Median time (target 5x)": speed("median", 5),
        "95th percentile (target 10x)": speed("p95", 10),
        "Smac's recorded times were scaled by": lambda row: f"{row['calibration']:.2f}",
    }
    rows = [[name, *map(cell, robots.values())] for name, cell in measures.items()]
    if portable:
        rows.append(["Portable build: median, 95th percentile",
                     *(", ".join(f"{row[f'smac_{key}'] / row[f'ours_{key}']:.0f}x" for key in ("median", "p95")) for row in portable.values())])
    for place in sorted({key.removeprefix("prepare ") for row in robots.values() for key in row if key.startswith("prepare ")}):
        rows.append([f"Preparing all of `{place}`", *(f"{duration(row['prepare ' + place])}, {row['bytes ' + place] / 1e6:.0f} MB"
                                                      if "prepare " + place in row else "" for row in robots.values())])
    return table("The navigator beside Nav2", " | ".join(["Wend, Smac", *robots]), rows)


def arms(robots: Rows, portable: Rows) -> str:
    def missed(holds: bool) -> str:
        return "" if holds else ", **missed**"

    def speed(row: dict[str, float]) -> str:
        ratio = row["peer"] / row["ours"]
        return f"{duration(row['ours'])}, {duration(row['peer'])}: **{ratio:.0f}x** (target {row['goal']:g}x){missed(ratio >= row['goal'])}"

    def tail(row: dict[str, float]) -> str:
        return f"{duration(row['ours_p95'])}, " + (duration(row["peer_p95"]) if row["peer_p95"] < 1e9 else "over 10 s")

    measures: dict[str, Callable[[dict[str, float]], str]] = {
        "Median time to a shortened path": speed,
        "95th percentile": tail,
        "Median length, rad": lambda row: f"{row['ours_length']:.2f} (target {row['longest']:g}){missed(row['ours_length'] <= row['longest'])}, {row['peer_length']:.2f}",
        "Solved": lambda row: f"{row['ours_solved']:.0%}, {row['peer_solved']:.0%}",
        "OMPL's paths that collide, of 70": lambda row: f"{row['peer_colliding']:g}",
        "Preparing the robot (target 0.5 s, 32 MB)": lambda row: f"{duration(row['preparation'])}, {row['bytes'] / 1e6:.0f} MB{missed(row['preparation'] <= 0.5 and row['bytes'] <= 32e6)}",
        "`rrt_connect` and `shortcut` on an `ArmChecker`": lambda row: f"{duration(row['parts'])}: {row['peer'] / row['parts']:.0f}x, {row['parts_length']:.2f} rad",
    }
    rows = [[name, *map(cell, robots.values())] for name, cell in measures.items()]
    if portable:
        pairs = [(row["peer"], portable[f"{name}, alone"]) for name, row in robots.items()]
        rows.append(["Portable build: median; 95th percentile",
                     *(f"{duration(row['ours'])}: {peer / row['ours']:.0f}x; {duration(row['ours_p95'])}" for peer, row in pairs)])
    return table("Arms beside OMPL with FCL", " | ".join(["Wend, OMPL", *robots]), rows) if robots else ""


def bar_chart(rows: Rows) -> str:
    """Each ratio as a bar on a logarithmic scale."""
    def x(ratio: float) -> float:
        return 230 + 150 * math.log10(max(ratio, 1))

    marks = []
    for line, (name, row) in enumerate(rows.items()):
        y = 40 + 24 * line
        marks.append(f'<text x="220" y="{y + 13}" text-anchor="end">{escape(name)}</text>'
                     f'<path d="M230 {y}H{x(row["ratio"]):.1f}v17H230z" fill="#0072b2"/>'
                     f'<text x="{x(row["ratio"]) + 6:.1f}" y="{y + 13}">{row["ratio"]:.1f}x</text>\n')
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="800" height="{50 + 24 * len(rows)}" font-family="Helvetica, Arial, sans-serif" font-size="13">\n'
            '<rect width="100%" height="100%" fill="white"/>\n'
            f'<text x="230" y="22" font-size="15">Times faster than the peer (log scale)</text>\n{"".join(marks)}</svg>\n')


def machine() -> str:
    info = Path("/proc/cpuinfo").read_text()
    name = next(iter(re.findall(r"model name\s*: (.*)", info)), platform.machine())
    vectors = next((f" with {flag.upper()}" for flag in ("avx512f", "avx2") if flag in info), "")
    version = subprocess.run([os.environ.get("CXX", "c++"), "--version"], capture_output=True, text=True, check=True).stdout
    return f"Measured on {os.cpu_count()} logical cores of an {name}{vectors}, with {version.splitlines()[0]}.\n\n"


def main() -> None:
    native, portable = load("native.json"), load("portable.json")
    if spline := native.pop("Alone: one spline fit of 1,000 nodes", None):
        native["Spline fit, 1,000 nodes"] = beside_scipy(spline)
    ratios = {name: row for name, row in native.items() if "target" in row and ": " not in name}
    report = machine() + "".join([
        navigation(part(native, "Navigator: "), part(portable, "Navigator: ")),
        arms({name: row for name, row in part(native, "Arm: ").items() if "peer" in row}, part(portable, "Arm: ")),
        table("Every problem for an arm", "Robot | Solved, and free by FCL | The slowest",
              ([name, f"{row['solved']:g} of {row['all']:g}" + ("" if row["solved"] == row["all"] else ", **missed**"), duration(row["slowest"])]
               for name, row in part(native, "Every problem: ").items())),
        table("Manipulation", "Work | Figure | Value",
              ([name, key, duration(value) if "seconds" in key else f"{value:.4g}"]
               for name, row in part(native, "Manipulation: ").items() for key, value in row.items() if " " in key)),
        table("Beside the peers", "Work | Wend | Peer | Ratio | Spread | Portable build | Target | Runs | Solved: Wend, peer",
              (ratio_row(name, row, portable) for name, row in ratios.items())),
        table("Moving AI maps", "Map | JPS, mean query | Boost A* | Ratio | Boost's graph building, not counted",
              ([name, duration(row["ours"]), duration(row["peer"]), f"{row['ratio']:.1f}x", duration(row["peer_preparation"])]
               for name, row in part(native, "JPS: ").items())),
        table("The exactly shortest path", "Map | `any_angle`, mean query | Theta* | Ratio | With nothing kept | `prepare()` | Memory | Theta*'s paths are longer by",
              ([name, duration(row["ours"]), duration(row["peer"]), f"{row['ratio']:.1f}x", duration(row["cold"]), duration(row["preparation"]),
                f"{row['bytes'] / 1e6:.2g} MB", f"{row['longer'] - 1:.2%}"] for name, row in part(native, "Any angle: ").items())),
        table("Smooth curves", "Distance | Smooth | Plain | Times the time (target 4) | Portable build | Times as long",
              ([name, duration(row["ours"]), duration(row["peer"]), f"{1 / row['ratio']:.1f}",
                f"{1 / portable['Smooth: ' + name]['ratio']:.1f}" if "Smooth: " + name in portable else "", f"{row['longer']:.2f}"]
               for name, row in part(native, "Smooth: ").items())),
        table("Dynobench", "Problem | Median duration, s | Longest | iDb-A* | Ratio (target 1.15) | First solution | OMPL's SST | Ratio (target 10x)",
              ([name, f"{row['duration']:.2f}", f"{row['longest']:.2f}", f"{row['recorded']:g}", f"{row['duration'] / row['recorded']:.2f}", duration(row["ours"]),
                *(("over " if row["peer"] >= row["peer_limit"] else "") + text for text in (duration(row["peer"]), f"{row['peer'] / row['ours']:.0f}x"))]
               for name, row in part(native, "Dynobench: ").items())),
        table("The follower", "Robot | Drives | Arrived | Touched | Broke a limit | Final error: median, worst | Time over undisturbed: median, worst (target 1.2)"
              " | Calibrated tick: median (target 50 µs), 99.9th percentile (target 2 ms)",
              ([name, *(f"{row[key]:g}" for key in ("drives", "arrived", "touched", "broke_limits")), f"{row['error']:.3f}, {row['worst_error']:.3f}",
                f"{row['time']:.2f}, {row['worst_time']:.2f}", f"{duration(row['tick'])}, {duration(row['slow_tick'])}"]
               for name, row in part(native, "Follower: ").items())),
        table("Eight hours on a changing map", "Robot | Hour | Mean tick | Calibrated 99.9th percentile | Calibrated slowest | Heap, MB",
              ([name, str(hour), *(duration(row[f"{key} {hour}"]) for key in ("mean", "slow", "slowest")), f"{row[f'bytes {hour}'] / 1e6:.2f}"]
               for name, row in part(native, "Eight hours: ").items() for hour in range(1, 9))),
        parking(part(native, "TPCAP: ")),
        huge_map(part(native, "Huge map: ")),
        table("D* Lite on a map that it discovers", "Map | Changes | D* Lite, in all | A* at its best | Ratio | Ratio of cells closed | Ratio to A* by default",
              ([name, f"{row['changes']:g}", duration(row["ours"]), duration(row["peer"]), f"{row['peer'] / row['ours']:.1f}x",
                f"{row['peer_closed'] / row['ours_closed']:.1f}x", f"{row['plain'] / row['ours']:.1f}x"] for name, row in part(native, "D* Lite: ").items())),
        table("Growth and memory", "Ten times the size | Time of the larger | Time grows (target 15) | Memory grows (target 11) | Bytes a cell or node",
              ([name, duration(row["seconds"]), f"{row['time_growth']:.1f}x" + (", **missed**" if row["time_growth"] > 15 else ""),
                f"{row['memory_growth']:.1f}x", f"{row['bytes_each']:.0f}"] for name, row in part(native, "Growth: ").items())),
        table("Without a peer", "Work | Time",
              ([", ".join(filter(None, [name, key.removesuffix("seconds").replace("_", " ").strip()])), duration(value)]
               for name, row in part(native, "Alone: ").items() for key, value in row.items() if key.endswith("seconds"))),
        compile_times(),
    ])
    Path("report.md").write_text(report)
    Path("ratios.svg").write_text(bar_chart({name: row for name, row in ratios.items() if row["target"]}))
    print(report)


if __name__ == "__main__":
    main()
