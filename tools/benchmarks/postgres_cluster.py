#!/usr/bin/env python3
"""A temporary PostgreSQL server on loopback, for tests and benchmarks."""

import contextlib
import os
import pathlib
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import typing
from collections.abc import Callable, Iterator

USER = "protean"


def find_programs() -> pathlib.Path:
    installed = pathlib.Path("/usr/lib/postgresql").glob("*/bin/initdb")
    newest = max(installed, key=lambda path: float(path.parts[-3]), default=None)
    initdb = str(newest) if newest else shutil.which("initdb")
    if initdb is None:
        raise SystemExit("PostgreSQL is not installed: apt-get install postgresql")
    return pathlib.Path(initdb).resolve().parent


def wait_until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting until {what}")
        time.sleep(0.02)


class Cluster:
    """Its one user has a random password, which `environment` passes on."""

    def __init__(self, home: pathlib.Path, password: str) -> None:
        self.home = home
        self.password = password
        self.environment = {"PGPASSWORD": password}
        self.programs = find_programs()
        self.process: subprocess.Popen[bytes] | None = None
        self.owner: dict[str, typing.Any] = {"cwd": home, "env": self.environment}
        if os.geteuid() == 0:  # It refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(home, nobody.pw_uid, nobody.pw_gid)
            self.owner.update(user=nobody.pw_uid, group=nobody.pw_gid, extra_groups=[])
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = int(probe.getsockname()[1])
        self.address = ["-h", "127.0.0.1", "-p", str(self.port)]

    def run(self, program: str, *words: str) -> str:
        done = subprocess.run([self.programs / program, *words], capture_output=True, text=True,
                              check=False, **self.owner)
        if done.returncode:
            raise RuntimeError(done.stderr)
        return str(done.stdout).strip()

    def sql(self, statement: str, database: str = "postgres") -> str:
        return self.run("psql", *self.address, "-XAtqc", statement, database, USER)

    def url(self, database: str = "postgres") -> str:
        return f"postgresql://{USER}@127.0.0.1:{self.port}/{database}"

    def start(self) -> None:
        self.process = subprocess.Popen([self.programs / "postgres", "-D", "data", *self.address, "-k", ""],
                                        stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                        stderr=subprocess.DEVNULL, **self.owner)
        ready = [str(self.programs / "pg_isready"), "-q", *self.address]
        wait_until(lambda: subprocess.run(ready, check=False).returncode == 0, "PostgreSQL starts")

    def await_standby(self) -> None:
        """From now on, a commit waits for the standby."""
        self.sql("alter system set synchronous_standby_names = '*'")
        self.sql("select pg_reload_conf()")
        wait_until(lambda: self.sql("select sync_state from pg_stat_replication") == "sync",
                   "the standby is synchronous")

    def crash(self) -> None:
        """Stops it without a checkpoint and without waiting for clients."""
        if self.process is not None:
            self.process.send_signal(signal.SIGQUIT)
            self.process.wait()
            self.process = None


@contextlib.contextmanager
def cluster(primary: Cluster | None = None) -> Iterator[Cluster]:
    """A new running server, or a synchronous standby of `primary`."""
    with tempfile.TemporaryDirectory() as home:
        server = Cluster(pathlib.Path(home), primary.password if primary else secrets.token_hex())
        if primary:
            server.run("pg_basebackup", *primary.address, "-U", USER, "-RND", "data", "--checkpoint=fast")
        else:
            (server.home / "password").write_text(server.password)
            (server.home / "password").chmod(0o644)
            server.run("initdb", "--no-sync", "--locale=C", "--auth=scram-sha-256", "--pwfile=password",
                       "-U", USER, "data")
        try:
            server.start()
            if primary:
                primary.await_standby()
            yield server
        finally:
            server.crash()
