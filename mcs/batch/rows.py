"""The command's job: from a set as cut from its file to the bytes of each output. This runs in the workers."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mcs.batch.outcome import SetResult, solve_set
from mcs.batch.pairs import place_of, unpack
from mcs.batch.sets import LineSet, RecordSet
from mcs.batch.similarity import Profile
from mcs.errors import InputError, MoleculeError
from mcs.io.cells import text_cell, tsv_line
from mcs.io.json_result import json_header, json_place, json_set
from mcs.io.reading import SKIPPED_COLUMNS, ReadOptions, parse_record, skipped_row
from mcs.io.record import BadRecord, Place, Record
from mcs.io.tables import MAPPING_COLUMNS, SOLUTION_COLUMNS, mapping_rows, solution_rows
from mcs.options import Options

Item = LineSet | RecordSet | tuple[bytes, bytes]


class Answer(NamedTuple):
    """For one set."""

    status: str
    skipped_records: int
    texts: dict[str, str]  # by the output's flag


class Block(NamedTuple):
    """For consecutive sets."""

    counts: Mapping[str, int]  # by status
    skipped_records: int
    data: dict[str, bytes]  # by the output's flag


@dataclass(frozen=True)
class RowsJob:
    options: Options
    read_options: ReadOptions
    skip_invalid: bool
    flags: tuple[str, ...]  # of the outputs wanted
    first_pair: tuple[int, int] | None  # molecule numbers; None unless the sets are pairs
    min_similarity: float

    def headers(self) -> dict[str, bytes]:
        pair_columns = ("similarity", "name_1", "name_2") if self.first_pair else ()
        tables = {
            "--output": (*SOLUTION_COLUMNS, "reason", *pair_columns),
            "--mapping": MAPPING_COLUMNS,
            "--skipped": SKIPPED_COLUMNS,
        }
        return {flag: tsv_line(columns).encode() for flag, columns in tables.items() if flag in self.flags}

    def weight(self, item: Item) -> int:
        return item.weight() if isinstance(item, (LineSet, RecordSet)) else 1

    def solve(self, item: Item) -> Answer:
        if not isinstance(item, (LineSet, RecordSet)):
            return self._solve_pair(item)
        if isinstance(item, RecordSet) and item.problem:
            return self._answer(SetResult(item.name, "invalid", reason=item.problem), [], [])
        records = [parse_record(raw, self.read_options) for raw in item.records()]
        skipped = self._to_skip(records)
        kept = [record for record in records if not self._is_skipped(record)] if skipped else records
        if len(kept) < 2 and all(isinstance(record, Record) for record in kept):
            reason = f"{kept[0].place}: this is the only molecule, and a set needs two" if kept else str(skipped[0])
            outcome = SetResult(item.name, "skipped" if self.skip_invalid else "invalid", reason=reason)
        else:
            outcome = self._search(item.name, kept)
        return self._answer(outcome, [record.place for record in kept], skipped)

    def crashed(self, item: Item, reason: str) -> Answer:
        if isinstance(item, (LineSet, RecordSet)):
            name, places = item.name, [raw.place for raw in item.records()]
        else:
            places = [place_of(molecule) for molecule in item]
            name = _pair_name(places)
        return self._answer(SetResult(name, "crashed", reason=reason), places, [])

    def gather(self, answers: Sequence[Answer]) -> Block:
        texts = {flag: "".join([answer.texts.get(flag, "") for answer in answers]) for flag in self.flags}
        return Block(
            dict(Counter(answer.status for answer in answers)),
            sum(answer.skipped_records for answer in answers),
            {flag: text.encode(errors="replace") for flag, text in texts.items()},
        )

    def _solve_pair(self, item: tuple[bytes, bytes]) -> Answer:
        assert self.first_pair
        first, second = (unpack(molecule, self.read_options, self.options) for molecule in item)
        records = first.record, second.record
        places = first.record.place, second.record.place
        if self._to_skip(records):
            # Each record is listed once: in the first pair that it is part of.
            is_new = places[1].number == self.first_pair[1], places[0].number == self.first_pair[0]
            skipped = self._to_skip([record for record, new in zip(records, is_new, strict=True) if new])
            return Answer("skipped", len(skipped), {"--skipped": _skipped_lines(skipped)})
        outcome = self._search(_pair_name(places), records, (first.profile, second.profile))
        return Answer(outcome.status, 0, {}) if outcome.status == "dissimilar" else self._answer(outcome, places, [])

    def _is_skipped(self, record: Record | BadRecord) -> bool:
        return isinstance(record, BadRecord) and (self.skip_invalid or record.empty)

    def _to_skip(self, records: Sequence[Record | BadRecord]) -> list[BadRecord]:
        return [record for record in records if isinstance(record, BadRecord) and self._is_skipped(record)]

    def _search(
        self, name: str, records: Sequence[Record | BadRecord], profiles: Sequence[Profile | None] = ()
    ) -> SetResult:
        pickles = []
        for record in records:
            if isinstance(record, BadRecord):
                return SetResult(name, "invalid", reason=str(record))
            pickles.append(record.pickle)
        names = [record.place.name for record in records]
        try:
            return solve_set(name, pickles, names, self.options, profiles, self.min_similarity)
        except MoleculeError as error:
            return SetResult(name, "invalid", reason=f"{records[error.index].place}: {error.reason}")
        except InputError as error:
            return SetResult(name, "invalid", reason=str(error))

    def _answer(self, outcome: SetResult, places: Sequence[Place], skipped: Sequence[BadRecord]) -> Answer:
        texts = {"--skipped": _skipped_lines(skipped)} if skipped else {}
        if "--output" in self.flags:
            texts["--output"] = self._solution_lines(outcome, places)
        if "--json" in self.flags:
            texts["--json"] = self._json_line(outcome, places)
        if outcome.result and "--smarts" in self.flags:
            texts["--smarts"] = "".join(solution.smarts + "\n" for solution in outcome.result.solutions)
        if outcome.result and "--mapping" in self.flags:
            texts["--mapping"] = "".join(map(tsv_line, mapping_rows(outcome.key, outcome.result, places)))
        return Answer(outcome.status, len(skipped), texts)

    def _solution_lines(self, outcome: SetResult, places: Sequence[Place]) -> str:
        more = [text_cell(outcome.reason)]
        if self.first_pair:
            more.append("" if outcome.similarity is None else f"{outcome.similarity:.4f}")
            more += [text_cell(place.name) for place in places]
        if outcome.result:
            rows = solution_rows(outcome.key, outcome.result)
        else:
            rows = [(text_cell(outcome.key), "0", "", "", "0", "0", "0", outcome.status, "")]
        return "".join([tsv_line((*row, *more)) for row in rows])

    def _json_line(self, outcome: SetResult, places: Sequence[Place]) -> str:
        document = json_header(self.options)
        if outcome.result:
            document |= json_set(outcome.key, outcome.result, places)
        else:
            document |= {"set": outcome.key, "status": outcome.status, "size": None, "upper_bound": None}
            document |= {"molecules": [json_place(place) for place in places], "solutions": []}
        document["reason"] = outcome.reason
        if self.first_pair:
            document["similarity"] = outcome.similarity
        return json.dumps(document, separators=(",", ":")) + "\n"


def _pair_name(places: Sequence[Place]) -> str:
    # Not 3-7 or 3:7, which a spreadsheet takes for a date or a time.
    return f"{places[0].number}|{places[1].number}"


def _skipped_lines(records: Sequence[BadRecord]) -> str:
    return "".join(tsv_line(skipped_row(record)) for record in records)
