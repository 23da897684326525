"""Judges the PlayCity's test, which draws a bar for each NMI and gives no verdict."""

import subprocess
from pathlib import Path

from acid_run import FAIL, PASS

# A screenshot's pixels: where BASIC's screen begins, and the size of a character in mode 1.
LEFT, TOP, CHARACTER = 64, 72, 16
WIDTH = 768

# What the notes in nmi2.asm saw on a real board with a type 2 CRTC: the row of the cursor, and the
# columns between which a bar lies on every other line of that row.
BARS = {
    "NMI on CURSOR's falling edge": (0, 17.5, 24.5),
    "NMI on CURSOR's rising edge": (3, 16.5, 23.5),
}


def verdicts(fiftyway: str, discs: Path, picture: Path) -> dict[str, str]:
    """Each bar's verdict. The screen is left in `picture`."""
    machine = ["--headless", "--crtc", "2", "--board", "playcity", "--disc-writes", "discard"]
    run = ["--type", 'RUN"NMI2\\n ', "--seconds", "14", "--screenshot", str(picture)]
    subprocess.run([fiftyway, *machine, str(discs / "playcity.dsk"), *run], check=True)
    pixels = subprocess.check_output(["convert", picture, "-depth", "8", "gray:-"])

    def lit(line: int) -> list[int]:
        row = pixels[line * WIDTH : (line + 1) * WIDTH]
        return [x for x in range(LEFT, WIDTH - LEFT) if row[x] != row[LEFT]]

    results: dict[str, str] = {}
    for name, (row, start, end) in BARS.items():
        bar = list(range(LEFT + int(start * CHARACTER), LEFT + int(end * CHARACTER)))
        lines = [lit(TOP + row * CHARACTER + line) for line in range(0, CHARACTER, 2)]
        results[name] = PASS if lines in ([bar, []] * 4, [[], bar] * 4) else FAIL
    return results
