"""The direction of imports, and the manual's links."""

import ast
import json
import re
from graphlib import TopologicalSorter
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.support.harness import ROOT
from tests.support.lessons import course_at
from wlcp.figures.views import VIEWS
from wlcp.storage.links import read_query

LAYERS = [
    "limits notation locations typesetting lcp",
    "arithmetic markup",
    "answers",
    "programs",
    "method",
    "wording",
    "problems proofs",
    "experiments readers",
    "storage checking",
    "figures",
    "export",
    "editor",
    "lessons",
    "talks",
    "server",
    "api ui",
    "cli",
    "__init__ __main__",
]
RANK = {name: rank for rank, layer in enumerate(LAYERS) for name in layer.split()}
UPWARD = ("pipeline.py", "storage")  # a saved file holds a program's text, and can be pasted like any other
MODULES = sorted((ROOT / "wlcp").rglob("*.py"))


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, path
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_go_one_way():
    assert len(MODULES) > 50
    for path in MODULES:
        own = path.relative_to(ROOT / "wlcp").parts[0].removesuffix(".py")
        for top, *rest in imports(path):
            if top == "wlcp":
                is_allowed = rest[0] == own or RANK[rest[0]] < RANK[own] or (path.name, rest[0]) == UPWARD
                assert is_allowed, f"{path} imports {rest[0]}"
            assert top != "streamlit" or own == "ui", path
            assert top not in ("pandas", "plotly", "openpyxl") or RANK[own] > RANK["method"], path
            assert "kit" not in path.parts or rest[:1] != ["figures"] or rest[1] == "kit", path


def test_no_modules_import_each_other_in_a_circle():
    paths = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in MODULES}
    graph = {
        name: {".".join(parts[:end]) for parts in imports(path) for end in (-1, None)} & paths.keys()
        for name, path in paths.items()
    }
    graph["wlcp.server.worker"].add("wlcp.server.preload")  # by its name
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("wlcp.server.jobs") < order.index("wlcp.server.pool") < order.index("wlcp.server.results")


def test_tests_share_only_what_is_in_support():
    for path in (ROOT / "tests").rglob("*.py"):
        for top, *rest in imports(path):
            assert top != "benchmarks" and (top != "tests" or rest[0] == "support"), path


def test_the_architecture_page_has_the_layers_and_names_real_files():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    rows = re.findall(r"^\| (`[^|]*)", page.partition("## Layout")[2].partition("\n## ")[0], re.MULTILINE)
    assert [" ".join(re.findall(r"`(\w+)", row)) for row in rows] == LAYERS[:-1]
    for name in re.findall(r"`([\w/]+/\w+\.\w+)`", page):
        assert (ROOT / name).exists() or (ROOT / "wlcp" / name).exists(), name


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda path: path.name
)
def test_the_manuals_links_lead_somewhere(page):
    for link in map(urlsplit, re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))):
        if not link.netloc:
            target = page.parent / link.path if link.path else page
            assert target.exists(), link
            if link.fragment:
                assert f"# {link.fragment.replace('-', ' ')}" in target.read_text("utf-8").lower().replace("-", " ")
            continue
        query = dict(parse_qsl(link.query))
        assert (ROOT / "pages" / f"{link.path.strip('/') or 'step'}.py").exists()
        assert read_query(query).n >= 1
        assert query.get("view", "step") in VIEWS
        assert course_at("the-idea").place_at((query.get("lesson", "the-idea"), int(query.get("part", 1)) - 1))


def test_every_script_that_biome_checks_is_typed():
    """tsc checks only the files that ask for it."""
    unchecked = {name[1:] for name in json.loads((ROOT / "biome.json").read_text())["files"]["includes"]}
    scripts = [*(ROOT / "assets").rglob("*.js"), *(ROOT / "benchmarks").glob("*.js")]
    checked = [path for path in scripts if path.relative_to(ROOT).as_posix() not in unchecked]
    assert len(checked) > 10
    assert [path for path in checked if not path.read_text("utf-8").startswith("// @ts-check")] == []
