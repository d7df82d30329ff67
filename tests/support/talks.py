"""A small talk, and what a talk's file holds."""

import base64
import gzip
import json
import re

from wlcp.lessons.reading import read_lesson

TALK = """title = "Three parts"
talk = true

[[part]]
title = "A run"
link = "example=opening&theta=0.25"
controls = "theta"
line = "It takes {{iterations}}."
stops = [0, { step = 2, line = "One iteration, at θ = {{theta}}." }, "end"]

[[part]]
title = "A question"
link = "example=opening"
figure = ["path", "gap"]
text = "The gap falls to {{eps}}. It falls in a straight line."
explanation = "The count follows the digits of ε."
stops = 0

[part.question]
ask = "How many does ε = 0.01 take?"
then = { eps = 0.01 }
choices = [{ say = "Under 10", when = "iterations < 10" }, { say = "More", when = "iterations >= 10" }]
feedback = "It takes {{iterations}}."

[[part]]
title = "A proof"
link = "proof?view=5.2&example=opening&step=3"
stops = [{ step = 3, proof_line = 1 }, { step = 3, proof_line = 2 }]
"""
STOPS_IN_TALK = 8  # three, then the question's stop, its asking and its answer, and then two


def talk_with(old="", new=""):
    assert old in TALK
    return read_lesson("talk", TALK.replace(old, new, 1))


def slides_in(page):
    return json.loads(re.search(r"startTalk\(\.\.\.(.*)\);</script>", page)[1])[0]["slides"]


def board_in(page, board_id):
    packed = re.search(f'id="board-{board_id}">(.*?)<', page)[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))["board"]
