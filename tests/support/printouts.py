"""A student's program, written apart from ours, and the ways in which it may print."""

import json

import numpy as np
import pandas as pd


def programmed(run, slip="", theta=0.15, x=None, dtype=float):
    M, q, x = (np.array(part, dtype) for part in (run.scenario.M, run.scenario.q, run.x[0] if x is None else x))
    y = M @ x + q
    w = {"equal-weights": np.sqrt(x @ y / len(x)) + 0 * x, "weights-not-rooted": x * y}.get(slip, np.sqrt(x * y))
    rows = [x]
    while x @ y > run.scenario.eps and min(*x, *y) > 0 and len(rows) < 300:
        moved = w * ((1 - theta) ** 0.5 if slip == "theta-on-squares" else 1 - theta)
        aim, v = w if slip == "target-moved-late" else moved, np.sqrt(x * y)
        side = {"classical-direction": aim**2 - x * y, "no-factor-two": v * (aim - v)}.get(slip, 2 * v * (aim - v))
        x = x + np.linalg.solve(np.diag(y) + np.diag(x) @ M, side)
        y, w = M @ x + q, moved
        rows.append(x)
    return np.array(rows)


def table(rows, form="{:.4f}", between="  "):
    return "\n".join(between.join(map(form.format, row)) for row in rows)


def line(*parts, form="{:.6f}"):
    return table([np.hstack(parts)], form)


def steps(x):
    return np.diff(x, axis=0, prepend=x[:1])


def names(x, form="x{}", first=1):
    return [form.format(i + first) for i in range(x.shape[1])]


def matlab(array, across=6, gap="\n\n"):
    """As `format short` displays a matrix: with a common factor from 1000 on, and in blocks of columns."""
    array = np.atleast_2d(array)
    power = int(np.log10(np.abs(array).max())) if np.abs(array).max() >= 1000 else 0
    blocks = [f"   1.0e+{power:02} *"] if power else []
    for first in range(0, array.shape[1], across):
        last = min(first + across, array.shape[1])
        if array.shape[1] > across:
            blocks.append(f"  Columns {first + 1} through {last}" if last > first + 1 else f"  Column {last}")
        blocks.append(table(array[:, first:last] / 10**power, "{:10.4f}", ""))
    return gap.join(blocks) + gap


def r_matrix(array, across=7):
    blocks = []
    for first in range(0, array.shape[1], across):
        block = array[:, first : first + across]
        blocks.append("    " + " ".join(f"[,{first + j + 1}]" for j in range(block.shape[1])))
        blocks += [f"[{i},] {line(row)}" for i, row in enumerate(block, 1)]
    return "\n".join(blocks)


def each(write, first=0):
    return lambda x, y: "\n".join(write(k, *rows) for k, rows in enumerate(zip(x, y, steps(x), strict=True), first))


# Each takes the rows of x and of y, from the start on.
LAYOUTS = {
    "bare": lambda x, y: table(x),
    "preamble": lambda x, y: f"theta = 0.15, eps = 0.01\n{table(x)}",
    "no start": lambda x, y: table(x[1:]),
    "k and more": each(lambda k, x, y, dx: line(k, 7.5, x, 0.25, form="{:.6g}")),
    "header": lambda x, y: (
        ",".join(["iter", "gap", *names(x, "x[{}]", 0)])
        + "\n"
        + table([[k, 1.5, *row] for k, row in enumerate(x)], "{:.12g}", ",")
    ),
    "pandas": lambda x, y: pd.DataFrame(x, columns=names(x)).to_string(),
    "pandas, cut short": lambda x, y: pd.DataFrame(x, columns=names(x)).to_string(max_rows=10),
    "pandas by columns": lambda x, y: pd.DataFrame(x.T).to_string(),
    "spreadsheet": lambda x, y: (
        ";".join(["k", *names(x)])
        + "\r\n"
        + table([[k, *row] for k, row in enumerate(x)], "{:.5g}", ";").replace(".", ",")
    ),
    "decimal commas": lambda x, y: table(x, "{:.3f}").replace(".", ","),
    "markdown": lambda x, y: (
        f"| k | {' | '.join(names(x, 'x_{}'))} |\n|---|---|---|\n"
        + "\n".join(f"| {k} | {table([row], '{:.3f}', ' | ')} |" for k, row in enumerate(x))
    ),
    "numpy loop": each(lambda k, x, y, dx: f"iter {k}: x = {x}, y = {y}, gap = 0.5"),
    "arrays": lambda x, y: "Running\n" + "\n".join(map(repr, x)) + f"\nDone after {len(x) - 1} steps",
    "whole array": lambda x, y: str(x),
    "list": lambda x, y: str(x.tolist()),
    "list of arrays": lambda x, y: str(list(x)),
    "list of pairs": lambda x, y: str(list(zip(x, y, strict=True))),
    "list of NumPy floats": lambda x, y: str([list(row) for row in x]),
    "one line": lambda x, y: line(x.ravel()),
    "entries": each(lambda k, x, y, dx: f"k={k} {' '.join(f'x{i}={a:.3e}' for i, a in enumerate(x, 1))} sigma=0.1"),
    "matlab display": each(lambda k, x, y, dx: f"k = {k}\nx =\n\n{matlab(x[:, None])}"),
    "matlab disp of rows": each(lambda k, x, y, dx: matlab(x)),
    "matlab disp of rows, compact": each(lambda k, x, y, dx: matlab(x, gap="\n").rstrip()),
    "matlab disp of columns": each(lambda k, x, y, dx: f"{k}\n\n{matlab(x[:, None])}"),
    "matlab history": lambda x, y: f"X =\n\n{matlab(x)}",
    "matlab history by columns": lambda x, y: f"X =\n\n{matlab(x.T)}",
    "matlab history of k, x and y": lambda x, y: matlab(np.column_stack([range(len(x)), x, y]), 4),
    "numpy history by columns": lambda x, y: str(x.T),
    "r history by columns": lambda x, y: r_matrix(x.T),
    "r print": each(lambda k, x, y, dx: f"[1] {line(x, form='{:.7g}')}"),
    "julia matrix": lambda x, y: f"[{table(x, '{}', ' ').replace(chr(10), '; ')}]",
    "final answer": lambda x, y: "\n".join(f"x = {row}" for row in x) + f"\nSolution: x = {x[-1]}",
    "every other": lambda x, y: table([[k, *row] for k, row in enumerate(x) if k < 2 or k % 2 == 0], "{:.8g}"),
    "entries of x and y in turn": each(lambda k, x, y, dx: line(k, np.column_stack([x, y]).ravel())),
    "lines of x and y in turn": each(lambda k, x, y, dx: f"{line(x)}\n{line(y)}"),
    "arrays of y and x in turn": each(lambda k, x, y, dx: f"{y}\n{x}"),
    "a step before x": each(lambda k, x, y, dx: line(k, dx, x)),
    "a step's line before x's": lambda x, y: each(lambda k, x, y, dx: f"{dx}\n{x}")(x, y).split("\n", 1)[1],
    "a step's length before x": each(lambda k, x, y, dx: f"step = 1 x = {x}"),
    "a labelled step before x": each(lambda k, x, y, dx: f"step: {dx}\ndelta x = {dx}\nx = {x}"),
    "other names": each(lambda k, x, y, dx: f"Iteration {k}\nslack {y}\nz {x}"),
    "thousands": each(lambda k, x, y, dx: f"{k} {line(x, form='{:,.4f}')}"),
    "thousands with labels": each(lambda k, x, y, dx: f"x = ({table([x], '{:,.3f}', ', ')})"),
    "thousands in German": lambda x, y: table(x, "{:,.4f}").translate(str.maketrans(",.", ".,")),
    "counted from 1": each(lambda k, x, y, dx: f"{k} {line(x)}", 1),
    "counted from 1 with labels": each(lambda k, x, y, dx: f"k = {k}, x = {x}", 1),
    "the first step as 0": lambda x, y: each(lambda k, x, y, dx: f"k = {k}, x = {x}")(x[1:], y[1:]),
    "rounded first": each(lambda k, x, y, dx: f"iter={k} x={line(x.round(3), form='{:.6e}')}"),
    "latex": lambda x, y: (
        f"$k$ & {' & '.join(names(x, '$x_{}$'))} \\\\ \\hline\n"
        + "\n".join(f"{k} & {table([row], '${:.4f}$', ' & ')} \\\\" for k, row in enumerate(x))
    ),
    "json": lambda x, y: json.dumps([{"k": k, "x": row.tolist()} for k, row in enumerate(x)], indent=1),
    "finer as it goes": each(lambda k, x, y, dx: line(x, form="{:.2f}" if k < 5 else "{:.9f}")),
}


def printed(layout, run, rows):
    return LAYOUTS[layout](rows, run.scenario.slack(rows))
