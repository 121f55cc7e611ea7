"""Many sets at once."""

from mcs.batch.many import find_many
from mcs.batch.outcome import SetResult

__all__ = ["SetResult", "find_many"]
