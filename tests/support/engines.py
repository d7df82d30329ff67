"""Just enough of two protocols to drive Debian's Firefox (WebDriver BiDi) and WebKitGTK (WebDriver)."""

import itertools
import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from urllib.request import ProxyHandler, Request, build_opener

from websockets.sync.client import connect

WIDTH, HEIGHT = 1366, 768


def eventually(check, seconds=40):
    deadline = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < deadline, "Waited in vain."
        time.sleep(0.1)
    return result


class Engine:
    """Subclasses give `open`, `value` and `act`."""

    def wait(self, expression):
        return eventually(lambda: self.value(expression))

    def centre(self, selector):
        box = self.wait(f"document.querySelector({selector!r})?.getBoundingClientRect().toJSON()")
        return {"x": round(box["x"] + box["width"] / 2), "y": round(box["y"] + box["height"] / 2)}

    def pointer(self, *actions):
        self.act({"type": "pointer", "id": "mouse", "actions": list(actions)})

    def hold(self, selector):
        at = self.centre(selector)
        self.pointer({"type": "pointerMove", **at}, {"type": "pointerDown", "button": 0})
        return at

    def release(self):
        self.pointer({"type": "pointerUp", "button": 0})

    def click(self, selector):
        self.hold(selector)
        self.release()

    def press(self, key):
        self.act(
            {"type": "key", "id": "keys", "actions": [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]}
        )


class Firefox(Engine):
    def __init__(self, link):
        self._link, self._ids = link, itertools.count()
        self._ask("session.new", capabilities={})
        self._context = self._ask("browsingContext.getTree")["contexts"][0]["context"]
        self._ask("browsingContext.setViewport", context=self._context, viewport={"width": WIDTH, "height": HEIGHT})

    def _ask(self, method, **params):
        self._link.send(json.dumps({"id": next(self._ids), "method": method, "params": params}))
        reply = json.loads(self._link.recv(timeout=60))
        assert reply["type"] == "success", reply
        return reply["result"]

    def open(self, url):
        self._ask("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def value(self, expression):
        source = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        reply = self._ask("script.evaluate", expression=source, target={"context": self._context}, awaitPromise=True)
        assert reply["type"] == "success", reply
        return json.loads(reply["result"]["value"])

    def act(self, source):
        self._ask("input.performActions", context=self._context, actions=[source])


class WebKit(Engine):
    def __init__(self, port):
        self._url = f"http://127.0.0.1:{port}/session"
        self._url += "/" + self._ask("", capabilities={})["sessionId"]
        self._ask("/window/rect", x=0, y=0, width=WIDTH, height=HEIGHT + 40)

    def _ask(self, path, **body):
        with build_opener(ProxyHandler({})).open(
            Request(self._url + path, json.dumps(body).encode()), timeout=60
        ) as reply:
            return json.load(reply)["value"]

    def open(self, url):
        self._ask("/url", url=url)

    def value(self, expression):
        return self._ask("/execute/sync", script=f"return (async () => (await ({expression})) ?? null)()", args=[])

    def act(self, source):
        self._ask("/actions", actions=[source])


@contextmanager
def _listening(command, **env):
    """Runs `command`, with a free port in place of PORT, and ends it with its children."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def is_up():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    words = [word.replace("PORT", str(port)) for word in command]
    with subprocess.Popen(words, env=os.environ | env, start_new_session=True, **quiet) as process:
        try:
            eventually(is_up)
            yield port
        finally:
            os.killpg(process.pid, signal.SIGTERM)


@contextmanager
def firefox(folder):
    settings = {"browser.download.folderList": 2, "browser.download.dir": str(folder)}
    (folder / "user.js").write_text(
        "".join(f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in settings.items())
    )
    command = ["firefox-esr", "--headless", "--profile", str(folder), "--remote-debugging-port=PORT"]
    with _listening(command, HOME=str(folder)) as port, connect(f"ws://127.0.0.1:{port}/session", proxy=None) as link:
        yield Firefox(link)


@contextmanager
def webkit(folder):
    command = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", "WebKitWebDriver", "--port=PORT"]
    with _listening(command, HOME=str(folder), WEBKIT_DISABLE_COMPOSITING_MODE="1") as port:
        yield WebKit(port)
