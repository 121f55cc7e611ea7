"""What becomes of one set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mcs.batch.similarity import Profile, most_in_common, tanimoto
from mcs.options import Options
from mcs.result import Result
from mcs.search import search


@dataclass(frozen=True)
class SetResult:
    """What became of one set.

    `key` is the set's position from 0, or its key if the sets were a mapping. `status` is that of `result`,
    or says why `result` is None: `invalid` (bad input), `crashed` (it killed its worker twice) or
    `dissimilar` (below `min_similarity`). `reason` explains `invalid`, `crashed`, `timeout` and `truncated`.
    `similarity` is the MCS Tanimoto similarity, for a set of two.
    """

    key: Any
    status: str
    result: Result | None = None
    reason: str = ""
    similarity: float | None = None


def solve_set(
    key: Any,
    pickles: Sequence[bytes],
    names: Sequence[str],
    options: Options,
    profiles: Sequence[Profile | None] = (),
    min_similarity: float = 0.0,
) -> SetResult:
    """Give `profiles` for a pair that is to get a similarity. Raises what `search` raises."""
    pair = [known for known in profiles if known is not None]
    if len(pair) != 2:
        result = search(pickles, options, names)
        return SetResult(key, result.status, result, _reason(result, options))
    if min_similarity and tanimoto(most_in_common(*pair), *pair) < min_similarity:
        return SetResult(key, "dissimilar")
    result = search(pickles, options, names)
    # By the upper bound, so that a pair that ran out of time stays unless it is proven too low.
    if tanimoto(result.upper_bound, *pair) < min_similarity:
        return SetResult(key, "dissimilar")
    return SetResult(key, result.status, result, _reason(result, options), tanimoto(result.size, *pair))


def _reason(result: Result, options: Options) -> str:
    if result.status == "timeout":
        return f"the time limit of {options.timeout:g} s was reached"
    if result.status == "truncated":
        return f"only the first {len(result.solutions)} solutions are listed"
    return ""
