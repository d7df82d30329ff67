"""The app's pages without a browser."""

import json

from streamlit.testing.v1 import AppTest

from wlcp.locations import APP
from wlcp.ui.hosting import SCRIPT


def opened(page="step", **query):
    app = AppTest.from_file(SCRIPT, default_timeout=60)
    app.run().switch_page(str(APP / "pages" / f"{page}.py"))
    del app.session_state["visit"]  # so that the next run opens the address
    app.query_params.update(query)
    return checked(app.run())


def checked(app):
    assert not app.exception
    return app


def messages(app):
    return [json.loads(each.proto.json) for each in app.get("bidi_component")]


def player(app):
    return next(message for message in messages(app) if "session" in message).get("player")


def board(app):
    return json.loads(player(app)["payload"]["text"])["board"]
