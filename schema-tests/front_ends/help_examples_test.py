#!/usr/bin/env python3
"""The examples in --help work when typed in the demo's folder."""

import re
import shlex
import shutil
import unittest

from harness import RepositoryTest

# These need the user's own files, servers, terminal or hashes.
NOT_RUN = re.compile(r"^protean (demo|init|serve|import|site|manual)\b| /(mnt|srv)/| -i$|--expect|^source "
                     r"|\.pdf\b|--forget")


class HelpExamplesTest(RepositoryTest):
    def test_examples_work_in_the_demo(self):
        self.protean("demo")
        root = self.folder
        blocks = re.findall(r"```sh\n(.*?)\n```", self.protean("manual", "markdown"), re.DOTALL)
        self.assertGreater(len(blocks), 30)
        for number, block in enumerate(blocks):
            self.folder = shutil.copytree(root / "protean-demo", root / str(number))
            for example in block.splitlines():
                if not NOT_RUN.search(example):
                    with self.subTest(example):
                        done = self.run_protean(*shlex.split(example)[1:])
                        self.assertIn(done.returncode, (0, 1), done.stderr)
                        self.assertNotIn("refused:", done.stderr)
                        self.assertTrue(done.stdout or "Wrote" in done.stderr)


if __name__ == "__main__":
    unittest.main()
