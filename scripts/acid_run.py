"""Takes one of Kevin Thacker's test programs from start to end, and reads its verdicts."""

import re
import shutil
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path

OPERATOR = Path(__file__).with_name("acid_operator.asm")
OPERATOR_SIZE = 256
AMSDOS_HEADER = struct.Struct("<21xH3xH100x")

LAST_WORDS = "Done. Press a key"
# It has no line end, and so runs into the name of the first disc test.
LAST_PROMPT = "Press a key to continue"
PROTECT_THE_DISC = "Please WRITE PROTECT"

FAIL, SKIPPED, PASS = "FAIL", "Skipped", "PASS"
NO_VERDICT = "no verdict"
HUNG = "HUNG"


@dataclass(frozen=True)
class Set:
    """A program, and the machine that it needs."""

    disc: str
    program: str
    # How many tests it has.
    tests: int
    # The keys that it is given, before any number of spaces.
    keys: str = ""
    options: str = ""
    # The emulated seconds after which it is taken to have hung.
    patience: int = 3000
    # Bytes of the program, and those that take their place, in hexadecimal.
    patches: tuple[tuple[str, str], ...] = ()
    # Whether its disc is in drive A. The others can then run on a 464.
    needs_disc: bool = False
    # Whether it asks for the disc to be write-protected once it has formatted it.
    protects: bool = False
    # Whether it is given a blank hard disc, as hard.img.
    needs_hard_disc: bool = False


def call(work: Path, *command: str | Path) -> None:
    result = subprocess.run(command, cwd=work, capture_output=True, encoding="utf-8", check=False)
    # The emulator exits with 1 if the text that it waits for does not come.
    if result.returncode not in (0, 1):
        raise SystemExit(result.stderr)


def build(fiftyway: str, tests: Set, work: Path) -> int:
    """Makes run.bin of the operator and the program, and returns its address."""
    call(work, fiftyway, "disc", "get", "disc.dsk", tests.program, "--output", "program.bin")
    file = (work / "program.bin").read_bytes()
    address, entry = AMSDOS_HEADER.unpack_from(file)
    program = file[AMSDOS_HEADER.size :]
    for old, new in tests.patches:
        if program.count(bytes.fromhex(old)) != 1:
            raise SystemExit(f"{tests.program} is not the version that is expected")
        program = program.replace(bytes.fromhex(old), bytes.fromhex(new))
    origin = address - OPERATOR_SIZE
    (work / "answers.inc").write_text(f'defb "{tests.keys} "\n', "ascii")
    labels = ["--equ", f"ORIGIN={origin}", "--equ", f"PROGRAM={entry}"]
    call(work, "pasmo", *labels, OPERATOR, "operator.bin")
    operator = (work / "operator.bin").read_bytes().ljust(OPERATOR_SIZE, b"\0")
    (work / "run.bin").write_bytes(operator + program)
    return origin


def transcript(fiftyway: str, discs: Path, tests: Set, work: Path) -> str:
    """All that the program prints, with a tab after each test's name."""
    shutil.copyfile(discs / tests.disc, work / "disc.dsk")
    start = ["--binary", f"{build(fiftyway, tests, work)}=run.bin"]
    machine = [fiftyway, "--headless", *tests.options.split(), f"--seconds={tests.patience}"]
    # Tests of the PPI write to the tape, which would otherwise be kept in the user's folder.
    machine += ["--record-tape", "tape.cdt"]
    if tests.needs_disc:
        machine.append("disc.dsk")
    if tests.needs_hard_disc:
        call(work, fiftyway, "disc", "new", "--format", "hard", "hard.img")
    if tests.protects:
        # Unlike a state, a snapshot leaves the disc and its tab to the next command line.
        pause = ["--until", PROTECT_THE_DISC, "--save-snapshot", "pause.sna"]
        call(work, *machine, *start, *pause)
        start = ["pause.sna", "--write-protect", "A"]
    call(work, *machine, *start, "--until", LAST_WORDS, "--printer", "printed.prn")
    printed = (work / "printed.prn").read_bytes()
    return b"".join(re.findall(rb"\x02([\t\n -~])", printed)).decode("ascii")


def verdicts(text: str) -> dict[str, str]:
    """Each test's verdict, by its name."""
    _, *parts = re.split(r"^(.*)\t", text, flags=re.MULTILINE)
    results: dict[str, str] = {}
    name = "(before the first test)"
    for printed_name, output in zip(parts[::2], parts[1::2]):
        name = " ".join(printed_name.removeprefix(LAST_PROMPT).split())
        while name in results:
            name += " again"
        results[name] = next((word for word in (FAIL, PASS, SKIPPED) if word in output), NO_VERDICT)
    if LAST_WORDS not in text:
        results[name] = HUNG
    return results
