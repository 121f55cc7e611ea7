"""`mcs.find_many`."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from functools import lru_cache
from typing import Any, NamedTuple

from rdkit import Chem

from mcs.api import pickle_molecules
from mcs.batch.outcome import SetResult, solve_set
from mcs.batch.pools import check_pool_options, open_pool
from mcs.batch.schedule import run_in_order
from mcs.batch.similarity import checked_similarity, profile
from mcs.errors import InputError, MoleculeError
from mcs.options import Options

Molecules = Iterable[str | Chem.Mol]


def find_many(
    sets: Iterable[Molecules] | Mapping[Any, Molecules],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    min_similarity: float | None = None,
    **options: Any,
) -> Generator[SetResult, None, None]:
    """Run `find` on each of many sets, in worker processes, and yield a SetResult for each in input order.

    `sets` is read as the workers need it, so it may be a generator of any length. A mapping's keys become
    the results' keys. A bad set does not raise: its result has status `invalid` and a reason.

    `jobs` is the number of workers, by default the cores that this process was given; or give the address
    of a Dask `scheduler`. With `min_similarity`, every set must be a pair, and those of lower MCS Tanimoto
    similarity are `dissimilar`. The other options are those of `find`.

    >>> for found in find_many({"alcohols": ["CCO", "CCCO"], "typo": ["CCO", "C1CC"]}, jobs=1):
    ...     print(found.key, found.status, found.result and found.result.solutions[0].smiles)
    alcohols optimal CCO
    typo invalid None
    """
    # Not a generator itself, so that a bad option is raised by the call.
    job = _ResultsJob(Options.checked(options), checked_similarity(min_similarity))
    check_pool_options(jobs, scheduler)
    if isinstance(sets, (str, bytes, Chem.Mol)):
        raise InputError("give a list of sets, each a list of molecules, not a single molecule or a file name")
    keys, given = (iter(sets), sets.values()) if isinstance(sets, Mapping) else (itertools.count(), sets)
    return _results(job, keys, (_packed(molecules, job.options) for molecules in given), jobs, scheduler)


def _results(
    job: _ResultsJob, keys: Iterable[Any], items: Iterable[_Item], jobs: int | None, scheduler: str | None
) -> Generator[SetResult, None, None]:
    with (
        closing(open_pool(jobs, scheduler, job.options.threads)) as pool,
        closing(run_in_order(job, items, pool)) as blocks,
    ):
        # The keys stay in this process, as they need not be picklable.
        results = (result for ready in blocks if ready for result in ready[1])
        for result, key in zip(results, keys, strict=False):
            yield dataclasses.replace(result, key=key)


class _Pickled(NamedTuple):
    pickle: bytes
    name: str


class _Item(NamedTuple):
    molecules: list[str | _Pickled]  # SMILES are left for the workers to parse
    problem: str = ""


def _packed(molecules: Molecules, options: Options) -> _Item:
    if isinstance(molecules, (str, bytes)) or not isinstance(molecules, Iterable):
        return _Item([], f"a set is a list of molecules, and this is of type {type(molecules).__name__}")
    packed: list[str | _Pickled] = []
    for index, given in enumerate(molecules):
        try:
            packed.append(str(given) if isinstance(given, str) else _pickled(given, options))
        except MoleculeError as error:
            return _Item([], _at(index, error))
    return _Item(packed)


def _pickled(given: str | Chem.Mol, options: Options) -> _Pickled:
    (pickle,), (name,) = pickle_molecules([given], options)
    return _Pickled(pickle, name)


def _at(index: int, error: MoleculeError) -> str:
    return str(MoleculeError(index, error.reason, error.name))


# In all pairs of a library, each molecule comes again and again.
_parsed = lru_cache(maxsize=4096)(_pickled)
_profile = lru_cache(maxsize=4096)(profile)


@dataclasses.dataclass(frozen=True)
class _ResultsJob:
    options: Options
    min_similarity: float

    def solve(self, item: _Item) -> SetResult:
        try:
            return self._search(item)
        except InputError as error:
            return SetResult(None, "invalid", reason=str(error))

    def crashed(self, item: _Item, reason: str) -> SetResult:
        return SetResult(None, "crashed", reason=reason)

    def gather(self, answers: Sequence[SetResult]) -> list[SetResult]:
        return list(answers)

    def weight(self, item: _Item) -> int:
        return len(item.molecules)

    def _search(self, item: _Item) -> SetResult:
        if item.problem:
            raise InputError(item.problem)
        is_pair = len(item.molecules) == 2
        if self.min_similarity and not is_pair:
            raise InputError(f"min_similarity is for sets of two, and this has {len(item.molecules)}")
        pickles, names = [], []
        for index, given in enumerate(item.molecules):
            try:
                pickle, name = _parsed(given, self.options) if isinstance(given, str) else given
            except MoleculeError as error:
                raise InputError(_at(index, error)) from None
            pickles.append(pickle)
            names.append(name)
        profiles = [_profile(pickle, self.options) for pickle in pickles] if is_pair else []
        return solve_set(None, pickles, names, self.options, profiles, self.min_similarity)
