"""The wlcp command. Exit status: 0 converged or agreed, 1 did not, 2 bad input."""

import argparse
import json
import re
import sys
from collections.abc import Sequence
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from threadpoolctl import threadpool_limits

from wlcp.api import Result, attempt, result_of
from wlcp.limits import InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.settings import SETTINGS
from wlcp.notation import amount, number, quoted, vector
from wlcp.problems.named_start import with_named_start
from wlcp.readers.files import read_path, text_at
from wlcp.readers.pipeline import FORMATS
from wlcp.readers.text.numerals import read_number
from wlcp.storage.saved import read_settings
from wlcp.wording.programs import range_words

PANELS = ("path", "products", "proximity", "gap")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "app")
    try:
        options = _parser().parse_args(words)
        with threadpool_limits(1):  # at n ≤ 100, more threads of BLAS only fight for the cores
            return options.command(options)
    except InputError as error:
        print(f"wlcp: {error}", file=sys.stderr)
        return 2


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="wlcp", description="The weighted-path-following method for the monotone LCP.")
    parser.add_argument("--version", action="version", version=f"wlcp {_version()}")
    commands = parser.add_subparsers(required=True, metavar="{app,solve,check,export,lessons}")

    app = commands.add_parser("app", help="start the app (the default)")
    app.add_argument("--port", type=int, help="default: 8501, or the next free one")
    app.add_argument("--host", default="localhost", help="0.0.0.0 serves a room; default: localhost")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    app.set_defaults(command=_app)

    problem = _Parser(add_help=False)
    problem.add_argument("file", type=Path, help="an LCP or a program: JSON, CSV, text, .xlsx, .mat, .npz, .lp or .mps")
    problem.add_argument("--format", default="", metavar="NAME", help=f"the reader of a text: {', '.join(FORMATS)}")
    problem.add_argument("--start", help="centred, off-centre, or a point as a=3,b=1; default: the file's, or centred")
    for name, setting in SETTINGS.items():
        problem.add_argument(f"--{name.replace('_', '-')}", help=f"{setting.help}; default: {setting.default}")

    solve = commands.add_parser("solve", parents=[problem], help="run Algorithm 4.1 on a file")
    solve.add_argument("--json", action="store_true", help="print one JSON object")
    solve.set_defaults(command=_solve)

    check = commands.add_parser("check", parents=[problem], help="compare your own program's iterates with ours")
    check.add_argument("iterates", type=Path, help="a text or CSV file with a line for each iterate")
    check.add_argument("--json", action="store_true", help="print one JSON object")
    check.set_defaults(command=_check)

    export = commands.add_parser(
        "export", parents=[problem], help="write a handout, a figure or a table; or a talk, from a lesson's .toml"
    )
    export.add_argument("--out", type=Path, required=True, help="a .html, .svg, .png, .pdf, .gif, .csv or .tex file")
    export.add_argument(
        "--view", default="step", metavar="KEY", help="as in a link, such as fan, 5.2 or theta; default: step"
    )
    export.add_argument("--step", help="the iteration K (default: the last), or FIRST-LAST for a PDF or a GIF")
    export.add_argument("--panel", help=f"one panel, such as {', '.join(PANELS)}; default: all")
    export.add_argument("--caption", action="store_true", help="put M, q, θ, ε and k under a figure")
    export.set_defaults(command=_export)

    lessons = commands.add_parser("lessons", help="check that the lesson files in a folder tell the truth")
    lessons.add_argument("folder", type=Path)
    lessons.set_defaults(command=_lessons)
    return parser


def _version() -> str:
    try:
        return version("wlcp")
    except PackageNotFoundError:
        return "(not installed)"


def _app(options: argparse.Namespace) -> int:
    from wlcp.ui.launcher import serve

    serve(options.host, options.port, open_browser=not options.no_browser)
    return 0


def _solve(options: argparse.Namespace) -> int:
    scenario = _scenario(options)
    result = result_of(scenario, attempt(scenario))
    print(json.dumps(_fields(result)) if options.json else _summary(result))
    return int(result.status != "converged")


def _check(options: argparse.Namespace) -> int:
    from wlcp.checking.verdict import check

    scenario = _scenario(options)
    if not isinstance(run := attempt(scenario), Run) or run.status == "iteration_limit":
        raise InputError(f"There is no run to compare with. {result_of(scenario, run).explanation}")
    verdict = check(run, text_at(options.iterates))
    for note in verdict.notes:
        print(f"Note: {note}", file=sys.stderr)
    words = f"{verdict.headline} {verdict.cause}"
    print(
        json.dumps({"departs_at": verdict.departs_at, "slip": verdict.slip, "explanation": words})
        if options.json
        else words
    )
    return int(verdict.departs_at is not None)


def _export(options: argparse.Namespace) -> int:
    from wlcp.export.files import Order, export

    if options.file.suffix.lower() == ".toml" and not options.format:
        return _export_talk(options)
    scenario = _scenario(options)
    outcome = attempt(scenario)
    result = result_of(scenario, outcome)
    order = Order(options.out, options.view, _iterations(options.step), options.panel, options.caption)
    if export(scenario, outcome, order, _progress):
        print(f"Wrote {options.out}")
    if result.status != "converged" or result.warnings:
        print(result.explanation, file=sys.stderr)
    return int(result.status != "converged")


def _export_talk(options: argparse.Namespace) -> int:
    from wlcp.talks.export import export_talk

    usual = vars(_parser().parse_args(["export", "file", "--out", "out"]))
    for name in usual.keys() - {"file", "out"}:
        if vars(options)[name] != usual[name]:
            raise InputError(f"--{name.replace('_', '-')} does not apply to a lesson. Set it in the lesson's file.")
    for note in export_talk(options.file, options.out, partial(_progress, unit="Part")):
        print(f"Note: {note}", file=sys.stderr)
    print(f"Wrote {options.out}")
    return 0


def _lessons(options: argparse.Namespace) -> int:
    from wlcp.lessons.audit import faults_in

    faults = faults_in(options.folder)
    for name, found in faults.items():
        print("\n".join(f"{name}: {fault}" for fault in found or ["All holds."]))
    return int(any(faults.values()))


def _scenario(options: argparse.Namespace) -> Scenario:
    """The file's scenario. Options override the settings that it holds."""
    reading = read_path(options.file, options.format)
    given = {name: text for name, text in vars(options).items() if text is not None}
    scenario = reading.scenario.changed(**read_settings(given, as_flags=True))
    for note in reading.notes:
        print(f"Note: {note}", file=sys.stderr)
    return scenario if options.start is None else with_named_start(scenario, _start(options.start))


def _start(text: str) -> str | dict[str, float]:
    """A name may hold a comma, as x[1,2] does."""
    if "=" not in text:
        return text
    point, rest = dict[str, float](), text.strip()
    while entry := re.match(r"([^=]+)=([^,=]*)(?:,|$)", rest):
        name, rest = entry[1].strip(), rest[entry.end() :].strip()
        if name in point:
            raise InputError(f"--start gives {quoted(name)} twice.")
        point[name] = read_number(entry[2], f"--start, {quoted(name)}")
    if rest:
        raise InputError(f"--start cannot be read from {quoted(rest)} on. Write a point as a=3,b=1.")
    return point


def _iterations(text: str | None) -> range | None:
    if text is None:
        return None
    span = re.fullmatch(r"([0-9]{1,9})(?:(?:-|:|\.\.)([0-9]{1,9}))?", text)
    if not span or int(span[2] or span[1]) < int(span[1]):
        raise InputError(f"--step is {quoted(text)}. Give an iteration such as 12, or a rising range such as 0-10.")
    return range(int(span[1]), int(span[2] or span[1]) + 1)


def _progress(done: int, total: int, unit: str = "Page") -> None:
    if total > 1:
        print(f"\r{unit} {done} of {total}", end="\n" if done == total else "", file=sys.stderr, flush=True)


def _fields(result: Result) -> dict[str, Any]:
    public = {key: value for key, value in vars(result).items() if not key.startswith("_")}
    shown = {key: value for key, value in public.items() if value is not None or key in ("solvable", "solution")}
    shown |= {"program": vars(result.program)} if result.program else {}
    return {key: value.tolist() if isinstance(value, np.ndarray) else value for key, value in shown.items()}


def _summary(result: Result) -> str:
    fields = _fields(result)
    rows = {"status": result.status, "n": str(len(result.q)), "monotone": "yes" if result.monotone else "no"}
    rows["solvable"] = {True: "yes", False: "no", None: "undecided"}[result.solvable]
    labels = {"x0": "x⁰", "x": "x", "solution": "x*", "y": "y", "gap": "xᵀy", "theta": "θ", "sigma_c": "σ_c"}
    for key, label in labels.items():
        if fields.get(key) is not None:
            rows[label] = (
                vector(fields[key], 6, max_shown=12) if isinstance(fields[key], list) else number(fields[key], 6)
            )
    lines = [result.explanation, "", *(f"  {label:<9} {value}" for label, value in rows.items())]
    if (program := result.program) and program.values and program.prices and program.price_ranges:
        lines += ["", "  values" if program.unique else "  values (other points are as good)"]
        lines += [f"    {amount(value, 6):>12}  {name}" for name, value in program.values.items()]
        lines += ["", "  prices: the optimum's change per unit of the right side"]
        for name, (low, high) in program.price_ranges.items():
            valid = range_words(-np.inf if low is None else low, np.inf if high is None else high)
            lines.append(f"    {amount(program.prices[name], 6):>12}  {name}" + (f"  ({valid})" if valid else ""))
    return "\n".join(lines)
