"""What is set differently from the part before, so that no setting changes unannounced."""

from wlcp.method.scenario import Scenario
from wlcp.method.settings import SETTINGS
from wlcp.notation import number, vector


def differences(before: Scenario, now: Scenario) -> str:
    changes = []
    if (before.matrix, before.offset) != (now.matrix, now.offset):
        changes.append("the problem" if before.matrix != now.matrix or now.origin else "q")
    elif before.x0 != now.x0:
        changes.append(f"the start is {vector(now.x0)}" if now.x0 else "the start")
    for name, value in now.settings.items():
        if value != before.settings[name]:
            setting = SETTINGS[name]
            words = (
                {"theorem": "the paper's default"}.get(value, value) if isinstance(value, str) else number(value or 0)
            )
            changes.append(setting.phrase(value) if setting.is_text else f"{setting.symbol} is {words}")
    return f"Changed: {'; '.join(changes)}." if changes else ""
