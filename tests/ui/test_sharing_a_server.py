import threading

from wlcp.ui import turns
from wlcp.ui.cache import Cache


def test_the_cache_forgets_the_least_recently_used_by_count_and_by_size():
    cache = Cache(max_entries=2, max_bytes=10)
    for key in "ab":
        cache.put(key, key, 1)
    assert cache.remember("a", lambda: "again", len) == "a"
    cache.put("c", "c", 1)
    assert [cache.get(key) for key in "abc"] == ["a", None, "c"]
    cache.put("d", "d", 10)
    assert [cache.get(key) for key in "acd"] == [None, None, "d"]


def edit(order):
    with turns.taking_turn():
        order.append("edit")


def test_long_work_lets_a_waiting_edit_past(monkeypatch):
    monkeypatch.setattr(turns, "_LONGEST_WAIT", 60)
    order = []
    other = threading.Thread(target=edit, args=(order,))
    with turns.taking_turn():
        other.start()
        while len(turns._line) < 2:
            other.join(0.01)
        order.append("long work")
        turns.let_others_past()
        order.append("more long work")
    assert order == ["long work", "edit", "more long work"]


def test_work_that_never_gives_way_does_not_freeze_the_rest():
    order = []
    other = threading.Thread(target=edit, args=(order,))
    with turns.taking_turn():
        other.start()
        other.join(60)
        assert order == ["edit"]
