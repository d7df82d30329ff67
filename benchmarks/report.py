"""Prints measurements beside their targets, and remembers whether any was missed."""


class Report:
    def __init__(self) -> None:
        self.status = 0

    def ratio(
        self, name: str, value: float, baseline: float, of: str, most: float | None = None, unit: str = "ms"
    ) -> None:
        words = f"{name}: {value:.1f} {unit}, {value / baseline:.2f}× {of} ({baseline:.1f} {unit})"
        self._line(words, value / baseline, most)

    def count(self, name: str, value: int, most: int | None = None) -> None:
        self._line(f"{name}: {value}", value, most)

    def _line(self, words: str, value: float, most: float | None) -> None:
        missed = most is not None and value > most
        self.status |= missed
        print(words + ("" if most is None else f"  [{'MISSED' if missed else 'met'}: at most {most:g}]"), flush=True)
