"""Runs the shell examples in the text on standard input, and compares what they print."""

import re
import subprocess
import sys

MARK = "@@ next example @@"


def examples(text):
    """Yields each command with the lines shown after it."""
    pattern = r"^\$ ((?:.*[|\\]\n)*.*)\n((?:(?!\$ |```).*\n)*)"
    for command, shown in re.findall(pattern, text, re.MULTILINE):
        yield command, shown.strip("\n")


def agrees(shown, printed):
    parts = [r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in shown.split("\n")]
    return not shown or re.fullmatch("".join(parts), printed.strip("\n") + "\n")


def main():
    found = list(examples(sys.stdin.read()))
    if not found:
        sys.exit("no example found")
    script = "set -eo pipefail\n" + "".join(f"{command}\necho '{MARK}'\n" for command, _ in found)
    result = subprocess.run(
        ["bash", "-c", script], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8"
    )
    outputs = result.stdout.split(MARK + "\n")
    if result.returncode:
        sys.exit(f"$ {found[len(outputs) - 1][0]}\nfailed:\n{result.stderr}")
    for (command, shown), printed in zip(found, outputs):
        if not agrees(shown, printed):
            sys.exit(f"$ {command}\nis shown as:\n{shown}\nbut printed:\n{printed[:4000]}")


main()
