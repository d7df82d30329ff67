"""What the product accepts, and the error for everything it does not."""

MAX_N = 100
MAX_NUMBERS = (MAX_N + 10) ** 2  # the largest problem, with room for labels
MAX_ITERATIONS = 20_000
MAX_FILE_BYTES = 2 * 2**20
MAX_EXPANDED_BYTES = 8 * 2**20
MAX_NESTING = 16
MAX_SCRIPT_STATEMENTS = 2_000
MAX_SCRIPT_TOKENS = 15_000  # brackets that hold only numbers count as one
MAX_SCRIPT_STEPS = 60_000  # of the interpreter
MAX_SCRIPT_ARRAY = 40_000  # entries of one array
MAX_PROGRAM_VARIABLES = 200  # and as many equalities. MAX_N bounds the inequalities.
MAX_PROGRAM_TERMS = 6_000
MAX_PROGRAM_TOKENS = 30_000
MAX_PROGRAM_LENGTH = 300_000  # characters of algebraic text
MAX_PRINTED_NUMBERS = 300_000  # in the iterates that are given to check
MAX_REARRANGED_NUMBERS = 30_000  # with more, each line or label is taken as it stands
MAX_FORMULA_LENGTH = 200
MAX_NAME_LENGTH = 80
MAX_STOPS = 24  # of one part
MAX_TALK_PARTS = 40
MAX_TALK_SLIDERS = 40  # in a talk's file, where each is a dozen boards
MAX_LINK_LENGTH = 7_000  # common proxies refuse a request line above 8 kB
MAX_LIVE_BYTES = 2**20  # of one request for a live board: a scenario and a pinned one at n = 100 fit
MAX_LIVE_RATE = 200  # requests a second
MAX_LIVE_SECONDS = 10  # of work on one live board
MAX_JOB_SECONDS = 60  # of work on one run or board for a page
MAX_WAITING_JOBS = 32  # in each lane: a whole class may ask at once
MAX_MAGNITUDE = 1e50  # products of a few entries stay finite
MIN_EPS = 1e-100
MAX_POWER = 10.0

TOO_MANY = f"There are too many entries. The limit is n = {MAX_N}."


class InputError(ValueError):
    """Bad input. The message names the cause and the place, and is fit to show as it is."""

    def __reduce__(self) -> tuple[object, ...]:
        """For the way back from a worker. A subclass's __init__ takes other arguments than the message."""
        return type(self).__new__, (type(self), *self.args), vars(self)


def require_size(n: int) -> None:
    if n > MAX_N:
        raise InputError(f"The problem has n = {n}. The limit is n = {MAX_N}.")


def require_small(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"The input is too large. The limit is {MAX_FILE_BYTES // 2**20} MB.")


def require_bounded(expanded: int) -> None:
    if expanded > MAX_EXPANDED_BYTES:
        raise InputError(f"The file expands too far. The limit is {MAX_EXPANDED_BYTES // 2**20} MB unpacked.")


def require_shallow(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"Brackets are nested too deeply. The limit is {MAX_NESTING} levels.")
