"""A class on one server: many connections on loopback, each editing its own problem every few seconds.

    python -m benchmarks.classroom

The students speak Streamlit's websocket protocol, since two cores cannot run thirty browsers beside the server.
"""

import asyncio
import json
import random
import sys
import time
from collections.abc import Callable, Coroutine
from contextlib import AsyncExitStack, suppress
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlencode

import numpy as np
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.report import Report
from tests.support.harness import Server, live_request, serving
from wlcp.method.scenario import Scenario
from wlcp.storage.links import write_query

CLASS_SIZE = 30
DRAGGERS = 10
PAUSE = 3.0  # seconds between one student's edits, on average


class Student:
    """Its problem has q₁ = 1 + number/1000, by which a figure that belongs to someone else would show."""

    def __init__(self, socket: ClientConnection, number: int) -> None:
        self.socket, self.mark = socket, round(1 + number / 1000, 3)
        self.query = f"M=1_-1__1_1&q={self.mark}_-2&x0=4_1&v=1"
        self.channel = self.session = self.page = ""
        self.faults = 0

    async def run(self, edit: str | None = None, page_name: str = "") -> dict[str, Any]:
        """One run of the script. Returns its message to the browser."""
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = self.query, page_name
        request.rerun_script.page_script_hash = self.page
        if edit:
            change = {"id": edit, "kind": "type", "row": 1, "column": 2, "text": edit}
            value = json.dumps({"outbox": {"session": self.session, "changes": [change]}})
            request.rerun_script.widget_states.widgets.add(id=self.channel, json_value=value)
        await self.socket.send(request.SerializeToString())
        message: dict[str, Any] = {}
        while True:
            reply = ForwardMsg.FromString(await self.socket.recv(decode=False))
            element = reply.delta.new_element
            self.faults += element.HasField("exception")
            if reply.HasField("script_finished"):
                return message
            if reply.HasField("navigation"):
                self.page = reply.navigation.page_script_hash
            elif reply.HasField("page_info_changed"):
                self.query = reply.page_info_changed.query_string
            elif element.bidi_component.id.endswith("channel"):
                message = json.loads(element.bidi_component.json)
                self.channel, self.session = element.bidi_component.id, message["session"]

    async def edit(self) -> float:
        """Types a q₂ that the server has not seen. Returns the milliseconds until the page is complete."""
        value = random.uniform(-2.2, -1.8)
        start = time.perf_counter()
        message = await self.run(repr(value))
        elapsed = 1000 * (time.perf_counter() - start)
        caption = json.loads(message["player"]["payload"]["text"])["board"]["caption"]
        own = f"q = ({self.mark:g}, {value:.4g})".replace("-", "−")
        self.faults += own not in caption
        return elapsed

    async def keep_editing(self, seconds: float, pause: float) -> list[float]:
        times, end = [], time.monotonic() + seconds
        await asyncio.sleep(random.uniform(0, pause))
        while time.monotonic() < end:
            times.append(await self.edit())
            await asyncio.sleep(random.uniform(0.5, 1.5) * pause)
        return times


async def join(stack: AsyncExitStack, server: Server, number: int) -> Student:
    address = f"ws://localhost:{server.port}/_stcore/stream"
    return Student(await stack.enter_async_context(connect(address, max_size=None, proxy=None)), number)


async def enrol(stack: AsyncExitStack, server: Server, numbers: range) -> list[Student]:
    students = [await join(stack, server, number) for number in numbers]
    for student in students:
        await student.run()
    return students


async def lecture(students: list[Student], seconds: float, pause: float = PAUSE) -> list[float]:
    rounds = await asyncio.gather(*(student.keep_editing(seconds, pause) for student in students))
    return [duration for times in rounds for duration in times]


async def drag(server: Server, seconds: float) -> float:
    """Drags x⁰ without a pause, asking again as soon as a board comes. Returns the boards a second."""
    async with connect(f"ws://localhost:{server.port}/_wlcp/live", max_size=None, proxy=None) as socket:
        boards, end = 0, time.monotonic() + seconds
        while time.monotonic() < end:
            cells = [[0, 3, round(random.uniform(2.5, 4.5), 2)], [1, 3, round(random.uniform(0.7, 1.7), 2)]]
            await socket.send("1\n" + live_request({"kind": "move", "cells": cells}))
            boards += b"path to the solution" in await socket.recv(decode=False)
        return boards / seconds


async def open_experiment(students: list[Student], name: str, within: float) -> float:
    """Each opens the same θ sweep, which no one has asked for yet. Returns the longest wait in milliseconds."""

    async def wait(student: Student) -> float:
        await asyncio.sleep(random.uniform(0, within))
        student.query, start = f"view=theta&example=opening&name={name}", time.perf_counter()
        assert "player" in await student.run(page_name="experiments")
        return 1000 * (time.perf_counter() - start)

    return max(await asyncio.gather(*map(wait, students)))


async def heaviest(stack: AsyncExitStack, server: Server, durations: list[float]) -> None:
    """Again and again: n = 100 for just under 20,000 iterations, then the θ sweep of the same problem."""
    while True:
        problem = Scenario.of(np.eye(100) + 1, np.ones(100), np.ones(100), theta=random.uniform(4.7e-4, 4.8e-4))
        for page_name in ("", "experiments"):
            student = await join(stack, server, 0)
            student.query, start = urlencode(write_query(problem) or {}), time.perf_counter()
            assert "player" in await student.run(page_name=page_name)
            durations.append(time.perf_counter() - start)


async def measure(server: Server, report: Report) -> None:
    def memory() -> float:
        main, total = psutil.Process(server.pid), 0
        for process in (main, *main.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):  # a worker that was just replaced
                total += process.memory_info().rss
        return total / 2**20

    def p95(times: list[float]) -> float:
        return quantiles(times, n=20)[-1]

    async with AsyncExitStack() as stack:
        students = await enrol(stack, server, range(CLASS_SIZE))
        lone = median(await lecture(students[:1], 10, pause=0.4))
        times = await lecture(students, 30)
        report.ratio(f"p95 of {len(times)} edits by {CLASS_SIZE} students", p95(times), lone, "a lone median", 5)

        times, levels, rates = [], [], []
        for _ in range(3):
            draggers = asyncio.gather(*(drag(server, 20) for _ in range(DRAGGERS)))
            times += await lecture(students[DRAGGERS:], 20)
            rates += await draggers
            levels.append(memory())
        report.ratio(f"p95 of {len(times)} edits beside {DRAGGERS} who drag", p95(times), lone, "a lone median", 5)
        report.ratio("  between the slowest dragger's boards", 1000 / min(rates), 1000 / 3, "a third of a second", 1)
        report.ratio("  memory after 60 s", levels[2], levels[1], "that after 40 s", 1.1, "MB")
        report.count(f"  MB with {CLASS_SIZE} students", round(max(levels)), 600)

        alone = median([await open_experiment([await join(stack, server, 0)], f"alone{i}", 0) for i in range(5)])
        together = await open_experiment([await join(stack, server, 0) for _ in students], "together", 2)
        report.ratio(f"The slowest of {CLASS_SIZE} who open one experiment", together, alone, "a lone student", 3)

        crowd = students + await enrol(stack, server, range(CLASS_SIZE, 10 * CLASS_SIZE))
        crowded = []
        for _ in range(3):
            await lecture(crowd, 15, pause=4 * PAUSE)
            crowded.append(memory())
        report.ratio(f"Memory with {len(crowd)} students", crowded[2], levels[2], f"that with {CLASS_SIZE}", unit="MB")
        report.ratio("  after 45 s", crowded[2], crowded[1], "that after 30 s", 1.1, "MB")

        durations: list[float] = []
        heavy = asyncio.create_task(heaviest(stack, server, durations))
        lecturing, peak = asyncio.create_task(lecture(students, 30)), 0.0
        while not lecturing.done():
            peak = max(peak, memory())
            await asyncio.sleep(0.2)
        times = lecturing.result()
        assert not heavy.done(), heavy.exception()
        heavy.cancel()
        report.ratio("p95 beside one user's heaviest requests", p95(times), lone, "a lone median")
        report.ratio("  slowest edit", max(times), 1000 * max(durations), "the heaviest request", 0.2)
        report.count("  MB at the peak", round(peak), 900)
        report.count("Errors, and figures that were not the student's own", sum(s.faults for s in crowd), 0)


def run_on_a_server(benchmark: Callable[[Server, Report], Coroutine[None, None, None]]) -> int:
    report = Report()
    with serving() as server:
        asyncio.run(benchmark(server, report))
        report.count("Tracebacks in the server's log", server.log.read_text().count("Traceback"), 0)
    return report.status


if __name__ == "__main__":
    sys.exit(run_on_a_server(measure))
