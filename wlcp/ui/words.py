"""Words on a page. They are drawn by our own component, so that their formulas are set like all the others."""

from wlcp.markup import message
from wlcp.ui import components, state


def write(*blocks: str, key: str = "") -> None:
    """`blocks` are HTML from wlcp/markup.py. Words that are not at the same place in every run need a `key`."""
    now = state.session()
    now.writings += 1
    components.mount("words", f"words {key or now.writings}", {"blocks": [block for block in blocks if block]})


def say(text: str, kind: str = "") -> None:
    write(message(text, kind))
