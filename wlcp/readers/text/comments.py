"""What a comment is. A line that begins with "# " is one in every form, which is how the editor leaves a line out."""

import re

from wlcp.readers.text.places import Text

LEFT_OUT = r"(?m:^[ \t]*+# .*)"
MATLAB_BLOCK = r"(?m:^[ \t]*+[%#]\{[ \t]*$(?:\n(?![ \t]*[%#][{}]).*)*)"
JULIA_BLOCK = r"(?m:^[ \t]*+#=(?:(?!=#)[^\n])*(?:\n(?:(?!=#)[^\n])*){0,500}=#)"
ANY = r"(?:#|%(?<!\\%)|//).*"
ALGEBRAIC = r"(?:#|%|//).*|/\*[^*]{0,2000}\*/"
SCRIPT = r"(?m:^[ \t]*+%|[ \t]%[ \t]|#).*"  # of a language that is not yet known, where % may be an operator
LATEX = rf"%(?<!\\%).*|{LEFT_OUT}"
LISP = rf";.*|{LEFT_OUT}"
LP_FILE = rf"\\.*|{LEFT_OUT}"
MPS_FILE = rf"(?m:^\*.*)|{LEFT_OUT}"
C_WITH_STRINGS = r'"(?:[^"\n\\]|\\.){0,200}+"|//.*|/\*(?:[^*]|\*(?!/))*+(?:\*/)?|(?<!\S)[#%](?<![\w)] %).*'


def without(comments: str, text: Text) -> Text:
    """Lines are kept."""
    return text.sub(comments, lambda comment: ["\n" * comment[0].count("\n")])


def code_in(text: str, comments: str = ANY) -> str:
    """For a quick look at a text, which needs no places."""
    return re.sub(comments, "", text)
