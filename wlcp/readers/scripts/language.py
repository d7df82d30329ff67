"""Which language a script is in, and where the languages differ."""

import re
from dataclasses import dataclass, replace

from wlcp.readers.text import comments


@dataclass(frozen=True)
class Language:
    name: str
    comments: str  # the characters that begin one
    shares_arrays: bool  # whether two names, or a function and its caller, can hold one array
    square_by_default: bool = False  # whether ones(n) is n × n


PYTHON = Language("Python", "#", shares_arrays=True)
JULIA = Language("Julia", "#", shares_arrays=True)
R = Language("R", "#", shares_arrays=False)
MATLAB = Language("MATLAB", "%#", shares_arrays=False, square_by_default=True)
MATLAB_WITH_VECTORS = replace(MATLAB, square_by_default=False)  # for a snippet that could as well be Julia

_SAMPLE = 500_000  # characters: the largest problem fits
# [[6, 2] [-1, 4]]: Julia's vectors are columns.
SIDE_BY_SIDE = r"\[ ?(?:\[[^\][;,\n]{1,40},[^\][;\n]{1,3000}+\] {1,9}(?=\[)){1,100}+\[[^\][;\n]{1,3000}+\] ?\]"

_SIGNS = (
    (R, r"<- ?(?:c|matrix|rbind|cbind|diag|rep|function)\b|\bmatrix\( ?(?:data ?= ?)?c\(|%\*%|^\w+ <- |\b[rc]bind\("),
    (
        JULIA,
        r"^[ \t]*+using \w|\.[-+*/]=|\b(?:Matrix|Vector|Array)\{|\bprintln\(|Float64|^[ \t]*+for \w+ in \w+:\w|\w!\(",
    ),
    (JULIA, r"^[ \t]*+@test(?:set)? |\b[hv]cat\("),
    (
        PYTHON,
        r"^[ \t]*+(?:import \w|from \w.* import |def \w)|\b(?:np|numpy|torch|jnp|sympy)\.\w|\b(?:array|Matrix)\(\[",
    ),
    (JULIA, rf"(?<![q0] = )(?<![q0]=){SIDE_BY_SIDE}"),  # a long q in two pieces is MATLAB's
    (JULIA, r"\[[^\][\n]{0,200}[;][^\][]{0,2000}\][\s\S]{0,2000}?\w\[\w"),
    (PYTHON, r"\[\s{0,40}\[[^\][;]{1,3000}\]\s{0,40},\s{0,40}\[|\[\s{0,40}\[[^\][;]{1,40}\]\s{0,40}\]"),
)


def language_of(text: str) -> Language:
    code = comments.code_in(text, comments.SCRIPT)[:_SAMPLE]
    return next((language for language, sign in _SIGNS if re.search(sign, code, re.MULTILINE)), MATLAB)
