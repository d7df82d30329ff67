"""The websocket that a gesture asks for boards. Only a connection's latest request is ever answered."""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeAlias

from starlette.websockets import WebSocket, WebSocketDisconnect

from wlcp.limits import MAX_LIVE_BYTES, MAX_LIVE_RATE
from wlcp.server.preview import refusal

OriginCheck: TypeAlias = Callable[[str | None, str | None], bool]  # told the Origin and Host headers

_POLICY_VIOLATION = 1008


class Live:
    def __init__(self, is_allowed: OriginCheck, answer: Callable[[str], Awaitable[str]]) -> None:
        self._is_allowed, self._answer = is_allowed, answer

    async def serve(self, socket: WebSocket) -> None:
        if not self._is_allowed(socket.headers.get("origin"), socket.headers.get("host")):
            await socket.close(_POLICY_VIOLATION)
            return
        await socket.accept()
        latest: asyncio.Queue[str] = asyncio.Queue(maxsize=1)
        replying = asyncio.create_task(self._reply(socket, latest))
        try:
            with suppress(WebSocketDisconnect):
                await self._listen(socket, latest)
        finally:
            replying.cancel()

    async def _listen(self, socket: WebSocket, latest: asyncio.Queue[str]) -> None:
        arrivals: deque[float] = deque(maxlen=MAX_LIVE_RATE)
        while (message := await socket.receive())["type"] != "websocket.disconnect":
            arrivals.append(time.monotonic())
            text, reason = message.get("text"), ""
            if text is None:
                reason = "A request must be text."
            elif len(text) > MAX_LIVE_BYTES:
                reason = f"The request is too large. The limit is {MAX_LIVE_BYTES // 1024} kB."
            elif len(arrivals) == MAX_LIVE_RATE and arrivals[-1] - arrivals[0] < 1:
                reason = f"Too many requests. The limit is {MAX_LIVE_RATE} a second."
            if reason:
                await socket.send_text(refusal(reason))
                await socket.close(_POLICY_VIOLATION)
                return
            if latest.full():
                latest.get_nowait()
            latest.put_nowait(str(text))

    async def _reply(self, socket: WebSocket, latest: asyncio.Queue[str]) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):  # the socket closed while the board was being made
            while True:
                await socket.send_text(await self._answer(await latest.get()))
