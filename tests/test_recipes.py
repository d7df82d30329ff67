"""Follows each recipe of the manual to the letter, in a copy of the package."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support.harness import ROOT

MANUAL = (ROOT / "docs" / "recipes.md").read_text("utf-8")
RECIPES = dict(re.findall(r"^## ([^\n]*).*?```diff\n(.*?)```", MANUAL, re.DOTALL | re.MULTILINE))


def follow(recipe, root):
    for hunk in re.split(r"^--- ", recipe, flags=re.MULTILINE)[1:]:
        name, *lines = hunk.splitlines(keepends=True)
        path = root / name.strip()
        before = "".join(line[1:] for line in lines if line[0] in " -")
        after = "".join(line[1:] for line in lines if line[0] in " +")
        text = path.read_text("utf-8") if path.exists() else ""
        assert text.count(before) == 1, hunk
        path.write_text(text.replace(before, after), "utf-8")


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    root = tmp_path_factory.mktemp("recipes")
    for folder in ("wlcp", "pages", "assets"):
        shutil.copytree(ROOT / folder, root / folder)
    for recipe in RECIPES.values():
        follow(recipe, root)
    command = [sys.executable, "-m", "tests.support.recipes"]
    done = subprocess.run(command, cwd=root, env=os.environ | {"PYTHONPATH": str(ROOT)}, stdout=subprocess.PIPE)
    return json.loads(done.stdout)


def test_every_recipe_is_followed(outcomes):
    assert list(outcomes) == re.findall(r"^## (.*)", MANUAL, re.MULTILINE)


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe_does_what_it_says(outcomes, title):
    assert outcomes[title] == "kept", outcomes[title]
