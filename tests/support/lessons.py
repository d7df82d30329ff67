"""Our lessons, and the one that the manual shows."""

import re

from tests.support.harness import ROOT
from wlcp.lessons.library import load_lessons

DOCUMENTED = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "lessons.md").read_text("utf-8"), re.DOTALL)[1]
LESSONS, ERRORS = load_lessons()
