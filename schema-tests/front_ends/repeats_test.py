#!/usr/bin/env python3
"""A write whose answer was lost can be sent again."""

import concurrent.futures
import re
import socket
import threading
import unittest

from harness import RepositoryTest, read_to_end

NEW = "/objects", {"name": "again", "of": "Bike"}


class RepeatsTest(RepositoryTest):
    def test_a_key_holds_for_requests_at_once_and_for_another_server(self):
        server = self.serve()
        with concurrent.futures.ThreadPoolExecutor() as pool:
            responses = list(pool.map(lambda _: server.post(*NEW, Idempotency_Key="k"), range(4)))
        responses.append(self.serve().post(*NEW, Idempotency_Key="k"))
        self.assertEqual({response.json()["commit"] for response in responses}, {"c3"})
        self.assertEqual([response.headers["Idempotent-Replayed"] for response in responses].count("true"), 4)
        self.assert_failure(server.post(*NEW), 422, "already an object")
        other = server.post("/objects", {"name": "other", "of": "Bike"}, Idempotency_Key="k")
        self.assert_failure(other, 400, "used for another write")

    def test_a_proxy_that_gives_up_leaves_the_outcome_unknown(self):
        server = self.serve()
        for answer in b"HTTP/1.1 502 Bad Gateway\r\n\r\n", b"HTTP/1.1 504 Timeout\r\n\r\n<html>", b"":
            commits = len(self.json_of("log"))
            words = "new", f"order{commits}", "--of", "Bike"
            lost = self.run_protean(*words, "--repo", self.start_proxy(server, answer))
            self.assertEqual(lost.returncode, 3)
            self.assertIn("the outcome is not known", lost.stderr)
            key = re.search(r"--idempotency-key (\w+)", lost.stderr)[1]
            repeated = self.run_protean(*words, "--repo", server.url, "--idempotency-key", key)
            self.assertIn(f"stored before, as c{commits + 1}", repeated.stderr)
            self.assertEqual((repeated.returncode, len(self.json_of("log"))), (0, commits + 1))

    def start_proxy(self, server, answer):
        """It passes one form on, and gives `answer` in place of the server's."""
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))

        def relay():
            with listener.accept()[0] as client, self.connect(server) as upstream:
                request = b""
                while not request.endswith(b"--\r\n"):
                    request += client.recv(1 << 16)
                upstream.sendall(request)
                read_to_end(upstream)
                client.sendall(answer)

        threading.Thread(target=relay, daemon=True).start()
        return f"http://127.0.0.1:{listener.getsockname()[1]}"


if __name__ == "__main__":
    unittest.main()
