"""Prints measurements beside their targets, and remembers whether any was missed."""


class Report:
    def __init__(self) -> None:
        self.status = 0

    def ratio(
        self, name: str, value: float, baseline: float, of: str, target: float | None = None, unit: str = "ms"
    ) -> None:
        words = f"{name}: {value:.1f} {unit}, {value / baseline:.2f}× {of} ({baseline:.1f} {unit})"
        self._line(words, value / baseline, target)

    def count(self, name: str, value: int, target: int | None = None) -> None:
        self._line(f"{name}: {value}", value, target)

    def _line(self, words: str, value: float, target: float | None) -> None:
        missed = target is not None and not value <= target  # which NaN is not
        self.status |= missed
        print(
            words + ("" if target is None else f"  [{'MISSED' if missed else 'met'}: at most {target:g}]"), flush=True
        )
