"""The kept list. In the TOML files here, each table is named for a check and holds its mutants:

["bounds: the start of a claim"]        # or ["tests/some/test_file.py::test_name"]
"fast/file.py" = [["a text that the file holds once", "what replaces it"]]
"""

import tomllib
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]


class Mutant(NamedTuple):
    check: str
    path: str
    old: str
    new: str

    def __str__(self):
        return f"{self.path}: {self.old!r} -> {self.new!r}"

    def source(self):
        """The file with the edit made. Raises if it no longer applies, or is no Python."""
        text = (ROOT / self.path).read_text(encoding="utf-8")
        if text.count(self.old) != 1:
            raise LookupError(f"the old text occurs {text.count(self.old)} times in {self}")
        text = text.replace(self.old, self.new)
        compile(text, self.path, "exec")
        return text


def mutants():
    return [
        Mutant(check, path, old, new)
        for file in sorted(Path(__file__).parent.glob("*.toml"))
        for check, edits in tomllib.loads(file.read_text(encoding="utf-8")).items()
        for path, pairs in edits.items()
        for old, new in pairs
    ]
