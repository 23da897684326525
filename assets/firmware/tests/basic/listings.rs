//! Runs every listing under the folder that `FIFTYWAY_LISTINGS` names, on our ROMs and Amstrad's.
//!
//! The two differ in speed, so time is counted in steps: characters printed, points and lines
//! drawn, and looks at the keyboard or the clock. Keys and the time are made up from those counts.
//! When both have taken the same steps they must have printed the same text, and hold the same
//! pixels, for which ours is lent Amstrad's font.

use std::path::{Path, PathBuf};
use std::{env, fs};

use fiftyway_core::TStates;
use fiftyway_core::disc::{Disc, Format};

use crate::rig::{CARRY, Cpc, MARKER, Patch, Registers, Roms, ZERO};

/// How long Amstrad's BASIC runs each listing for.
const TIME: TStates = TStates::from_millis(12_000);
/// How much longer one that has stopped taking steps is given, to finish what it is doing.
const GRACE: TStates = TStates::from_millis(4_000);
const FONT: usize = 0x3800;
const HEADER: usize = 128;

const DRAW: u8 = 0;
const WAIT_KEY: u8 = 1;
const READ_KEY: u8 = 2;
const TEST_KEY: u8 = 3;
const JOYSTICK: u8 = 4;
const CLOCK: u8 = 5;
/// GRA PLOT and GRA LINE, absolute and relative, which are only counted.
const DRAWING: [u16; 4] = [0xBBEA, 0xBBED, 0xBBF6, 0xBBF9];
/// The entries that are answered here.
const ANSWERED: [(u16, u8); 7] = [
    (0xBB06, WAIT_KEY),
    (0xBB18, WAIT_KEY),
    (0xBB09, READ_KEY),
    (0xBB1B, READ_KEY),
    (0xBB1E, TEST_KEY),
    (0xBB24, JOYSTICK),
    (0xBD0D, CLOCK),
];
const KEYS: &[u8] = b" 1\ry2\xF3n\xF1 j\xF2e\xE03\xF0as";
const ANSWERS: &[&str] = &["3", "1", "y", "10", "2,5", "n", "Fifty", "7,4,1"];

/// How far a run may go: to a number of steps, or to the first step after a time.
#[derive(Clone, Copy)]
struct Limit {
    steps: usize,
    time: TStates,
}

#[derive(Default)]
struct Run {
    steps: usize,
    text: String,
    pixels: Vec<u8>,
    ended: bool,
    /// The jumpblock has been made afresh, as it is after a crash.
    restarted: bool,
}

impl Run {
    fn of(mut cpc: Cpc, limit: Limit) -> Self {
        for (entry, detour) in DRAWING.into_iter().zip((0xBE00..).step_by(5)) {
            cpc.patch(Patch { entry, detour, marker: DRAW });
        }
        cpc.machine.attach_printer(true);
        cpc.enter("RUN", TStates(0));
        for (entry, marker) in ANSWERED {
            cpc.poke(entry, &[MARKER, marker, 0xC9]);
        }
        let (start, mut run, mut counts) = (cpc.machine.now(), Self::default(), [0; 256]);
        while let Some(marker) = cpc.any_marker(start + limit.time + GRACE) {
            let character = cpc.machine.cpu().a;
            if marker == Patch::OUTPUT.marker && character < b' ' && character != b'\n' {
                continue;
            }
            if run.steps == limit.steps || cpc.machine.now() > start + limit.time {
                break;
            }
            run.steps += 1;
            counts[usize::from(marker)] += 1;
            let count = counts[usize::from(marker)];
            if marker == Patch::OUTPUT.marker {
                run.text.push(character.into());
            } else if marker != Patch::EDITOR.marker {
                answer(&mut cpc, marker, count);
            } else if run.text.ends_with("Ready\n") {
                run.ended = true;
                break;
            } else {
                cpc.give_line(ANSWERS[(count - 1) % ANSWERS.len()].as_bytes());
            }
        }
        run.restarted = cpc.peek_word(Patch::EDITOR.entry + 1) != Patch::EDITOR.detour;
        run.pixels = cpc.screen_memory().to_vec();
        run
    }

    /// Whether the program crashed, missed a file, or stopped with an error, which names its line.
    fn failed(&self) -> bool {
        let last = self.text.lines().nth_back(1).unwrap_or_default();
        let words: Vec<&str> = last.rsplit(' ').collect();
        let error = matches!(words[..], [_, "in", cause, ..] if !cause.ends_with("Break"));
        self.restarted || self.ended && (error || last.ends_with("not found"))
    }

    fn difference(&self, wanted: &Self) -> Option<String> {
        let same = self.text.chars().zip(wanted.text.chars()).take_while(|(a, b)| a == b).count();
        let around = |text: &str| text.chars().skip(same.saturating_sub(30)).take(70).collect();
        let [ours, theirs]: [String; 2] = [around(&self.text), around(&wanted.text)];
        let bytes = self.pixels.iter().zip(&wanted.pixels).filter(|(a, b)| a != b).count();
        if self.text != wanted.text {
            Some(format!("printed {ours:?} for {theirs:?}"))
        } else if self.steps != wanted.steps {
            Some(format!("took {} steps for {}", self.steps, wanted.steps))
        } else {
            (bytes > 0).then(|| format!("{bytes} bytes of the screen differ"))
        }
    }
}

/// Plays the firmware's part in the call of this kind that has this number.
fn answer(cpc: &mut Cpc, marker: u8, count: usize) {
    const LOOKS_PER_KEY: usize = 20;
    let cpu = cpc.machine.cpu_mut();
    match marker {
        WAIT_KEY => (cpu.a, cpu.f) = (KEYS[(count - 1) % KEYS.len()], CARRY),
        READ_KEY if count.is_multiple_of(LOOKS_PER_KEY) => {
            (cpu.a, cpu.f) = (KEYS[(count / LOOKS_PER_KEY - 1) % KEYS.len()], CARRY);
        }
        READ_KEY => cpu.f = 0,
        TEST_KEY => (cpu.c, cpu.f) = (0, if count.is_multiple_of(23) { 0 } else { ZERO }),
        JOYSTICK => {
            let switches = [0, 16, 0, 8, 1, 0, 4, 2][count / 8 % 8];
            (cpu.a, cpu.h, cpu.l) = (switches, switches, 0);
        }
        CLOCK => {
            cpu.set_hl((count * 7) as u16);
            cpu.set_de(((count * 7) >> 16) as u16);
        }
        _ => {}
    }
}

/// Puts a listing, as text or with a header, on a blank disc as the file `L`.
fn disc_with(cpc: &mut Cpc, file: &[u8]) -> Disc {
    const CAS_OUT_OPEN: u16 = 0xBC8C;
    const CAS_OUT_CLOSE: u16 = 0xBC8F;
    const CAS_OUT_DIRECT: u16 = 0xBC98;
    const NAME: u16 = 0x0100;
    const PROGRAM: u16 = 0x0170;
    let length = usize::from(u16::from_le_bytes([file[24], file[25]]));
    let program = &file[HEADER..file.len().min(HEADER + length).min(0xA000)];
    cpc.insert_disc(Disc::formatted(Format::Data));
    cpc.poke(NAME, b"L");
    cpc.poke(PROGRAM, program);
    let registers = Registers::default();
    cpc.call(CAS_OUT_OPEN, registers.hl(NAME).bc(0x0100).de(0xC000));
    cpc.call(CAS_OUT_DIRECT, registers.hl(PROGRAM).de(program.len() as u16).a(file[18]));
    cpc.call(CAS_OUT_CLOSE, registers);
    cpc.disc()
}

fn has_header(file: &[u8]) -> bool {
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u16::from(byte)).sum::<u16>();
    file.len() > HEADER && sum(&file[..67]).to_le_bytes() == file[67..69]
}

/// Adds a delay to each interrupt that comes while the lower ROM is off.
fn slow_down(cpc: &mut Cpc) {
    const VECTOR: u16 = 0x0039;
    const DELAY: u16 = 0xBE14;
    let [low, high] = cpc.peek_word(VECTOR).to_le_bytes();
    // PUSH BC, LD B,170, DJNZ $, POP BC, JP to the handler.
    cpc.poke(DELAY, &[0xC5, 0x06, 170, 0x10, 0xFE, 0xC1, 0xC3, low, high]);
    cpc.poke(VECTOR, &DELAY.to_le_bytes());
}

enum Verdict {
    /// Over so many steps.
    Alike(usize),
    Unlike(String),
    /// It runs differently on Amstrad's own ROMs when they are slowed down.
    DependsOnSpeed(String),
    DoesNotRun,
}

fn judge(file: &[u8], [ours, theirs, writer]: &mut [Cpc; 3]) -> Verdict {
    let (disc, lines) = if has_header(file) {
        (disc_with(&mut writer.fork(), file), "LOAD\"L".to_owned())
    } else {
        let text = file.iter().take_while(|&&byte| byte != 0x1A).map(|&byte| char::from(byte));
        let text: String = text.collect();
        let numbered = |line: &&str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
        (
            Disc::formatted(Format::Data),
            text.lines().filter(numbered).collect::<Vec<_>>().join("\n"),
        )
    };
    let load = |fresh: &mut Cpc| {
        let mut cpc = fresh.fork();
        cpc.insert_disc(disc.clone());
        cpc.enter(&format!("{lines}\nCLS"), TStates::from_millis(300_000)).then_some(cpc)
    };
    let Some(mut loaded) = load(theirs) else { return Verdict::DoesNotRun };
    let wanted = Run::of(loaded.fork(), Limit { steps: usize::MAX, time: TIME });
    if wanted.failed() || wanted.steps <= "\nReady\n\n".len() {
        return Verdict::DoesNotRun;
    }
    let limit = Limit { steps: wanted.steps, time: TIME + GRACE + GRACE };
    let Some(cpc) = load(ours) else { return Verdict::Unlike("did not load".to_owned()) };
    let Some(difference) = Run::of(cpc, limit).difference(&wanted) else {
        return Verdict::Alike(wanted.steps);
    };
    slow_down(&mut loaded);
    match Run::of(loaded, limit).difference(&wanted) {
        Some(_) => Verdict::DependsOnSpeed(difference),
        None => Verdict::Unlike(difference),
    }
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.to_owned()] };
    let mut files: Vec<_> = entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect();
    files.sort();
    files
}

#[test]
#[ignore = "takes minutes; scripts/compare-listings runs it"]
fn listings_run_alike() {
    let folder = env::var_os("FIFTYWAY_LISTINGS").expect("FIFTYWAY_LISTINGS names a folder");
    let Some([mut ours, theirs]) = Roms::both() else { return };
    ours.os[FONT..].copy_from_slice(&theirs.os[FONT..]);
    let mut cpcs = [Cpc::boot(&ours), Cpc::boot(&theirs), Cpc::bare(&theirs)];
    for cpc in &mut cpcs[..2] {
        cpc.basic("MODE 1");
    }
    let (mut alike, mut unlike, mut timed, mut broken) = (0, 0, 0, 0);
    for path in files_under(folder.as_ref()) {
        let (count, remark) = match judge(&fs::read(&path).unwrap(), &mut cpcs) {
            Verdict::Alike(steps) => (&mut alike, format!("alike for {steps} steps")),
            Verdict::Unlike(difference) => (&mut unlike, format!("UNLIKE: {difference}")),
            Verdict::DependsOnSpeed(how) => (&mut timed, format!("depends on speed: {how}")),
            Verdict::DoesNotRun => (&mut broken, "does not run on Amstrad's".to_owned()),
        };
        *count += 1;
        println!("{}: {remark}", path.display());
    }
    println!("{alike} alike, {unlike} unlike, {timed} depend on speed, {broken} do not run");
    assert!(alike > 0 && alike * 100 >= (alike + unlike) * 98);
}
