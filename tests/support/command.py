"""The command line, within the test's own process."""

from multiprocessing.pool import ThreadPool

from wlcp.cli import main


def status_of(words):
    """In a thread, since Playwright may hold this one's event loop and Kaleido wants its own."""
    with ThreadPool(1) as thread:  # an executor would wait for a thread that hangs, whatever the limit
        return thread.apply_async(main, [words]).get(timeout=120)
