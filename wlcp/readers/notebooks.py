"""A Jupyter notebook as one script, whose lines lead back to their cells."""

import json
import re
from dataclasses import dataclass, replace

from wlcp.limits import InputError
from wlcp.readers.reading import Choice, Reading

_LINES = re.compile(r"“[^”]*”|\b([Ll])ines? (\d+(?:, \d+)*)")
_OTHER_LANGUAGE = re.compile(r"\s*%%(?!time|capture)")


@dataclass(frozen=True)
class Notebook:
    script: str  # text cells are its comments
    places: list[str]  # of each line

    def placed(self, result: Reading | InputError) -> Reading | InputError:
        """With cells in place of the script's line numbers."""
        if isinstance(result, Reading):
            notes = ("Read the notebook's code cells from top to bottom.", *map(self._worded, result.notes))
            return replace(result, notes=notes)
        if isinstance(result, Choice):
            result.options = [(self._worded(label), self.placed(option)) for label, option in result.options]
        result.args = (self._worded(str(result)),)
        return result

    def _worded(self, message: str) -> str:
        def cells(match: re.Match[str]) -> str:
            if not match[1]:
                return match[0]
            places = [self.places[min(int(line), len(self.places)) - 1] for line in match[2].split(", ")]
            return match[1] + ", ".join(places)[1:]

        return _LINES.sub(cells, message)


def read_notebook(text: str) -> Notebook | None:
    """None for any other text."""
    if '"cell_type"' not in text or not re.match(r"\s*\{", text):
        return None
    try:
        cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(text)["cells"]]
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    lines, places = [], []
    for number, (kind, source) in enumerate(cells, 1):
        is_code = kind == "code" and not _OTHER_LANGUAGE.match(source)
        for rank, line in enumerate(source.splitlines(), 1):
            is_command = line.startswith(("%%", "!"))
            lines.append(line if is_code and not is_command else f"# {line}")
            places.append(f"line {rank} of cell {number}")
    return Notebook("\n".join(lines), places)
