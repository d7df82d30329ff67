"""The map of the argument: what rests on what, coloured by the verdicts."""

from collections.abc import Mapping

from wlcp.figures.kit.scene import Block
from wlcp.figures.proof.statements import STATEMENTS

# A key, its words, its column and its row.
_NODES = (
    ("newton", "Newton system", 0, 0),
    ("solvable", "It is solvable", 0, 1),
    ("scaled", "Scaling", 1, 0.5),
    ("18", "(18)", 2, 0),
    ("19", "(19)", 2, 1),
    ("5.1", "Lemma 5.1", 3, 0),
    ("5.3", "Lemma 5.3", 3, 1),
    ("5.2", "Lemma 5.2", 4, 0),
    ("5.4", "Lemma 5.4", 5, 0),
    ("half", "Why 1/2?", 6, 0),
    ("5.5", "Lemma 5.5", 6, 1),
    ("5.6", "Theorem 5.6", 7, 0.5),
    ("argument", "The argument", 8.15, 0),
    ("readings", "Two readings", 8.15, 1),
)
_USES_MONOTONICITY = ("solvable", "18")


def outline(current: str, tones: Mapping[str, str]) -> Block:
    places = {key: (column, row) for key, _, column, row in _NODES}
    nodes = [
        {
            "words": words,
            "at": places[key],
            "tone": tones.get(key, "aside"),
            "badge": "M" if key in _USES_MONOTONICITY else "",
            "isCurrent": key == current,
            "change": {"kind": "view", "key": key},
        }
        for key, words, _, _ in _NODES
    ]
    edges = [[places[earlier], places[key]] for key, each in STATEMENTS.items() for earlier in each.rests_on]
    return {"kind": "map", "nodes": nodes, "edges": edges}
