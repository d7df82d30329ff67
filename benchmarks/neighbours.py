"""What one curious student costs the others: small edits and drags beside the costliest work at n = 100.

python -m benchmarks.neighbours
"""

import asyncio
import itertools
import random
import sys
import time
from contextlib import AsyncExitStack
from statistics import median
from urllib.parse import urlencode

from websockets.asyncio.client import ClientConnection, connect

from benchmarks.classroom import Student, drag, enrol, join, lecture, run_on_a_server
from benchmarks.report import Report
from tests.support.harness import Server, live_request
from wlcp.figures.views import EXPERIMENTS, GEOMETRY, PROOF
from wlcp.problems.generators import murty
from wlcp.storage.links import write_query

LARGE = murty(100).changed(theta=0.2)
PAGES = {"geometry": GEOMETRY, "proof": PROOF, "experiments": EXPERIMENTS}
VIEWS = [("", "step"), *((page, view.key) for page, views in PAGES.items() for view in views), ("experiments", "lemke")]
CROWD = 300


async def open_large(server: Server, page: str, view: str) -> None:
    """With an ε of its own, so that nothing is cached."""
    async with AsyncExitStack() as stack:
        student = await join(stack, server, 0)
        student.query = urlencode({"view": view} | (write_query(LARGE.changed(eps=random.uniform(1e-4, 2e-4))) or {}))
        assert "could not finish" not in (await student.run(page_name=page))["player"]["payload"]["text"]


async def edits_beside(server: Server, student: Student, page: str, view: str) -> float:
    """The slowest edit while two others open the view."""
    others, times = asyncio.gather(*(open_large(server, page, view) for _ in range(2))), []
    while not others.done():
        times.append(await student.edit())
        await asyncio.sleep(0.02)
    await others
    return max(times)


def live_socket(server: Server) -> connect:
    return connect(f"ws://localhost:{server.port}/_wlcp/live", max_size=None, proxy=None)


async def drag_large(server: Server) -> None:
    async with live_socket(server) as socket:
        for step in itertools.count():
            change = {"kind": "set", "name": "theta", "value": 0.2 + step / 1e4}
            await socket.send("1\n" + live_request(change, LARGE, "neighbourhood"))
            assert b'"board"' in await socket.recv(decode=False)


async def wait_behind_a_crowd(server: Server) -> float:
    """Milliseconds until a dragger has a board, when a crowd has just asked for one each."""
    request = "1\n" + live_request({"kind": "set", "name": "theta", "value": 0.07})
    async with AsyncExitStack() as stack:
        own, *crowd = [await stack.enter_async_context(live_socket(server)) for _ in range(CROWD + 1)]
        for socket in crowd:
            await socket.send(request)
        start = time.perf_counter()
        while not await has_board(own, request):
            await asyncio.sleep(0.3)  # as the browser does after a refusal
        return 1000 * (time.perf_counter() - start)


async def has_board(socket: ClientConnection, request: str) -> bool:
    await socket.send(request)
    return b'"board"' in await socket.recv(decode=False)


async def measure(server: Server, report: Report) -> None:
    async with AsyncExitStack() as stack:
        (student,) = await enrol(stack, server, range(1))
        lone = median(await lecture([student], 6, pause=0.2))
        slowest = {view: await edits_beside(server, student, page, view) for page, view in VIEWS}
        view = max(slowest, key=slowest.__getitem__)
        report.ratio(f"The slowest edit beside two boards at n = 100 ({view})", slowest[view], lone, "a lone edit", 8)

    large = [asyncio.create_task(drag_large(server)) for _ in range(2)]
    rate = await drag(server, 10)
    assert not any(task.done() for task in large)
    for task in large:
        task.cancel()
    report.ratio("Between a small drag's boards beside two at n = 100", 1000 / rate, 100, "a tenth of a second", 1)
    report.ratio(f"A board behind {CROWD} requests", await wait_behind_a_crowd(server), lone, "a lone edit")


if __name__ == "__main__":
    sys.exit(run_on_a_server(measure))
