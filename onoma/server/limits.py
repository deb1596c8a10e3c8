"""How much one request may ask for. docs/service.md states these."""

MOST_BYTES = 32 * 2**20
MOST_TABLE_BYTES = 96 * 2**20  # a file of about 64 MB in base64, and its new columns
MOST_NAMES = 100_000
MOST_RESULTS = 1_000_000  # names, times the answers for each
MOST_ANSWERS = 1000
MOST_TABLE_ROWS = 500_000
MOST_GLOSSARY_ENTRIES = 100_000


class Refusal(Exception):
    """A request that is not served, with its HTTP status and the cause."""

    def __init__(self, status: int, cause: str) -> None:
        super().__init__(status, cause)
        self.status = status
        self.cause = cause
