"""The fixed list of functions that a script may call. Each checks the size of its result before making it."""

from wlcp.readers.scripts.functions import matlab, python, r
from wlcp.readers.scripts.functions.shared import Function
from wlcp.readers.scripts.language import JULIA, PYTHON, Language, R


def function_named(name: str, language: Language) -> Function | None:
    if language is PYTHON:
        return python.function_named(name)
    if language is R:
        return r.FUNCTIONS.get(name)
    return (matlab.julia() if language is JULIA else matlab.matlab(language)).get(name)
