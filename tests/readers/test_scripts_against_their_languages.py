"""Seeded scripts, which are read and also really run. A refusal is allowed. Other numbers are not."""

import json
import random
import re
import subprocess
import warnings

import numpy as np

from wlcp.limits import InputError
from wlcp.readers.pipeline import read_text

# Grammars: A is a 3×3 matrix, V a vector, S a number, K an index, and L a line.
OCTAVE = {
    "A": ["M", "B", "<A>'", "(<A> + <A>)", "<A>*<A>", "<A>.*<A>", "<S>*<A>", "-<A>", "<A>^2", "<A>.^2", "eye(3)", "ones(3)",
          "diag(<V>)", "<V>*<V>'", "[<V> <V> <V>]", "[<V>'; <V>'; <V>']", "reshape(1:9, 3, 3)", "triu(<A>, 1)", "<A> - <S>",
          "[<S> <S> <S>; <S>, <S>, <S>; <S> -<S> <S>]", "M([3 1 2], :)", "toeplitz(<V>)", "repmat(<V>, 1, 3)", "<A>/2",
          "[B(1:2, 1:2) q(1:2); -q(1:2)' 0]", "blkdiag(<S>, M(2:end, 2:end))", "diag([<S> <S>], -1)", "kron(<V>, <V>')",
          "full(spdiags([<V> <V>], [-1 1], 3, 3))", "full(gallery('tridiag', 3, 1, <S>, 2))"],
    "V": ["q", "u", "<A>*<V>", "(<V> - <V>)", "<S>*<V>", "-<V>", "ones(3,1)", "(1:3)'", "[<S>; <S>; <S>]", "M(:, <K>)",
          "B(<K>, :)'", "diag(<A>)", "sum(<A>, 2)", "sum(<A>)'", "[<S> - <S> <S> +<S>]'", "q(end:-1:1)", "<V>.*<V>", "abs(<V>)"],
    "S": ["1", "2", "3", "-1", ".5", "2^-1", "-2^2", "M(<K>, <K>)", "q(<K>)", "M(5)", "(<S> + <S>)", "numel(q)", "2^2^2", "min(<S>, <S>)"],
    "K": ["1", "2", "3", "end"],
    "L": ["M = <A>;", "B = <A>;", "q = <V>;", "u = <V>;", "M(<K>, <K>) = <S>;", "M(:, <K>) = <V>;", "q(<K>) = <S>;",
          "M += <A>;", "q *= <S>;", "for k=1:3 M(k,k) = k*<S>; end", "if <S> > 1, <L> else <L> end", "M(<K>, :) = <S>;",
          "q = q(:);", "if <S> > 1 && <S> < 2 || <S> == 3, <L> end", "for k = 1:2, <L> end", "M = circshift(M, 1);", "u = sort(u);", "M(M > 2) = 0;", "% <L>"],
}  # fmt: skip
NUMPY = {
    "A": ["M", "B", "<A>.T", "(<A> + <A>)", "(<A> @ <A>)", "(<A> * <A>)", "(<S> * <A>)", "(-<A>)", "(<A> ** 2)", "np.eye(3)",
          "np.diag(<V>)", "np.outer(<V>, <V>)", "np.array([<V>, <V>, <V>])", "np.arange(9).reshape(3, 3)", "<A>.copy()",
          "np.triu(<A>, 1)", "M[::-1]", "M[[2, 0, 1]]", "np.column_stack((<V>, <V>, <V>))", "(<A> + <V>)", "np.asarray(<A>)",
          "np.block([[B[:2, :2], q[:2, None]], [-q[None, :2], np.zeros((1, 1))]])", "np.array([[1, 2, 0], [0, 3, 1], [4, 0, 5]])"],
    "V": ["q", "u", "(<A> @ <V>)", "(<V> - <V>)", "(<S> * <V>)", "np.ones(3)", "np.arange(3)", "np.array([<S>, <S>, <S>])",
          "M[:, <K>]", "B[<K>]", "<A>.sum(axis=1)", "q[::-1]", "<A>.dot(<V>)", "np.array([i * <S> for i in range(3)])", "np.array([1] * 3)"],
    "S": ["1", "2", "3", "-1", ".5", "2**-1", "-2**2", "M[<K>, <K>]", "q[<K>]", "M[<K>][<K>]", "(<S> + <S>)", "len(q)", "7 // 2"],
    "K": ["0", "1", "2", "-1"],
    "L": ["M = <A>", "B = <A>", "q = <V>", "u = <V>", "M[<K>, <K>] = <S>", "B[:, <K>] = <V>", "u[<K>] = <S>", "B += <A>",
          "u *= <S>", "for k in range(3): B[k, k] = k * <S>", "np.fill_diagonal(B, <S>)", "u.sort()", "B[B > 2] = 0", "B = M", "u = q",
          "for row in B: row[0] = <S>", "np.put(u, 0, 9)", "M, B = B, M", "u = np.roll(u, 1)", "if <S> > 1 and <S> or <S> < 0: q = <V>"],
}  # fmt: skip
OCTAVE_START = "M = [2 -1 0; 3 4 1; 0 5 7]; B = [1 2 3; 0 1 0; 2 0 2]; q = [-1; 5; 2]; u = [3; 1; 2];"
NUMPY_START = (
    "import numpy as np\nM = np.array([[2., -1, 0], [3, 4, 1], [0, 5, 7]])\n"
    "B = np.array([[1, 2, 3], [0, 1, 0], [2, 0, 2]])\nq = np.array([-1., 5, 2])\nu = np.array([3., 1, 2])"
)


def scripts(grammar, start, count):
    draw = random.Random(0)

    def written(symbol, depth):
        rules = [rule for rule in grammar[symbol] if depth < 3 or "<" not in rule]
        return re.sub(r"<([A-Z])>", lambda part: written(part[1], depth + 1), draw.choice(rules))

    return ["\n".join([start, *(written("L", 0) for _ in range(draw.randint(1, 5)))]) for _ in range(count)]


def share_read(texts, results):
    """Among the scripts that run. Fails on one that is misread."""
    is_read = []
    for text, result in zip(texts, results, strict=True):
        if result is None or np.shape(result[0]) != (3, 3) or np.size(result[1]) != 3:
            continue
        try:
            scenario = read_text(text).scenario
        except InputError:
            is_read.append(False)
            continue
        is_read.append(True)
        assert np.allclose(scenario.M, result[0], rtol=1e-12, atol=0), text
        assert np.allclose(scenario.q, np.ravel(result[1]), rtol=1e-12, atol=0), text
    assert len(is_read) > len(texts) / 2
    return np.mean(is_read)


def by_numpy(text):
    variables = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            exec(text, variables)  # our own script, not a user's
    except (TypeError, ValueError):
        return None
    return variables["M"], variables["q"]


def test_python_scripts_give_what_numpy_gives():
    texts = scripts(NUMPY, NUMPY_START, 800)
    assert share_read(texts, map(by_numpy, texts)) > 0.75


def test_matlab_scripts_give_what_octave_gives(octave, tmp_path):
    texts = scripts(OCTAVE, OCTAVE_START, 600)
    (tmp_path / "scripts.json").write_text(json.dumps(texts))
    program = """for text = jsondecode(fileread('scripts.json'))'
        try, eval(text{1}); printf('%.17g ', size(M), M', q); end
        printf('\\n');
    end"""
    run = subprocess.run([octave, "--no-init-file", "--eval", program], cwd=tmp_path, capture_output=True, text=True)
    rows = [np.array(line.split(), dtype=float) for line in run.stdout.splitlines()]
    results = [(row[2:11].reshape(3, 3), row[11:]) if list(row[:2]) == [3, 3] else None for row in rows]
    assert share_read(texts, results) > 0.6  # a fifth use circshift or a mask, which are refused
