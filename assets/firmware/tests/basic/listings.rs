//! Runs every listing under the folder that `FIFTYWAY_LISTINGS` names, on our ROMs and Amstrad's.
//!
//! The two differ in speed, so time is counted in steps: characters printed, points and lines
//! drawn, and looks at the keyboard or the clock. Keys and the time are made up from those counts.
//! When both have taken the same steps they must have printed the same text, and hold the same
//! pixels, for which ours is lent Amstrad's font.

use std::env;
use std::path::Path;

use fiftyway_core::TStates;

use crate::rig::{CARRY, Cpc, MARKER, Patch, Roms, ZERO};
use crate::shelf::{listings_under, prepare};

/// How long Amstrad's BASIC runs each listing for, once that has taken enough steps.
const TIME: TStates = TStates::from_millis(12_000);
const ENOUGH_STEPS: usize = 200;
const LONGEST: TStates = TStates::from_millis(45_000);
/// How long is waited for one more step.
const GRACE: TStates = TStates::from_millis(4_000);
const FONT: usize = 0x3800;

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

#[derive(Default)]
struct Run {
    steps: usize,
    /// When the last step was taken, and how long the run went on after it.
    busy: TStates,
    idle: TStates,
    text: String,
    pixels: Vec<u8>,
    ended: bool,
    /// The jumpblock has been made afresh, as it is after a crash.
    restarted: bool,
}

impl Run {
    /// Runs as far as another run went, if one is given.
    fn of(mut cpc: Cpc, other: Option<&Self>) -> Self {
        for (entry, detour) in DRAWING.into_iter().zip((0xBE00..).step_by(5)) {
            cpc.patch(Patch { entry, detour, marker: DRAW });
        }
        cpc.machine.attach_printer(true);
        cpc.enter("RUN", TStates(0));
        for (entry, marker) in ANSWERED {
            cpc.poke(entry, &[MARKER, marker, 0xC9]);
        }
        let (start, mut run, mut counts) = (cpc.machine.now(), Self::default(), [0; 256]);
        while let Some(marker) = cpc.any_marker(start + run.deadline(other)) {
            let character = cpc.machine.cpu().a;
            if marker == Patch::OUTPUT.marker && character < b' ' && character != b'\n' {
                continue;
            }
            let time = cpc.machine.now() - start;
            let enough = run.steps >= ENOUGH_STEPS && time > TIME || time > LONGEST;
            if other.map_or(enough, |other| run.steps == other.steps) {
                break;
            }
            (run.steps, run.busy) = (run.steps + 1, time);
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
        run.idle = cpc.machine.now() - start - run.busy;
        run.restarted = cpc.peek_word(Patch::EDITOR.entry + 1) != Patch::EDITOR.detour;
        run.pixels = cpc.screen_memory().to_vec();
        run
    }

    fn deadline(&self, other: Option<&Self>) -> TStates {
        match other {
            Some(other) if self.steps < other.steps => other.busy + other.busy + GRACE,
            Some(other) => self.busy + other.idle + GRACE,
            None if self.steps < ENOUGH_STEPS => LONGEST + GRACE,
            None => self.busy.max(TIME) + GRACE,
        }
    }

    /// Whether the program crashed, missed a file, or stopped with an error, which names its line.
    fn failed(&self) -> bool {
        let last = self.text.lines().nth_back(1).unwrap_or_default();
        let words: Vec<&str> = last.rsplit(' ').collect();
        let error = matches!(words[..], [_, "in", cause, ..] if !cause.ends_with("Break"));
        self.restarted || self.ended && (error || last.ends_with("found"))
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

/// Adds a delay to each interrupt that comes while the lower ROM is off.
fn slow_down(cpc: &mut Cpc) {
    const VECTOR: u16 = 0x0039;
    const DELAY: u16 = 0xBE14;
    let [low, high] = cpc.peek_word(VECTOR).to_le_bytes();
    // PUSH BC, LD B,171, DJNZ $, POP BC, JP to the handler.
    cpc.poke(DELAY, &[0xC5, 0x06, 171, 0x10, 0xFE, 0xC1, 0xC3, low, high]);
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

fn judge(listing: &Path, [ours, theirs]: &mut [Cpc; 2]) -> Verdict {
    let (lines, disc) = prepare(listing);
    let load = |fresh: &mut Cpc| {
        let mut cpc = fresh.fork();
        cpc.insert_disc(disc.clone());
        cpc.enter(&format!("{lines}\nCLS"), TStates::from_millis(300_000)).then_some(cpc)
    };
    let Some(mut loaded) = load(theirs) else { return Verdict::DoesNotRun };
    let wanted = Run::of(loaded.fork(), None);
    if wanted.failed() || wanted.steps <= "\nReady\n\n".len() {
        return Verdict::DoesNotRun;
    }
    let Some(cpc) = load(ours) else { return Verdict::Unlike("did not load".to_owned()) };
    let Some(difference) = Run::of(cpc, Some(&wanted)).difference(&wanted) else {
        return Verdict::Alike(wanted.steps);
    };
    slow_down(&mut loaded);
    match Run::of(loaded, Some(&wanted)).difference(&wanted) {
        Some(_) => Verdict::DependsOnSpeed(difference),
        None => Verdict::Unlike(difference),
    }
}

#[test]
#[ignore = "takes minutes; scripts/compare-listings runs it"]
fn listings_run_alike() {
    let folder = env::var_os("FIFTYWAY_LISTINGS").expect("FIFTYWAY_LISTINGS names a folder");
    let Some([mut ours, theirs]) = Roms::both() else { return };
    ours.os[FONT..].copy_from_slice(&theirs.os[FONT..]);
    let mut cpcs = [Cpc::boot(&ours), Cpc::boot(&theirs)];
    for cpc in &mut cpcs {
        cpc.basic("MODE 1");
    }
    let (mut alike, mut unlike, mut timed, mut broken) = (0, 0, 0, 0);
    for path in listings_under(folder.as_ref()) {
        let (count, remark) = match judge(&path, &mut cpcs) {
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
