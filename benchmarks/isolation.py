"""Times a program in a process of its own, which can be killed and whose memory is its own."""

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
    while smiles := pipe.recv():
        call = PROGRAMS[program](smiles, options)
        pipe.send(None)
        began = time.perf_counter()
        try:
            answer = call()
        except MemoryError:
            answer = Answer(False)
        pipe.send((time.perf_counter() - began, answer))


def run(program: str, sets: list[list[str]], options: dict[str, Any]) -> Run:
    done, context = Run(), multiprocessing.get_context("spawn")
    while len(done.seconds) < len(sets):
        pipe, other_end = context.Pipe()
        worker = context.Process(target=_work, args=(program, options, other_end))
        worker.start()
        other_end.close()
        for smiles in sets[len(done.seconds) :]:
            pipe.send(smiles)
            pipe.recv()
            reply = None
            with suppress(EOFError):
                reply = pipe.recv() if pipe.poll(CUT_OFF + _GRACE) else None
            done.add(*(reply or (CUT_OFF, Answer(False))))
            if not reply:
                break
        with suppress(FileNotFoundError):
            done.megabytes = max(done.megabytes, peak_megabytes(worker.pid))
        worker.kill()
        worker.join()
    return done
