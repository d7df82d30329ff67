import threading

import pytest

from wlcp.server import turns


@pytest.fixture(autouse=True)
def endless_turns(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 600)


def queued(action):
    """A thread that has its place in the queue."""

    def page():
        with turns.in_turn():
            action()

    last, thread = turns._last, threading.Thread(target=page, daemon=True)
    thread.start()
    while turns._last is last:
        thread.join(0.001)
    return thread


def test_pages_are_made_in_the_order_of_asking_even_after_a_fault():
    made = []
    with pytest.raises(ZeroDivisionError), turns.in_turn():
        threads = [queued(lambda i=i: made.append(i)) for i in range(8)]
        made.append("first")
        raise ZeroDivisionError
    for thread in threads:
        thread.join(20)
    assert made == ["first", *range(8)]


def test_a_page_that_waits_for_a_worker_holds_up_no_one():
    is_made = threading.Event()
    with turns.in_turn():
        queued(is_made.set)
        turns.give_way()
        assert is_made.wait(20)


def test_a_long_page_loses_its_turn(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 0.01)
    is_made = threading.Event()
    with turns.in_turn():
        queued(is_made.set)
        assert is_made.wait(20)
