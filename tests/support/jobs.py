"""Work for the pool's tests. A worker must be able to import it."""

import os
import time


def pid_after(seconds, progress):
    progress(0.5)
    time.sleep(seconds)
    return os.getpid(), time.monotonic()


def fail(progress):
    raise RuntimeError("a fault")


def die(progress):
    os._exit(9)


def blas_threads(progress):
    from threadpoolctl import threadpool_info

    return {library["num_threads"] for library in threadpool_info()}


class _Fatal:
    def __reduce__(self):
        os._exit(9)


def die_while_sending(progress):
    return bytes(2**22), _Fatal()
