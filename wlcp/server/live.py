"""The websocket that a gesture asks for boards. Only a connection's latest request is ever answered.

A request is a line with its id, and then JSON. With the id alone it only takes back those before it.
A reply is a line of JSON with that id and the milliseconds that it spent here, and then what `preview` gave.
"""

import asyncio
import json
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import TypeAlias

from starlette.websockets import WebSocket, WebSocketDisconnect

from wlcp.limits import MAX_LIVE_BYTES, MAX_LIVE_RATE, MAX_LIVE_SECONDS
from wlcp.server import preview
from wlcp.server.pool import QUICK, SLOW, Job, Unfinished

OriginCheck: TypeAlias = Callable[[str | None, str | None], bool]  # told the Origin and Host headers

_POLICY_VIOLATION = 1008


async def serve(is_allowed: OriginCheck, socket: WebSocket) -> None:
    if not is_allowed(socket.headers.get("origin"), socket.headers.get("host")):
        await socket.close(_POLICY_VIOLATION)
        return
    await socket.accept()
    connection = _Connection(socket)
    try:
        with suppress(WebSocketDisconnect):
            await connection.listen()
    finally:
        connection.replying.cancel()


class _Connection:
    def __init__(self, socket: WebSocket) -> None:
        self._socket = socket
        self._latest: asyncio.Queue[tuple[str, str, float]] = asyncio.Queue(maxsize=1)
        self.replying = asyncio.create_task(self._reply())

    async def listen(self) -> None:
        arrivals: deque[float] = deque(maxlen=MAX_LIVE_RATE)
        while (message := await self._socket.receive())["type"] != "websocket.disconnect":
            arrivals.append(time.monotonic())
            if reason := _objection(message.get("text"), arrivals):
                await self._socket.send_text("{}\n" + preview.refusal(reason))
                await self._socket.close(_POLICY_VIOLATION)
                return
            if self._latest.full():
                self._latest.get_nowait()
            name, _, request = message["text"].partition("\n")
            if request:
                self._latest.put_nowait((name[:20], request, arrivals[-1]))
            else:
                self.replying.cancel()
                self.replying = asyncio.create_task(self._reply())

    async def _reply(self) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):  # the socket closed while the board was being made
            while True:
                name, request, arrival = await self._latest.get()
                answer = await _answer(request)
                head = json.dumps({"id": name, "took": round(1000 * (time.monotonic() - arrival))})
                await self._socket.send_text(f"{head}\n{answer}")


def _objection(text: str | None, arrivals: deque[float]) -> str:
    if text is None:
        return "A request must be text."
    if len(text.encode()) > MAX_LIVE_BYTES:
        return f"The request is too large. The limit is {MAX_LIVE_BYTES // 1024} kB."
    if len(arrivals) == MAX_LIVE_RATE and arrivals[-1] - arrivals[0] < 1:
        return f"Too many requests. The limit is {MAX_LIVE_RATE} a second."
    return ""


async def _answer(request: str) -> str:
    try:
        job = (QUICK if preview.is_quick_request(request) else SLOW).submit(MAX_LIVE_SECONDS, preview.answer, request)
        await _ended(job)
        return job.result()
    except Unfinished as failure:
        return preview.refusal(str(failure))


async def _ended(job: Job) -> None:
    loop, ended = asyncio.get_running_loop(), asyncio.Event()
    job.future.add_done_callback(lambda _: loop.is_closed() or loop.call_soon_threadsafe(ended.set))
    try:
        await ended.wait()
    finally:
        job.abandon()
