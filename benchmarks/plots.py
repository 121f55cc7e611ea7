"""The pictures in the docs."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from benchmarks.isolation import Run
from benchmarks.workloads import CUT_OFF

COLOURS = ("#0072B2", "#D55E00", "#009E73")


def plot_solved(workloads: dict[str, dict[str, Run]], path: Path) -> None:
    figure = Figure(figsize=(12, 5.5), layout="constrained")
    panels = figure.subplots(2, 4, sharex=True, sharey=True).flat
    for panel, (name, runs) in zip(panels, workloads.items(), strict=True):
        for colour, style, (program, run) in zip(COLOURS, ("-", "--", ":"), runs.items(), strict=True):
            times = sorted(time for time, answer in zip(run.seconds, run.answers, strict=True) if answer.finished)
            solved = 100 * np.array([*range(len(times) + 1), len(times)]) / len(run.seconds)
            panel.step([1e-4, *times, CUT_OFF], solved, style, where="post", color=colour, label=program)
        panel.set(title=name, xscale="log", xlim=(1e-4, CUT_OFF))
        panel.grid(alpha=0.3)
    figure.axes[0].legend(loc="lower right")
    figure.supxlabel("Time for one set, seconds")
    figure.supylabel("Sets solved, %")
    figure.savefig(path, dpi=100)


def plot_cliques(curves: dict[str, tuple[list[float], list[float]]], path: Path) -> None:
    figure = Figure(figsize=(12, 3.2), layout="constrained")
    for panel, (name, (x, y)) in zip(figure.subplots(1, len(curves), sharey=True), curves.items(), strict=True):
        panel.plot(x, y, ".", markersize=3, color=COLOURS[0])
        panel.set(xlabel=f"{name} similarity", xlim=(0, 1.02), yscale="log")
        panel.grid(alpha=0.3)
    figure.axes[0].set_ylabel("Mean maximal connected cliques")
    figure.savefig(path, dpi=100)


def plot_orderings(panels: dict[str, dict[str, list[float]]], path: Path) -> None:
    figure = Figure(figsize=(12, 4), layout="constrained")
    for panel, (title, times) in zip(figure.subplots(1, len(panels), sharey=True), panels.items(), strict=True):
        panel.boxplot(
            list(times.values()),
            tick_labels=list(times),
            showmeans=True,
            meanline=True,
            meanprops={"color": COLOURS[1], "linestyle": ":", "linewidth": 2},
            medianprops={"color": COLOURS[0]},
            flierprops={"markersize": 1, "alpha": 0.3},
        )
        panel.set(title=title, yscale="log")
        panel.tick_params(axis="x", labelsize=8)
    figure.axes[0].set_ylabel("Milliseconds for one set")
    figure.savefig(path, dpi=100)
