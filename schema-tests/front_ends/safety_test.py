#!/usr/bin/env python3
"""Who gets an answer, and that no client can keep the others from theirs."""

import concurrent.futures
import pathlib
import signal
import time
import unittest

from harness import PATIENCE, SANITIZED, RepositoryTest, read_to_end

EDIT = "/objects/order/edit", {"values": "size=50", "author": "somebody else"}
ENDLESS = b"GET /api/v1/objects/A0/bom?format=csv HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"


def post_head(path, length, more=b""):
    return (b"POST /api/v1/%s HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
            b"Content-Length: %d\r\n%s\r\n" % (path, length, more))


def chunked_head(path, coding=b"chunked"):
    return (b"POST /api/v1/%s HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
            b"Connection: close\r\nTransfer-Encoding: %s\r\n\r\n" % (path, coding))


def cpu_ticks(process):
    fields = pathlib.Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return int(fields[11]) + int(fields[12])


class AccessTest(RepositoryTest):
    def test_only_our_own_names_are_answered(self):
        server = self.serve()
        for host in "localhost", "LOCALHOST:9", "[::1]:9", f"127.0.0.1:{server.port}":
            self.assertEqual(server.get("/policy", Host=host).status, 200, host)
        for host in "other.example", "localhost.other.example", "127.0.0.1.example", "a@localhost", "":
            self.assert_failure(server.get("/policy", Host=host), 403)
            self.assert_failure(server.request("GET", "/", Host=host), 403)

    def test_pages_of_other_sites_are_refused(self):
        server = self.serve()
        for origin in "http://other.example", "null", "http://127.0.0.1:1":
            self.assert_failure(server.post(*EDIT, Origin=origin), 403, "another site")
        self.assert_failure(server.get("/policy", Sec_Fetch_Site="cross-site"), 403)
        self.assertEqual(len(self.json_of("log")), 2)
        followed_link = server.get("/policy", Sec_Fetch_Site="cross-site", Sec_Fetch_Dest="document")
        self.assertEqual((followed_link.status, server.post(*EDIT, Origin=server.url).status), (200, 200))

    def test_a_server_for_others_does_not_start_without_tokens(self):
        for flags in ["--host", "0.0.0.0"], ["--url", "https://products.example"]:
            done = self.run_protean("serve", "--port", "0", *flags)
            self.assertEqual(done.returncode, 2)
            self.assertIn("protean token add", done.stderr)

    def test_a_proxy_that_was_not_declared_opens_nothing(self):
        self.assert_failure(self.serve().get("/policy", X_Forwarded_For="192.0.2.1"), 401)

    def test_roles(self):
        tokens = {role: "Bearer " + self.add_token(f"an {role}", role)
                  for role in ("reader", "editor", "administrator")}
        server = self.serve("--require-tokens")
        for token, expected in [("", [401] * 4), ("Bearer wrong", [401] * 4),
                                (tokens["reader"], [200, 403, 403, 403]),
                                (tokens["editor"], [200, 200, 403, 403]),
                                (tokens["administrator"], [200] * 4)]:
            responses = [server.get("/objects/order", Authorization=token),
                         server.post(*EDIT, Authorization=token),
                         server.post("/policy", {"is_a": "existence"}, Authorization=token),
                         server.get("/tokens", Authorization=token)]
            self.assertEqual([response.status for response in responses], expected)
        self.assertEqual(self.json_of("show", "order")["author"], "an editor")

    def test_tokens_are_stored_hashed_and_revoked_at_once(self):
        self.add_token("other", "reader")
        server = self.serve("--require-tokens")
        secret = self.add_token("desk", "reader")
        stored = self.folder / ".protean/tokens.json"
        self.assertNotIn(secret.rpartition("_")[2], stored.read_text())
        self.assertEqual(stored.stat().st_mode & 0o777, 0o600)
        self.assertEqual(server.get("/session", Authorization="Bearer " + secret).json()["user"], "desk")
        self.protean("token", "revoke", "desk")
        self.assert_failure(server.get("/session", Authorization="Bearer " + secret), 401, "revoked")
        stored.write_text("[{")
        self.assert_failure(server.get("/session", Authorization="Bearer " + secret), 500, "damaged")

    def test_a_browser_signs_in_through_a_proxy(self):
        secret = self.add_token("desk", "editor")
        server = self.serve("--url", "https://products.example")
        page = {"Host": "products.example", "Origin": "https://products.example"}
        self.assert_failure(server.get("/session", **page), 401)
        cookie = server.post("/session", Authorization="Bearer " + secret, **page).headers["Set-Cookie"]
        self.assertLessEqual({"HttpOnly", "SameSite=Strict", "Secure"}, set(cookie.split("; ")))
        self.assertEqual(server.post(*EDIT, Cookie="a=b; " + cookie.partition(";")[0], **page).status, 200)


class ProtocolTest(RepositoryTest):
    def test_a_body_may_come_in_chunks(self):
        server = self.serve()
        chunks = b"".join(b"%x;note\r\n%s\r\n" % (len(piece), piece)
                          for piece in [b'{"name": "chun', b'ked", "of": "Bike"', b"}"])
        request = chunked_head(b"objects") + chunks + b"0\r\nTrailer: ignored\r\n\r\n"
        connection = self.connect(server)
        for byte in request:
            connection.sendall(bytes([byte]))
        self.assertIn(b"200 OK", read_to_end(connection))
        self.assertEqual(self.json_of("show", "chunked")["parent"], "Bike")

    def test_a_target_may_be_a_whole_address_whose_host_then_counts(self):
        server = self.serve()
        answer = server.request("GET", server.url + "/api/v1/objects?prefix=Sp", Host="other.example")
        self.assertEqual([entry["name"] for entry in answer.json()], ["Spoke"])
        foreign = server.request("GET", "http://other.example/api/v1/policy", Host="localhost")
        self.assert_failure(foreign, 403)

    def test_a_query_is_read_as_browsers_write_it(self):
        server = self.serve()
        found = server.get("/objects?&where=size>50+and+size%2B1<60").json()
        self.assertEqual([entry["name"] for entry in found], ["order"])
        self.assert_failure(server.get("/objects?prefix=100%"), 400, "%25")

    def test_every_answer_is_dated(self):
        self.assertRegex(self.serve().get("/nowhere").headers["Date"],
                         r"^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$")


class LimitTest(RepositoryTest):
    def test_malformed_and_oversized_requests_are_refused(self):
        server = self.serve("--max-upload", "1")
        for request, status in [
            (b"hello\r\n\r\n", b"400"),
            (b"GET / HTTP/1.1\r\n\r\n", b"400"),
            (b"GET / HTTP/1.1\r\nHost: localhost\r\nHost: other\r\n\r\n", b"400"),
            (chunked_head(b"apply", b"gzip, chunked") + b"0\r\n\r\n", b"400"),
            (chunked_head(b"apply", b"chunked\r\nContent-Length: 5") + b"0\r\n\r\n", b"400"),
            (chunked_head(b"apply") + b"xyz\r\n", b"400"),
            (chunked_head(b"apply") + (b"10000\r\n" + b" " * 0x10000 + b"\r\n") * 17, b"413"),
            (post_head(b"apply", 1, b"Content-Length: 2\r\n"), b"400"),
            (b"GET /" + b"a" * 100_000 + b" HTTP/1.1\r\n\r\n", b"413"),
            (post_head(b"apply", (1 << 20) + 1), b"413"),
            (post_head(b"objects", 1 << 62), b"413"),
        ]:
            with self.subTest(request[:60]):
                self.assertEqual(read_to_end(self.connect(server, request)).split()[1], status)
        self.assert_failure(server.post("/objects", b"[" * 100_000, Content_Type="application/json"), 400)

    def test_a_body_of_countless_values_is_refused_in_little_memory(self):
        server = self.serve()
        before = server.peak_megabytes()
        body = b'{"at": [' + b"0," * 10_000_000 + b"0]}"
        self.assert_failure(server.post("/apply", body, Content_Type="application/json"), 413, "values")
        if not SANITIZED:
            self.assertLess(server.peak_megabytes() - before, 80)

    def test_stalled_clients_are_dropped(self):
        server = self.serve("--client-timeout", "1")
        stalled = [self.connect(server, sent) for sent in (b"", b"GET /", post_head(b"objects", 9) + b"{")]
        self.assertEqual([read_to_end(connection) for connection in stalled], [b""] * 3)

    def test_stalled_clients_give_way_when_the_server_is_full(self):
        server = self.serve("--max-connections", "4", "--client-timeout", str(10 * PATIENCE))
        for sent in b"GET /", post_head(b"objects", 9):
            for _ in range(10):
                self.connect(server, sent)
            self.assertEqual(server.get("/policy").status, 200)

    def test_a_long_answer_blocks_nobody_and_is_given_up(self):
        self.apply_tower(40)
        server = self.serve("--time-limit", "1")
        endless = self.connect(server, ENDLESS)
        self.assertEqual(server.post(*EDIT).status, 200)
        self.assertIn(b"--time-limit", read_to_end(endless))
        self.assert_failure(server.get("/objects/Bike/configure?time-limit=60"), 400, "at most 1 s")

    def test_every_kind_of_long_read_is_given_up(self):
        self.apply_tower(40)
        self.apply("\n".join([*(f"type N{n} {{ part a: N{n + 1}?; part b: N{n + 1}? }}" for n in range(15)),
                              "type N15 { }",
                              "type Cubes { x: integer; y: integer; z: integer",
                              "  rule sum: x * x * x + y * y * y + z * z * z == 33 }"]))
        server = self.serve("--time-limit", "1")
        paths = ["/objects/A0/bom?offset=100000000000", "/check/models?object=N0", "/objects/Cubes/configure"]
        with concurrent.futures.ThreadPoolExecutor() as pool:
            for response in pool.map(server.get, paths):
                self.assert_failure(response, 503, "--time-limit")

    def test_stopping_ends_a_read_that_would_not(self):
        self.apply_tower(40)
        server = self.serve("--time-limit", str(10 * PATIENCE))
        idle = cpu_ticks(server.process)
        endless = self.connect(server, ENDLESS.replace(b"format=csv", b"offset=100000000000"))
        # A request that the server has not begun would just be closed.
        for _ in range(100 * PATIENCE):
            if cpu_ticks(server.process) > idle + 20:
                break
            time.sleep(0.01)
        server.process.terminate()
        self.assertIn(b"503", read_to_end(endless).split())
        endless.close()
        self.assertEqual(server.process.wait(PATIENCE), 0)

    def test_work_stops_when_its_client_goes(self):
        self.apply_tower(40)
        server = self.serve("--time-limit", str(10 * PATIENCE))
        endless = self.connect(server, ENDLESS)
        endless.shutdown(1)
        self.assertIn(b"503", read_to_end(endless).split())

    def test_stopping_finishes_the_request_in_hand(self):
        server = self.serve()
        idle = self.connect(server)
        body = b'{"name": "last", "of": "Bike"}'
        writer = self.connect(server, post_head(b"objects", len(body), b"Expect: 100-continue\r\n"))
        self.assertIn(b"100 Continue", writer.recv(100))
        server.process.send_signal(signal.SIGINT)
        self.assertEqual(read_to_end(idle), b"")
        writer.sendall(body)
        self.assertIn(b"200 OK", read_to_end(writer))
        writer.close()
        self.assertEqual(server.process.wait(PATIENCE), 0)
        self.assertEqual(self.json_of("show", "last")["parent"], "Bike")


if __name__ == "__main__":
    unittest.main()
