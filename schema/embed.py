"""Writes files as the C table that server/http/files.h declares."""
import argparse
from pathlib import Path

from c_source import counted_array, row, string

CONTENT_TYPES = {
    ".css": "text/css; charset=utf-8", ".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8",
    ".json": "application/json", ".svg": "image/svg+xml", ".txt": "text/plain; charset=utf-8",
}


def file_row(path: Path) -> str:
    content = path.read_bytes()
    return row(string(path.name), string(CONTENT_TYPES[path.suffix]), len(content), string(content.decode()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()
    table = counted_array("EmbeddedFile", "embedded_files", map(file_row, options.files))
    options.output.write_text(f'#include "http/files.h"\n{table}\n', encoding="utf-8")


if __name__ == "__main__":
    main()
