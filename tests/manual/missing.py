#!/usr/bin/env python3
"""List the functions that the Interlisp Reference Manual defines and lisp10 lacks.

The manual is a folder with a file for each section, such as 10lisp.tty.2.
The status is 1 if docs/differences.md does not name one of the functions.
"""
import argparse
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SECTION_FILE = re.compile(r"(\d+)lisp\.tty", re.I)
# A definition is a name and its arguments, name[x;y], at the start of a paragraph.
DEFINITION = re.compile(r"(?<=\n\n)(?: *\d+\n)?([a-z#/][a-z0-9#/*?!:.+-]*)\[[a-z0-9;,/ .*?-]*\](?! *=)")
# Prints each name that is no function, macro or CLISP word.
ASK = "(MAPC '({}) '(LAMBDA (F) (OR (GETD F) (GETLIS F '(MACRO 10MACRO CLISPWORD)) (PRINT (LIST 'LACKS F)))))"


def definitions(manual: Path) -> dict[str, int]:
    """Each function's name, with the first section that defines it."""
    files = sorted((int(match[1]), path) for path in manual.iterdir() if (match := SECTION_FILE.match(path.name)))
    if not files:
        sys.exit(f"{manual} has no section of the manual, such as 10lisp.tty.2")
    found: dict[str, int] = {}
    for section, path in files:
        text = re.sub(r"[\r\f\0]", "", path.read_text(encoding="latin-1"))
        for name in DEFINITION.findall(text):
            found.setdefault(name.upper(), section)
    return found


def lacking(command: list[str], names: list[str]) -> list[str]:
    form = ASK.format(" ".join(names))
    try:
        run = subprocess.run([*command, "-e", form], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if run.returncode or not run.stdout.endswith("NIL\n"):
        sys.exit(f"{command[0]} failed:\n{run.stdout}{run.stderr}")
    return re.findall(r"^\(LACKS (\S+)\)$", run.stdout, re.M)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", nargs="?", default=os.environ.get("LISP10_ORIGINALS"), help="default: $LISP10_ORIGINALS")
    parser.add_argument("--lisp10", default=str(ROOT / "target/release/lisp10"), help="the command that starts the Lisp")
    options = parser.parse_args()
    if not options.manual or not Path(options.manual).is_dir():
        parser.error("give the manual's folder, or set LISP10_ORIGINALS to it")
    sections = definitions(Path(options.manual))
    missing = lacking(shlex.split(options.lisp10), list(sections))
    explained = set(re.findall(r"`([^`\s]+)`", (ROOT / "docs/differences.md").read_text()))
    for section in sorted({sections[name] for name in missing}):
        print(f"section {section}:", *(name for name in missing if sections[name] == section))
    print(f"{len(sections) - len(missing)} of {len(sections)} functions are defined")
    unexplained = [name for name in missing if name not in explained]
    if unexplained:
        print("not in docs/differences.md:", *unexplained)
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
