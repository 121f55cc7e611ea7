"""Times each program in a process of its own, which can be killed and whose memory is its own."""

from __future__ import annotations

import multiprocessing
import resource
import time
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from benchmarks.programs import PROGRAMS, Answer
from benchmarks.workloads import CUT_OFF

MEMORY_CAP = 8 << 30
_TURN = 500  # molecules
_GRACE = 0.5  # for a program to notice its own time limit


@dataclass
class Run:
    seconds: list[float] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)
    megabytes: float = 0

    def add(self, seconds: float, answer: Answer) -> None:
        finished = answer.finished and seconds <= CUT_OFF
        self.seconds.append(seconds if finished else CUT_OFF)
        self.answers.append(answer._replace(finished=finished))


def peak_megabytes(process: int | str | None = "self") -> float:
    """From Linux's own record. getrusage would report the parent's peak too."""
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next((int(line.split()[1]) * 1024 / 1e6 for line in lines if line.startswith("VmHWM")), 0)


def _work(program: str, options: dict[str, Any], pipe: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    PROGRAMS[program](["CCO", "CCN"], options)()  # imports are not timed
    pipe.send(None)
    while sets := pipe.recv():
        # Reading is not timed, nor is it put between the calls, where it would empty the processor's caches.
        calls = [PROGRAMS[program](smiles, options) for smiles in sets]
        pipe.send(None)
        for call in calls:
            began = time.perf_counter()
            try:
                answer = call()
            except MemoryError:
                answer = Answer(False)
            pipe.send((time.perf_counter() - began, answer))


class _Worker:
    def __init__(self, program: str, options: dict[str, Any]) -> None:
        self.run, self._arguments = Run(), (program, options)
        self._start()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, other_end = context.Pipe()
        self._process = context.Process(target=_work, args=(*self._arguments, other_end), daemon=True)
        self._process.start()
        other_end.close()
        self._pipe.recv()

    def solve(self, sets: list[list[str]]) -> None:
        if sets:
            self._pipe.send(sets)
            self._pipe.recv()
        for index in range(len(sets)):
            reply = None
            with suppress(EOFError):
                reply = self._pipe.recv() if self._pipe.poll(CUT_OFF + _GRACE) else None
            self.run.add(*(reply or (CUT_OFF, Answer(False))))
            if not reply:
                self.stop()
                self._start()
                return self.solve(sets[index + 1 :])

    def stop(self) -> None:
        with suppress(FileNotFoundError):
            self.run.megabytes = max(self.run.megabytes, peak_megabytes(self._process.pid))
        self._process.kill()
        self._process.join()


def run(programs: tuple[str, ...], sets: list[list[str]], options: dict[str, Any]) -> dict[str, Run]:
    """One program at a time, in turns, so that a change in the machine's speed falls on all alike."""
    workers = {program: _Worker(program, options) for program in programs}
    step = max(1, _TURN // len(sets[0]))
    for start in range(0, len(sets), step):
        for worker in workers.values():
            worker.solve(sets[start : start + step])
    for worker in workers.values():
        worker.stop()
    return {program: worker.run for program, worker in workers.items()}
