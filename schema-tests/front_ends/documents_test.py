#!/usr/bin/env python3
"""Documents pass through the server whole, in little memory, and never as a page."""

import filecmp
import os
import unittest

from harness import SANITIZED, RepositoryTest, read_to_end

MEGABYTES = 2048 if "PROTEAN_LONG_TESTS" in os.environ else 160


class DocumentsTest(RepositoryTest):
    def test_a_browser_saves_a_document_and_never_shows_it(self):
        server = self.serve()
        name = 'ä "x";.html'
        server.post("/objects/Bike/attach", {"files": [{"name": name, "text": "<script>alert(1)</script>"}]})
        response = server.get("/objects/Bike/documents?get=%C3%A4+%22x%22;.html")
        self.assertEqual(response.body, b"<script>alert(1)</script>")
        self.assertEqual(response.headers["Content-Type"], "application/octet-stream")
        self.assertEqual(response.headers["X-Content-Type-Options"], "nosniff")
        self.assertEqual(response.headers["Content-Disposition"],
                         "attachment; filename=\"____x__.html\"; filename*=UTF-8''%C3%A4%20%22x%22%3B.html")

    def test_a_large_document_streams_in_and_out(self):
        with open(self.folder / "scan.bin", "wb") as file:
            for _ in range(MEGABYTES):
                file.write(os.urandom(1 << 20))
        server = self.serve()
        before = server.peak_megabytes()
        self.protean("attach", "Bike", "scan.bin", "--repo", server.url)
        self.protean("documents", "Bike", "--get", "scan.bin", "-o", "back.bin", "--repo", server.url)
        self.assertTrue(filecmp.cmp(self.folder / "scan.bin", self.folder / "back.bin", shallow=False))
        if not SANITIZED:
            self.assertLess(server.peak_megabytes() - before, 64)

    def test_too_large_a_document_is_refused_before_it_is_sent(self):
        for flags, length in [([], 3 << 30), (["--max-upload", "1"], 2 << 20)]:
            head = (b"POST /api/v1/objects/Bike/attach HTTP/1.1\r\nHost: localhost\r\n"
                    b"Content-Length: %d\r\n\r\n" % length)
            self.assertEqual(read_to_end(self.connect(self.serve(*flags), head)).split()[1], b"413")


if __name__ == "__main__":
    unittest.main()
