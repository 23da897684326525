"""Runs and judges Kevin Thacker's tests, for scripts/acid: PROGRAM DISCS LIST OUTPUT [SET]...

LIST is a page whose table rows begin with a set and a test that is known not to pass.
"""

import re
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import acid_playcity
from acid_run import FAIL, HUNG, NO_VERDICT, PASS, SKIPPED, Set, transcript, verdicts

# The disc tests' questions, in the order in which those that have them ask.
ZILOG_765 = "1"
DACK_TIED_HIGH = "2"
TWO_DRIVES_AT_MOST = "1"
ONE_DRIVE_AT_A_TIME = "N"
DRIVE_0_OF_40_TRACKS = "01"
READY_FALLS_SLOWLY = "1"
DRIVES = TWO_DRIVES_AT_MOST + ONE_DRIVE_AT_A_TIME + DRIVE_0_OF_40_TRACKS
WIRING = ZILOG_765 + DACK_TIED_HIGH + DRIVES

# The set for reading marks the sector on track 0 as deleted, by mistake. This marks track 1's twice.
SPARE_TRACK_0 = ("00004001 00004102 010040", "01004001 01004102 010040")
# CRTCTEST asks for the type, and then overrules the answer with LD A,'3'.
HEED_THE_ANSWER = ("cd06bb 3e33", "cd06bb 0000")
# Its first test, of all 65,536 ports, takes nearly two emulated hours.
BEGIN_AT_THE_SECOND = ("dd219a40", "dd21ac40")
# CPCTEST's last test gives the library no routine in BC, so that would call whatever BC held.
CALL_NO_ROUTINE = ("ed435c8b", "00000000")
RAM = "--model 464 --board ram-expansion,size="
# The 8K of results of TEST's "sprite ram mask" run into the firmware's variables. These move them to &1000.
RESULTS_OUT_OF_THE_WAY = (
    ("dd21aa96 210040 010010", "dd210010 210040 010010"),
    ("dd21aa96 010010 c3", "dd210010 010010 c3"),
)
SYMBIFACE = "--board symbiface-2,file=roms.bin"
WITH_DRIVE = SYMBIFACE + ",disc=hard.img"
A_SYMBIFACE_WITH_A_MASTER = " 01"
# Its questions: is the jumper on, are ROMs 0 to 7 off, can ROM 7 be replaced, and is it a 6128?
# Whatever is answered, one test needs ROM 1, which has by then been given what passes for a header.
HIGH_ROMS_ON = SYMBIFACE + ",high-roms=on"


def fdc(name: str, tests: int, keys: str) -> Set:
    disc = f"fdc-{name}.dsk"
    return Set(disc, "FDCTEST.BIN", tests, f" {keys}", needs_disc=True, protects=name == "wp")


def crtc(kind: int) -> Set:
    """On a 464, since the first test would bank a 6128's RAM over itself."""
    options = f"--model 464 --crtc {kind}"
    if kind == 3:
        return Set("crtc1.dsk", "CRTCTEST", 24, options=options, patience=9000)
    patches = (HEED_THE_ANSWER, BEGIN_AT_THE_SECOND)
    return Set("crtc1.dsk", "CRTCTEST", 23, str(kind), options, patches=patches)


def asic(program: str, tests: int, keys: str = "", options: str = "--model 6128plus") -> Set:
    return Set("asic1.dsk", program, tests, keys, options)


READING = fdc("read", 54, WIRING + READY_FALLS_SLOWLY)

SETS = {
    "fdc-gen": fdc("gen", 36, WIRING),
    "fdc-seek": fdc("seek", 51, ZILOG_765 + DRIVES),
    "fdc-read": READING,
    "fdc-read-mended": replace(READING, patches=(SPARE_TRACK_0,)),
    "fdc-write": fdc("write", 37, DRIVE_0_OF_40_TRACKS),
    "fdc-time": fdc("time", 11, DRIVE_0_OF_40_TRACKS),
    "fdc-wp": fdc("wp", 10, DRIVE_0_OF_40_TRACKS),
    "ppi": Set("ppi.dsk", "PPI", 23),
    "psg": Set("psg.dsk", "PSG", 20),
    **{f"crtc-{kind}": crtc(kind) for kind in range(5)},
    "status-1": Set("crtc2.dsk", "TYPE1CTR", 5, options="--crtc 1"),
    "status-3": Set("crtc1.dsk", "CRTC_3_4.STA", 5, options="--crtc 3"),
    "status-4": Set("crtc1.dsk", "CRTC_3_4.STA", 5, options="--crtc 4"),
    "cpc": Set("cpc.dsk", "CPCTEST", 5, patches=(CALL_NO_ROUTINE,)),
    "romtest-464": Set("romtest.dsk", "ROMTEST", 1, "1", "--model 464"),
    "romtest-664": Set("romtest.dsk", "ROMTEST", 1, "2", "--model 664"),
    "romtest-6128": Set("romtest.dsk", "ROMTEST", 1, "3"),
    "dkram-464": Set("dkram.dsk", "DKRAM", 4, "1", "--model 464"),
    "dkram-64": Set("dkram.dsk", "DKRAM", 4, "2", RAM + "64"),
    "dkram-256": Set("dkram.dsk", "DKRAM", 4, "3", RAM + "256"),
    "dkram-512": Set("dkram.dsk", "DKRAM", 4, "5", RAM + "512"),
    "dkram-6128": Set("dkram.dsk", "DKRAM", 4, "6"),
    "mf2": Set("mf2.dsk", "MF2", 27, options="--board multiface-2"),
    "ide": Set("ide.dsk", "IDE", 55, options=WITH_DRIVE, needs_hard_disc=True),
    "ide-devices": Set(
        "ide.dsk", "DEVICES", 29, A_SYMBIFACE_WITH_A_MASTER, WITH_DRIVE, needs_hard_disc=True
    ),
    "sym2-6128": Set("sym2.dsk", "SYM2", 16, "NYNY", HIGH_ROMS_ON),
    "sym2-464": Set("sym2.dsk", "SYM2", 16, "NYYN", f"--model 464 --board ddi-1 {HIGH_ROMS_ON}"),
    "yarek4mb": Set("yarek4mb.dsk", "YAREK4MB", 17, options="--board ram-expansion,size=4096"),
    "asic-test": asic("TEST", 22),
    "asic-test-mended": replace(asic("TEST", 22), patches=RESULTS_OUT_OF_THE_WAY),
    "asic-pri": asic("PRITEST", 20),
    "asic-dma": asic("DMATEST", 25),
    "asic-ppi": asic("PPI", 21),
    "asic-float": asic("FLOAT", 58),
    "asic-lock": asic("LOCK", 1),
    "asic-rom": asic("ROM", 3),
    "asic-ram-6128": asic("EXTNRAM", 2, "YN"),
    "asic-ram-464": asic("EXTNRAM", 2, "NN", "--model 464plus"),
    "asic-ram-board": asic("EXTNRAM", 2, "NY", "--model 464plus --board ram-expansion,size=64"),
}
PLAYCITY = "playcity"
TESTS = {name: each.tests for name, each in SETS.items()} | {PLAYCITY: len(acid_playcity.BARS)}


def listed(page: Path) -> set[tuple[str, str]]:
    """Each set and test of the page's rows, whose first two cells hold names between backquotes."""
    rows = (line.split("|")[1:3] for line in page.read_text("utf-8").splitlines())
    cells = ([re.findall("`(.+?)`", cell) for cell in row] for row in rows if len(row) == 2)
    return {(name, test) for names, tests in cells for name in names for test in tests}


def tally(name: str, results: dict[str, str], known: set[tuple[str, str]]) -> bool:
    """Prints a set's score and each surprise, and says whether there was none."""
    failed = {test for test, verdict in results.items() if verdict in (FAIL, HUNG)}
    excused = {test for each, test in known if each == name}
    surprises = [f"{results[test]}: {test}" for test in results if test in failed - excused]
    surprises += [f"listed, but does not fail: {test}" for test in sorted(excused - failed)]
    if len(results) != TESTS[name]:
        surprises.append(f"{len(results)} tests ran, of {TESTS[name]}")
    count = Counter(results.values())
    print(
        f"{name}: {count[PASS]} pass, {len(failed)} fail ({len(failed & excused)} listed), "
        f"{count[SKIPPED]} skip themselves, {count[NO_VERDICT]} only report"
    )
    print("".join(f"    {surprise}\n" for surprise in surprises), end="", flush=True)
    return not surprises


def chosen(wishes: list[str]) -> list[str]:
    """The sets with these names, or with names that go on from them after a dash."""
    names: list[str] = []
    for wish in wishes:
        matches = [name for name in TESTS if f"{name}-".startswith(f"{wish}-")]
        if not matches:
            print(f"error: {wish} is none of these sets: {', '.join(TESTS)}", file=sys.stderr)
            sys.exit(2)
        names += matches
    return names or list(TESTS)


def run(fiftyway: str, discs: Path, name: str, output: Path) -> dict[str, str]:
    """A set's verdicts. What they rest on is left in `output`."""
    if name == PLAYCITY:
        return acid_playcity.verdicts(fiftyway, discs, output / f"{name}.png")
    with TemporaryDirectory() as work:
        text = transcript(fiftyway, discs, SETS[name], Path(work))
    (output / f"{name}.txt").write_text(text, "utf-8")
    return verdicts(text)


def main(fiftyway: str, discs: str, page: str, output: str, *wishes: str) -> bool:
    known = listed(Path(page))
    Path(output).mkdir(parents=True, exist_ok=True)
    clean = True
    for name in chosen(list(wishes)):
        results = run(fiftyway, Path(discs), name, Path(output))
        table = "".join(f"{verdict}\t{test}\n" for test, verdict in results.items())
        Path(output, f"{name}.tsv").write_text(table, "utf-8")
        clean &= tally(name, results, known)
    return clean


if __name__ == "__main__":
    sys.exit(0 if main(*sys.argv[1:]) else 1)
