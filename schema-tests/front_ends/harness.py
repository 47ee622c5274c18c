#!/usr/bin/env python3
"""A scratch repository and real servers on loopback, for the tests in this folder.

$PROTEAN names the program.
"""

import dataclasses
import http.client
import json
import os
import pathlib
import socket
import subprocess
import sys
import tempfile
import typing
import unittest

sys.path.append(str(pathlib.Path(__file__).parents[2] / "tools"))
import answer_schemas  # noqa: E402

PROTEAN = os.path.abspath(os.environ["PROTEAN"])
MODEL = """effective 2020-01-01
type Spoke { }
type `M8/20 ä?%` { }
type `..` { }
type Wheel { uses 32 Spoke; uses 2 `M8/20 ä?%` }
type Bike {
  size: integer cm
  note: text?
  options lights, dynamo, battery
  lights requires 1..1 of dynamo, battery
  uses 2 Wheel
  rule fits: 48 <= size <= 62
}
configuration order of Bike { size = 54 }
configuration draft of Bike { }
"""
SANITIZED = b"__asan_init" in pathlib.Path(PROTEAN).read_bytes()
# Only a test that fails waits this long.
PATIENCE = 60
# Each JSON answer is held to its schema, unless it is too long to parse quickly.
MOST_BYTES_CHECKED = 4 << 20


@dataclasses.dataclass
class Response:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def json(self) -> typing.Any:
        return json.loads(self.body)


class Server:
    def __init__(self, process: subprocess.Popen[str]) -> None:
        assert process.stdout is not None
        self.process = process
        self.url = str(json.loads(process.stdout.readline())["url"])
        self.port = int(self.url.rpartition(":")[2])

    def request(self, method: str, path: str, body: object = None, **headers: str) -> Response:
        """Header names are written with underscores. A body that is not bytes is sent as JSON."""
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
            headers["Content-Type"] = "application/json"
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            answer = Response(response.status, response.headers, response.read())
        finally:
            connection.close()
        if answer.headers["Content-Type"] == "application/json" and 0 < len(answer.body) < MOST_BYTES_CHECKED:
            meant = headers.get("X-HTTP-Method-Override", method)
            answer_schemas.schemas_of(PROTEAN).check_response(meant, path, answer.json())
        return answer

    def peak_megabytes(self) -> int:
        status = pathlib.Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) >> 10

    def get(self, path: str, **headers: str) -> Response:
        return self.request("GET", "/api/v1" + path, None, **headers)

    def post(self, path: str, body: object = None, **headers: str) -> Response:
        return self.request("POST", "/api/v1" + path, body, **headers)


class RepositoryTest(unittest.TestCase):
    """Each test starts with MODEL in a repository of its own."""

    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.environment = {"PATH": os.environ["PATH"], "PROTEAN_AUTHOR": "admin", "TERM": "xterm"}
        self.protean("init")
        self.apply(MODEL)

    def run_protean(self, *words: str, **variables: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([PROTEAN, *words], cwd=self.folder, env=self.environment | variables,
                              capture_output=True, text=True, timeout=PATIENCE, check=False)

    def protean(self, *words: str, **variables: str) -> str:
        done = self.run_protean(*words, **variables)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def json_of(self, *words: str) -> typing.Any:
        answer = json.loads(self.run_protean(*words, "--format", "json").stdout)
        if {"-o", "--output", "--script"}.isdisjoint(words):
            answer_schemas.schemas_of(PROTEAN).check_command(words[0], answer)
        return answer

    def apply(self, model: str) -> None:
        (self.folder / "model.pdm").write_text(model, encoding="utf8")
        self.protean("apply", "model.pdm")

    def apply_tower(self, levels: int) -> None:
        """Makes A0, whose tree has about 2 ** levels lines."""
        lines = [f"type {name}{n} {{ uses 1 A{n + 1}; uses 1 B{n + 1} }}"
                 for n in range(levels - 1) for name in "AB"]
        self.apply("\n".join([*lines, f"type A{levels - 1} {{ }}", f"type B{levels - 1} {{ }}"]))

    def add_token(self, owner: str, role: str) -> str:
        return self.protean("token", "add", owner, "--role", role).strip()

    def serve(self, *flags: str) -> Server:
        process = self.enterContext(subprocess.Popen(
            [PROTEAN, "serve", "--port", "0", "--format", "json", *flags], cwd=self.folder,
            env=self.environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True))
        self.addCleanup(lambda: self.assertEqual(process.wait(PATIENCE), 0))
        self.addCleanup(process.terminate)
        return Server(process)

    def connect(self, server: Server, sent: bytes = b"") -> socket.socket:
        connection = self.enterContext(socket.create_connection(("127.0.0.1", server.port), PATIENCE))
        connection.sendall(sent)
        return connection

    def assert_failure(self, response: Response, status: int, text: str = "") -> None:
        self.assertEqual(response.status, status, response.body)
        self.assertIn(text, json.dumps(response.json()["error"], ensure_ascii=False))


def read_to_end(connection: socket.socket) -> bytes:
    return b"".join(iter(lambda: connection.recv(1 << 16), b""))
