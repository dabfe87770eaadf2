"""Times commands in alternation, and makes sure that each did its work."""

import contextlib
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from server import Server


@dataclass
class Entrant:
    name: str
    folder: Path
    command: list[str]
    requests: int


@dataclass
class Result:
    seconds: float
    megabytes: float


def compare(entrants: list[Entrant], server: Server, rounds: int) -> list[Result]:
    """The run that measures memory is also the warm-up. It is not timed, since watching it takes a core."""
    memory = [peak_memory(entrant, server) for entrant in entrants]
    times = [[run(entrant, server, [], lambda _: None) for entrant in entrants] for _ in range(rounds)]
    return [Result(statistics.median(own), peak) for *own, peak in zip(*times, memory, strict=True)]


def run(
    entrant: Entrant, server: Server, wrapper: list[str], watch: Callable[[subprocess.Popen[bytes]], None]
) -> float:
    # No tool gets a cache, or a home that it could write to.
    environment = {"PATH": os.environ["PATH"], "HOME": "/dev/null", "LANG": "C.UTF-8"}
    before = server.requests()
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        command = wrapper + entrant.command
        with subprocess.Popen(command, cwd=entrant.folder, env=environment, stdout=output, stderr=output) as process:
            watch(process)
        seconds = time.perf_counter() - started
        sent = server.requests() - before
        if process.returncode != 0 or sent != entrant.requests:
            output.seek(0)
            raise SystemExit(
                f"{output.read()[-3000:].decode(errors='replace')}\nerror: {entrant.name} exited with "
                f"{process.returncode} after {sent} of {entrant.requests} requests"
            )
    return seconds


def peak_memory(entrant: Entrant, server: Server) -> float:
    """The largest process's peak, or the largest sum over all of its processes if that is more."""
    kilobytes = [0]

    def watch(process: subprocess.Popen[bytes]) -> None:
        while process.poll() is None:
            kilobytes.append(sum(map(tree_kilobytes, children(process.pid))))
            time.sleep(0.02)

    with tempfile.NamedTemporaryFile("r") as report:
        run(entrant, server, ["/usr/bin/time", "-f", "%M", "-o", report.name], watch)
        return max(int(report.read()), *kilobytes) * 1024 / 1e6


def children(pid: int) -> list[int]:
    with contextlib.suppress(OSError):
        return [int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in read(task / "children").split()]
    return []


def tree_kilobytes(pid: int) -> int:
    """Pages that processes share are divided among them."""
    lines = read(Path(f"/proc/{pid}/smaps_rollup")).splitlines()
    own = sum(int(line.split()[1]) for line in lines if line.startswith("Pss:"))
    return own + sum(map(tree_kilobytes, children(pid)))


def read(path: Path) -> str:
    """A process can end at any moment."""
    with contextlib.suppress(OSError):
        return path.read_text()
    return ""
