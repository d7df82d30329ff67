"""The live route, on a real server."""

import json
import re
import signal
from urllib.request import urlopen

import psutil
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from tests.support.harness import ROOT, WLCP, live_request, serving, streamlit_run
from wlcp.limits import MAX_LIVE_BYTES, MAX_LIVE_RATE
from wlcp.locations import ASSETS
from wlcp.server import static
from wlcp.server.preview import answer
from wlcp.ui.hosting import is_origin_allowed


@pytest.fixture(scope="module")
def server():
    with serving() as running:
        yield running
        assert "Traceback" not in running.log.read_text()


def opened(server, **options):
    return connect(f"ws://localhost:{server.port}/_wlcp/live", proxy=None, max_size=None, **options)


def exchange(socket, request):
    socket.send(f"7\n{request}")
    return received(socket)


def received(socket):
    head, _, reply = socket.recv(30).partition("\n")
    assert json.loads(head)["id"] == "7"
    return reply


def theta(value):
    return live_request({"kind": "set", "name": "theta", "value": value})


def board_in(reply):
    return json.loads(reply.partition("\n")[2])["board"]


def test_a_board_comes_on_the_axes_that_are_held():
    board = board_in(answer(theta(0.3)))
    assert (board["steps"], list(board["panels"])) == (34, ["path", "products", "proximity", "gap"])
    assert board["panels"]["gap"][0]["figure"]["layout"]["xaxis"]["range"] == [-2, 104]


def test_a_long_run_stops_early_and_says_so():
    board = board_in(answer(live_request({"kind": "move", "cells": [[1, 3, 0.0001]]})))
    assert board["headline"].startswith("About 13,64")
    assert "only the first 250 iterations" in board["notice"]


def test_a_fault_in_a_live_board_is_raised_for_the_pool_to_log(monkeypatch):
    monkeypatch.setattr("wlcp.server.preview.pack", lambda *_: {}["a slip of ours"])
    with pytest.raises(KeyError, match="a slip of ours"):
        answer(theta(0.3))


def test_a_problem_with_no_interior_takes_over_the_plane():
    board = board_in(answer(live_request({"kind": "move", "cells": [[1, 0, -1], [1, 2, -1]]})))
    assert "no interior" in board["headline"]
    assert [bool(scenes[0]["marks"]) for scenes in board["panels"].values()] == [True, False, False, False]


@pytest.mark.parametrize(
    "message",
    [
        " ",
        "[]",
        "[" * 100_000,
        '{"scenario": 1}',
        theta(0.3).replace('"step"', '"nowhere"'),
        theta(0.3).replace('"step": 16', '"step": "late"'),
        live_request({"kind": "paste", "row": 0, "column": 0, "text": "1"}),
        json.dumps({"scenario": json.dumps({"M": [[1] * 101] * 101, "q": [1] * 101}), "changes": [], "panels": {}}),
    ],
    ids=range(8),
)
def test_a_malformed_request_is_refused_and_the_next_is_served(server, message):
    with opened(server) as socket:
        assert "refused" in json.loads(exchange(socket, message))
        assert board_in(exchange(socket, theta(0.3)))["steps"] == 34


@pytest.mark.parametrize(
    ("messages", "words"),
    [(["é" * (MAX_LIVE_BYTES // 2 + 1)], "too large"), ([b"\0"], "must be text"), (["{}"] * MAX_LIVE_RATE, "Too many")],
    ids=["size", "bytes", "rate"],
)
def test_a_connection_over_a_limit_is_refused_and_closed_and_harms_no_other(server, messages, words):
    with opened(server) as other, opened(server) as socket:
        for message in messages:
            socket.send(message)
        replies = []
        with pytest.raises(ConnectionClosed):
            while True:
                replies.append(socket.recv(30))
        assert any(words in reply for reply in replies)
        assert board_in(exchange(other, theta(0.3)))["steps"] == 34


def test_stale_requests_are_dropped(server):
    with opened(server) as socket:
        for i in range(40):
            socket.send(f"7\n{theta(0.02 + i / 1000)}")
        replies = [exchange(socket, theta(0.3))]
        while board_in(replies[-1])["steps"] != 34:
            replies.append(received(socket))
    assert len(replies) < 20


def test_another_sites_page_cannot_open_the_socket(server):
    with pytest.raises(InvalidStatus, match="403"):
        opened(server, origin="http://elsewhere.invalid")
    with opened(server, origin=server.url) as socket:
        assert socket.response.status_code == 101


def test_static_files_are_kept_for_good_and_nothing_else_is_served(server):
    assert "immutable" in urlopen(f"{server.url}/{static.PLOTLY}").headers["Cache-Control"]
    for name in ("pictures/proof.png", "fonts/OFL.txt", "../app.py"):
        assert (ASSETS / name).is_file()
        with pytest.raises(OSError, match=r"40[04]"):
            urlopen(f"{server.url}/{static.FOLDER}/{name}")


def test_without_streamlits_private_check_only_this_site_is_allowed(monkeypatch):
    monkeypatch.delattr("streamlit.web.server.starlette.starlette_websocket._is_origin_allowed")
    assert is_origin_allowed("http://localhost:8501", "localhost:8501")
    assert not is_origin_allowed("http://elsewhere.invalid", "localhost:8501")


def test_the_server_outlives_its_workers(server):
    for process in descendants(server):
        if process.ppid() != server.pid:
            process.kill()
    with opened(server) as socket:
        replies = [exchange(socket, theta(0.3)) for _ in range(3)]
    assert all("A worker stopped" in reply or board_in(reply)["steps"] == 34 for reply in replies)
    assert board_in(replies[-1])["steps"] == 34


def descendants(server):
    return psutil.Process(server.pid).children(recursive=True)


@pytest.mark.parametrize("command", [WLCP, streamlit_run(ROOT / "app.py")], ids=["wlcp", "streamlit"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_everything_quietly(command, number):
    with serving(command) as running:
        with opened(running) as socket:
            exchange(socket, theta(0.3))
        family = [psutil.Process(running.pid), *descendants(running)]
        for process in family if number == signal.SIGINT else family[:1]:  # Ctrl+C reaches the whole group
            process.send_signal(number)
        status = family[0].wait(20)
        assert not [each for each in psutil.wait_procs(family[1:], 10)[1] if each.status() != psutil.STATUS_ZOMBIE]
        assert not re.search("Traceback|Warning|leaked", running.log.read_text())
        assert status in (0, -number) or command is not WLCP
