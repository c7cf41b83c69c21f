"""Draws the plots of docs/ from saved results: plot.py SPEED ACCURACY SPECTRUM FOLDER."""
import collections
import json
import math
import pathlib
import sys

import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt

OURS = "#0b5fa5"
PEERS = {
    "AVX-512": ("continuant, AVX-512", "#56b4e9", "o--"),
    "dgtsv": ("dgtsv on the identity", "#d55e00", "s-"),
    "Eigen": ("Eigen inverse()", "#cc79a7", "^-"),
    "Armadillo": ("Armadillo inv()", "#e69f00", "v-"),
    "unprotected": ("Theorem 1, unprotected", "#009e73", "d-"),
    "memset 1": ("memset to a nonzero byte", "#555555", "--"),
    "memset 0": ("memset to zero", "#999999", ":"),
}


def finish(axes, path, title, x_label, y_label):
    axes.set(title=title, xlabel=x_label, ylabel=y_label, yscale="log")
    axes.grid(alpha=0.25)
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    axes.figure.savefig(path, dpi=110, bbox_inches="tight", metadata={"Software": None})


def plot_speed(source, path):
    times = collections.defaultdict(dict)
    saved = json.loads(source.read_text())
    for run in saved["benchmarks"]:
        if run.get("error_occurred"):
            continue
        table, kind, n, method = run["run_name"].split("/")[:4]
        if table == "inverse" and kind == "random" and run["run_type"] == "iteration":
            times[method].setdefault(int(n), []).append(run["real_time"] / int(n) ** 2)
    if "continuant" not in times:
        return False
    ours = "continuant, AVX2" if saved["context"].get("path") == "AVX2" else "continuant"
    axes = plt.subplots(figsize=(6.5, 4.2))[1]
    for method, (label, colour, style) in {"continuant": (ours, OURS, "o-"), **PEERS}.items():
        if method not in times:
            continue
        orders = sorted(times[method])
        axes.plot(orders, [min(times[method][n]) for n in orders], style, label=label,
                  color=colour, linewidth=2.5 if method == "continuant" else 1.2)
    orders = sorted(times["continuant"])
    axes.set_xscale("log")
    # The label of 300 would overlap that of 250.
    axes.set_xticks(orders, ["" if n == 300 else str(n) for n in orders])
    finish(axes, path, "Dense inverse of a random matrix, double, one thread", "order n",
           "nanoseconds an entry (lower is faster)")
    return True


def plot_accuracy(source, path):
    rows = [line.split() for line in source.read_text().splitlines()[1:]]
    pairs = sorted((float(row[3]), float(row[2])) for row in rows
                   if len(row) == 4 and row[2][0].isdigit())
    top = 1e17
    axes = plt.subplots(figsize=(6.5, 4.2))[1]
    label, colour, _ = PEERS["dgtsv"]
    axes.plot([theirs for theirs, _ in pairs], "s", color=colour, markersize=3, label=label)
    lost = [k for k, (theirs, _) in enumerate(pairs) if math.isinf(theirs)]
    axes.plot(lost, [top] * len(lost), "x", color=colour, label="dgtsv: nonzero for a true zero")
    axes.plot([ours for _, ours in pairs], "o", color=OURS, markersize=3, label="continuant")
    axes.axhline(1, color="#555555", linestyle="--", linewidth=1, label="1 ulp")
    finish(axes, path, "Worst entry of the inverse on STCollection",
           f"the {len(pairs)} nonsingular matrices, by the error of dgtsv", "error in ulps")
    return True


def plot_spectrum(source, path):
    header, *rows = (line.split() for line in source.read_text().splitlines())
    rows = [dict(zip(header, row)) for row in rows if len(row) == len(header) and row[1].isdigit()]
    panels = plt.subplots(1, 3, figsize=(11, 3.8), layout="constrained")[1]
    for axes, (name, title, unit) in zip(panels, (
        ("value", "Worst eigenvalue", "error in ulps"),
        ("vector", "Worst component of a vector", "error in ulps"),
        ("dot", "Orthogonality", "largest entry of V'V - I, in units of 2^-53"),
    )):
        pairs = sorted((float(row[f"dstemr-{name}"]), float(row[name])) for row in rows
                       if "-" not in (row[name], row[f"dstemr-{name}"]))
        for values, label, colour, mark in zip(zip(*pairs), ("dstemr", "continuant"),
                                               (PEERS["dgtsv"][1], OURS), "so"):
            axes.plot([min(max(value, 0.01), 1e20) for value in values], mark, color=colour,
                      markersize=2.5, label=label)
        axes.set(title=title, xlabel=f"{len(pairs)} matrices, by dstemr's error", ylabel=unit,
                 yscale="log")
        axes.grid(alpha=0.25)
    panels[0].legend(frameon=False)
    panels[0].figure.savefig(path, dpi=90, metadata={"Software": None})
    return True


speed, accuracy, spectrum, folder = map(pathlib.Path, sys.argv[1:])
drawn = False
for plot, source, name, command in (
    (plot_speed, speed, "speed.png", "bench/run"),
    (plot_accuracy, accuracy, "accuracy.png", "bench/run accuracy FOLDER"),
    (plot_spectrum, spectrum, "spectrum.png", "bench/run spectrum FOLDER"),
):
    if source.exists() and source.stat().st_size > 0 and plot(source, folder / name):
        print(f"Drew {folder / name}")
        drawn = True
    else:
        print(f"No data for {name} in {source}; `{command}` saves it", file=sys.stderr)
sys.exit(0 if drawn else 1)
