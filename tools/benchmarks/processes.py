#!/usr/bin/env python3
"""Run the programs that a benchmark compares, and time them."""

import contextlib
import dataclasses
import os
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator
from typing import IO, Any

Command = list[Any]
Pipes = tuple[IO[bytes], IO[bytes]]


@dataclasses.dataclass
class Finished:
    seconds: float
    peak_bytes: int
    output: bytes


def run(command: Command, script: str = "", **settings: Any) -> Finished:
    """Runs a whole process. Its output goes to a file, so that no reader slows it down."""
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        source.write(script.encode())
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=out, stderr=err, **settings)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode != 0:
            raise SystemExit(f"{command[0]} exited with {process.returncode}:\n{err.read().decode()}")
        return Finished(seconds, usage.ru_maxrss * 1024, out.read())


@contextlib.contextmanager
def running(command: Command, **settings: Any) -> Iterator[Pipes]:
    """A process to write to and read from, which is interrupted afterwards."""
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **settings) as process:
        assert process.stdin and process.stdout
        try:
            yield process.stdin, process.stdout
        finally:
            process.stdin.close()
            process.send_signal(signal.SIGINT)


def converse(pipes: Pipes, query: str) -> bytes:
    """Sends a query to a database shell, and reads up to the mark that follows its answer."""
    pipes[0].write(f"{query};\nSELECT 'done';\n".encode())
    pipes[0].flush()
    answer = bytearray()
    while not answer.endswith((b"done\n", b"done\r\n")):
        piece = os.read(pipes[1].fileno(), 1 << 20)
        if not piece:
            raise SystemExit("a database shell ended early")
        answer += piece
    return bytes(answer[:answer.rindex(b"done")])
