"""A Jupyter notebook as one script, whose lines lead back to their cells."""

import json
import re

from wlcp.readers.text.places import Text

_OTHER_LANGUAGE = re.compile(r"\s*%%(?!time|capture)")


def script_in(text: str) -> Text | None:
    """Text cells are its comments. None if the text is no notebook."""
    if '"cell_type"' not in text or not re.match(r"\s*\{", text):
        return None
    try:
        cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(text)["cells"]]
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    lines, names = [], []
    for number, (kind, source) in enumerate(cells, 1):
        is_code = kind == "code" and not _OTHER_LANGUAGE.match(source)
        for rank, line in enumerate(source.splitlines(), 1):
            lines.append(line if is_code and not line.startswith(("%%", "!")) else f"# {line}")
            names.append(f"line {rank} of cell {number}")
    return Text.of("\n".join(lines), names).noting("Read the notebook's code cells from top to bottom.")
