"""A program of its own: a document's JSON comes in, and its PDF goes out.

Typst keeps hundreds of megabytes after a long document, which a web process would never give back.
"""

import sys
from pathlib import Path

import fontpkg
import typst

if __name__ == "__main__":
    sys.stdout.buffer.write(
        typst.compile(
            str(Path(__file__).with_name("layout.typ")),
            font_paths=[str(fontpkg.path("Rubik").parent)],
            ignore_system_fonts=True,
            sys_inputs={"document": sys.stdin.read()},
        )
    )
