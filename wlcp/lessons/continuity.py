"""What is set differently from the part before, so that no setting changes unannounced."""

from wlcp.method.scenario import Scenario
from wlcp.notation import number, vector


def differences(before: Scenario, now: Scenario) -> str:
    changes = []
    if (before.matrix, before.offset) != (now.matrix, now.offset):
        changes.append("the problem" if before.matrix != now.matrix else "q")
    elif before.x0 != now.x0:
        changes.append(f"the start is {vector(now.x0)}" if now.x0 else "the start")
    if before.theta != now.theta:
        rule = {"theorem": "the paper's default"}.get(str(now.theta), now.theta)
        changes.append(f"θ is {rule if isinstance(rule, str) else number(rule)}")
    for symbol, old, new in (("ε", before.eps, now.eps), ("p", before.power, now.power)):
        if old != new:
            changes.append(f"{symbol} is {number(new)}")
    return f"Changed: {'; '.join(changes)}." if changes else ""
