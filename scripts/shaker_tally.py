"""Judges the text of SHAKER's screens, as scripts/shaker leaves it: OUTPUT CRTC...

A screen counts if SHAKER itself says on it what is right. Exits with 1 if any of those fails.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A value and the one expected, in whose digits "x" stands for any.
MEASURED = r"#([0-9A-F]+)(?: usec)? ?"
PAIRS = [
    MEASURED + r"\((?:00=VSYNC DEAD )?(?i:exp):? ?#?(x?[0-9A-F]+)\b(?! 0:)",
    MEASURED + r"\(#?(x?[0-9A-F]+) (?i:exp)",
    r">> ([YN]) \(([YN]) EXPECTED",
]

# Lines whose expected value depends on the type: the types for which the second group is right.
# The third is right for the others.
BY_TYPE = [
    (MEASURED + r"\(CRTC 0\.3\.4:(\w+)/CRTC 1\.2:(\w+)", {0, 3, 4}),
    (MEASURED + r"\(CRTC 0\.1\.2:#(\w+) / 3\.4:#(\w+)", {0, 1, 2}),
    (MEASURED + r"\(Exp:CRTC 0:#(\w+) OTHERS:#(\w+)", {0}),
    (MEASURED + r"\(CRTC 3\+4:#(\w+)/ OTHERS:#(\w+)", {3, 4}),
]

# Lines that real machines complete in more than one way, and the ways.
CHOICES = [
    (r"ON INST SET n,\(IX\+n'\):#(\w+)", {"40", "44"}),
    (r"ON INST CP \(IX\+n\):#(\w+,#\w+)", {"C2,#C2", "C5,#C5", "C2,#C5"}),
]

FAILURE = re.compile(
    r"WRONG|VERY BAD TRIP|EMUL BAD TRIP|BOUUU|NO NO NO|NOT FOUND|HAS A PROBLEM|OUCH\. FAILING"
)
# Praise, and the measurements to which SHAKER adds a word of failure only when they are wrong.
SUCCESS = re.compile(
    r":GOOD|WELL DONE|EMULATOR IS OK|YOU'VE WON|RIGHT DISPLAY|STATUS.* OK\b|SHAKER KILLER \(|"
    r"CPU=#|CPU TO VSYNC=#|PAR R7=\d:#|R7=\d >>#|DELAY TO VSYNC:#|RESULT:#|^TEST \w+: ?\w\w,\w\w"
)
# This describes what a real monitor does, and is no verdict.
DESCRIPTION = "SYNC MUST BE WRONG"


def equal(measured: str, expected: str) -> bool:
    if expected.startswith("x"):
        return measured.endswith(expected[1:])
    return measured.lstrip("0") == expected.lstrip("0")


def verdicts(line: str, crtc: int) -> Iterator[bool]:
    """Whether each thing that this line judges is right."""
    for pattern in PAIRS:
        for measured, expected in re.findall(pattern, line):
            yield equal(measured, expected)
    for pattern, types in BY_TYPE:
        for measured, theirs, others in re.findall(pattern, line):
            yield equal(measured, theirs if crtc in types else others)
    for pattern, choices in CHOICES:
        for measured in re.findall(pattern, line):
            yield measured in choices
    if FAILURE.search(line) and DESCRIPTION not in line:
        yield False
    elif SUCCESS.search(line):
        yield True


def tally(folder: Path, crtc: int) -> bool:
    """Prints one type's score and each failure, and says whether there was none."""
    screens = sorted(folder.glob("*/*.txt"))
    judged = passed = 0
    failures: list[str] = []
    for screen in screens:
        lines = [" ".join(line.split()) for line in screen.read_text("utf-8").splitlines()]
        results = [(line, right) for line in lines for right in verdicts(line, crtc)]
        wrong = dict.fromkeys(line for line, right in results if not right)
        judged += bool(results)
        passed += bool(results) and not wrong
        failures += [f"    {screen.parent.name}/{screen.stem}: {line}" for line in wrong]
    print(f"CRTC {crtc}: {passed} of {judged} self-judging screens pass, among {len(screens)}")
    for failure in failures:
        print(failure)
    return judged > 0 and not failures


if __name__ == "__main__":
    output, *types = sys.argv[1:]
    clean = [tally(Path(output, crtc), int(crtc)) for crtc in types]
    sys.exit(0 if all(clean) else 1)
