//! A restless user, who does everything to one session at random. Nothing may panic, no board may
//! break, and memory must stay flat. `FIFTYWAY_SEED` chooses another user.

use std::alloc::System;
use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cap::Cap;
use fastrand::Rng;
use fiftyway_core::disc::DriveId;
use fiftyway_core::{BoardId, CrtcType, FittedBoard, Key, Model, TStates};
use fiftyway_loader::{Item, ItemKind};

use crate::host::{media, memory};
use crate::parts::boards::BoardSpec;
use crate::parts::deck::TapeCommand;
use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing;

/// Counts the bytes in use, which unlike the system's figures do not depend on the heap's layout.
#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

const MOST_BOARDS: usize = 5;
/// The rewind history and the boards' memories come and go by about this much.
const SLACK_MB: f64 = 8.0;
/// With those gone, only the discs, the printout and the recording differ in size.
const SLACK_AT_REST_MB: f64 = 2.0;
/// The boards that do little without something of the host's.
const PROVIDED: [&str; 4] = [
    "dandanator,rom=noise.bin",
    "host-folder,path=folder,writable=on",
    "m4,folder=folder,image=card.img",
    "symbiface-2,disc=hard.img",
];
/// A CDT with one block: a tone of 65,535 pulses.
const TAPE: &[u8] = b"ZXTape!\x1A\x01\x14\x12\x00\x04\xFF\xFF";
const LINES: [&str; 11] = [
    "CAT\n",
    "SAVE\"A\",B,0,2000\n",
    "|B:SAVE\"B\":|A\n",
    "|TAPE:SAVE\"T\"\n ",
    "RUN\"\n ",
    "SOUND 7,99,400,9,0,0,5\n",
    "MODE 0:WHILE 1:?RND;:?#8,1:WEND\n",
    "WHILE 1:OUT RND*65535,RND*255:WEND\n",
    "|FOLDER:SAVE\"F\":CAT\n",
    "WHILE 1:OUT &FD08+RND*7,RND*255:a=INP(&FD08):WEND\n",
    "WHILE 1:OUT &FE00,RND*40:OUT &FE00,&43:OUT &FC00,0:WEND\n",
];

/// Something that a user does. The session may refuse it.
type Action = fn(&mut User) -> Result<()>;

/// Each action, and how often it is chosen.
const ACTIONS: [(&str, usize, Action); 15] = [
    ("keys", 8, User::press_keys),
    ("typed lines", 5, User::type_a_line),
    ("disc swaps", 3, User::swap_a_disc),
    ("tape swaps and buttons", 3, User::work_the_deck),
    ("boards fitted", 3, User::fit_a_board),
    ("boards pulled", 3, User::pull_a_board),
    ("boards moved", 1, User::move_a_board),
    ("panel changes", 3, User::work_a_panel),
    ("resets", 1, User::reset),
    ("changes of model", 1, User::change_model),
    ("cartridge swaps", 1, User::swap_a_cartridge),
    ("states saved", 2, User::save_a_state),
    ("states loaded", 2, User::load_a_state),
    ("snapshots reloaded", 1, User::reload_a_snapshot),
    ("rewinds", 3, User::rewind),
];

struct User {
    session: Session,
    random: Rng,
    /// The boards that were fitted when the state was saved.
    saved_rack: Vec<BoardSpec>,
    /// How often each action was carried out.
    done: BTreeMap<&'static str, u32>,
}

impl User {
    fn new(seed: u64) -> Self {
        let mut session = Session::new(Setup::default()).unwrap();
        let mut random = Rng::with_seed(seed);
        fs::write("tape.cdt", TAPE).unwrap();
        fs::write("noise.bin", restless_cartridge(&mut random)).unwrap();
        fs::create_dir("folder").unwrap();
        for image in ["card.img", "hard.img"] {
            fs::write(image, vec![0; 1 << 20]).unwrap();
        }
        session.new_disc(DriveId::A, Some(Path::new("one.dsk"))).unwrap();
        session.new_disc(DriveId::B, Some(Path::new("two.dsk"))).unwrap();
        session.set_rom(1, Some(Path::new("builtin:test"))).unwrap();
        session.printer.print_to(Some(Path::new("printed")), &mut session.machine).unwrap();
        session.set_rewind(true);
        Self { session, random, saved_rack: Vec::new(), done: [].into() }
    }

    /// Takes the memory that the largest board needs with its history and its states, which chance
    /// would otherwise bring at any time.
    fn meet_the_largest_board(&mut self) -> Result<()> {
        self.session.fit_board(&spec("ram-expansion,size=4096"))?;
        self.save_a_state()?;
        self.load_a_state()?;
        (0..50).for_each(|_| self.session.run_frame());
        self.rewind()?;
        self.reload_a_snapshot()?;
        self.pull_a_board()
    }

    /// The megabytes in use with a bare 6128 and no history.
    fn memory_at_rest(&mut self) -> f64 {
        while self.pull_a_board().is_ok() {}
        self.session.reconfigure(Setup::default()).unwrap();
        self.session.set_rewind(false);
        self.session.set_rewind(true);
        HEAP.allocated() as f64 / f64::from(1 << 20)
    }

    /// Acts about twice a second until the session has run for this long.
    fn play_until(&mut self, elapsed: TStates) {
        let weighted: Vec<_> = ACTIONS.iter().flat_map(|action| vec![action; action.1]).collect();
        while self.session.elapsed() < elapsed {
            let (name, _, action) = self.choose(&weighted);
            if action(self).is_ok() {
                *self.done.entry(name).or_default() += 1;
            }
            // A run may end anywhere, so that the next action meets the machine in mid-frame.
            let end = self.session.machine.now() + TStates(self.random.u64(..TStates::PER_SECOND));
            while self.session.machine.now() < end {
                self.session.run_until(end);
            }
            self.session.notices.take();
            // A panic in a board is caught at the C boundary, and only unplugs it.
            let fault = self.session.machine.boards().find_map(FittedBoard::fault);
            assert_eq!(fault, None, "after {name}");
        }
    }

    fn choose<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn any_board(&mut self) -> Result<BoardId> {
        self.random.choice(self.session.machine.boards().map(FittedBoard::id)).context("no board")
    }

    fn press_keys(&mut self) -> Result<()> {
        self.session.machine.release_keys();
        for _ in 0..self.random.u8(..4) {
            let key = Key::new(self.random.u8(..80)).context("no such key")?;
            self.session.machine.set_key(key, true);
        }
        Ok(())
    }

    fn type_a_line(&mut self) -> Result<()> {
        ensure!(self.session.typist.is_idle());
        self.session.machine.release_keys();
        let line = self.choose(&LINES);
        Ok(self.session.typist.type_text(&format!("\n{line}"))?)
    }

    fn swap_a_disc(&mut self) -> Result<()> {
        let drive = self.choose(&DriveId::ALL);
        self.session.machine.set_write_protected(drive, self.random.u8(..8) == 0);
        match self.choose(&[Some("one.dsk"), Some("two.dsk"), None]) {
            Some(name) => self.session.open_disc(&media::read(Path::new(name))?[0], drive, false),
            None => self.session.eject_disc(drive),
        }
    }

    fn work_the_deck(&mut self) -> Result<()> {
        use TapeCommand::{Eject, Play, Rewind, Stop, StopRecording};
        if self.session.tape_status().tape.is_none() {
            return self.session.open(&media::read(Path::new("tape.cdt"))?[0], false);
        }
        let command = self.choose(&[Eject, Play, Rewind, Stop, StopRecording]);
        self.session.tape_command(command)
    }

    fn fit_a_board(&mut self) -> Result<()> {
        ensure!(self.session.machine.boards().len() < MOST_BOARDS);
        let catalogue = self.session.boards.catalogue(&mut self.session.notices);
        let kind = self.random.choice(catalogue.kinds()).context("no kinds")?;
        let provided = PROVIDED.map(spec).into_iter().find(|spec| spec.id == kind.id());
        let spec = provided.unwrap_or_else(|| BoardSpec::bare(kind.id()));
        self.session.fit_board(&spec).map(drop)
    }

    fn pull_a_board(&mut self) -> Result<()> {
        self.any_board().map(|board| self.session.machine.remove_board(board))
    }

    fn move_a_board(&mut self) -> Result<()> {
        let to = self.random.usize(..MOST_BOARDS);
        self.any_board().map(|board| self.session.machine.move_board(board, to))
    }

    /// Looks at, presses or sets any item but those that reach outside the machine.
    fn work_a_panel(&mut self) -> Result<()> {
        let machine = &mut self.session.machine;
        let board = self.random.choice(machine.boards()).context("no board")?;
        let items = board.kind().items().iter().filter(|item| item.is_in_states());
        let items: Vec<Item> = items.cloned().collect();
        let (board, item) = (board.id(), self.random.choice(&items).context("no items")?);
        let value = match &item.kind {
            ItemKind::Number(range) | ItemKind::Address(range) => {
                self.random.i64(range.clone()).to_string()
            }
            ItemKind::Switch => if self.random.bool() { "on" } else { "off" }.to_owned(),
            ItemKind::Choice(names) => self.random.choice(names).context("no names")?.clone(),
            ItemKind::Button => return Ok(machine.press_board(board, &item.key)?),
            _ => return machine.read_board(board, &item.key).map(drop).context("no reading"),
        };
        Ok(machine.set_board(board, &item.key, &value)?)
    }

    fn reset(&mut self) -> Result<()> {
        if self.random.bool() {
            return self.session.reconfigure(self.session.setup().clone());
        }
        self.session.reset();
        Ok(())
    }

    fn change_model(&mut self) -> Result<()> {
        let mut setup = self.session.setup().clone();
        (setup.config.model, setup.config.crtc) =
            (self.choose(Model::ALL), self.choose(&CrtcType::ALL));
        self.session.reconfigure(setup)
    }

    fn swap_a_cartridge(&mut self) -> Result<()> {
        if self.session.setup().cartridge.is_some() {
            return self.session.eject_cartridge();
        }
        fs::write("noise.cpr", restless_cartridge(&mut self.random))?;
        self.session.open(&media::read(Path::new("noise.cpr"))?[0], true)
    }

    fn save_a_state(&mut self) -> Result<()> {
        self.saved_rack = self.session.rack();
        self.session.save_state(Path::new("saved.fws"))
    }

    /// A state that is refused for want of a board is tried again with its own rack.
    fn load_a_state(&mut self) -> Result<()> {
        self.session.load_state(Path::new("saved.fws")).or_else(|_| {
            while self.pull_a_board().is_ok() {}
            self.session.restore_rack(&self.saved_rack)?;
            self.session.load_state(Path::new("saved.fws"))
        })
    }

    fn reload_a_snapshot(&mut self) -> Result<()> {
        self.session.save_snapshot(Path::new("saved.sna"))?;
        self.session.load_snapshot(&fs::read("saved.sna")?)
    }

    fn rewind(&mut self) -> Result<()> {
        let steps = (0..self.random.u8(1..10)).take_while(|_| self.session.rewind()).count();
        ensure!(steps > 0);
        Ok(())
    }
}

fn spec(text: &str) -> BoardSpec {
    text.parse().unwrap()
}

/// Unlocks the ASIC, fills its page with noise, and runs on into that noise.
fn restless_cartridge(random: &mut Rng) -> Vec<u8> {
    const UNLOCK: &[u8] = b"\xFF\x00\xFF\x77\xB3\x51\xA8\xD4\x62\x39\x9C\x46\x2B\x15\x8A\xCD\xEE";
    // LD BC,port and OUT (C),C.
    let out = |port: u8, byte: u8| [0x01, byte, port, 0xED, 0x49];
    let mut code: Vec<u8> = UNLOCK.iter().flat_map(|&byte| out(0xBC, byte)).collect();
    code.extend(out(0x7F, 0xB8));
    // LD HL,&0100; LD DE,&4000; LD BC,&3000; LDIR.
    code.extend(b"\x21\x00\x01\x11\x00\x40\x01\x00\x30\xED\xB0");
    let mut image = vec![0; 0x20000];
    random.fill(&mut image);
    image[..code.len()].copy_from_slice(&code);
    image
}

fn soak(firmware: &Path, minutes: u64) {
    const ROUNDS: u64 = 6;
    testing::install(firmware);
    let seed = env::var("FIFTYWAY_SEED").map_or(6128, |seed| seed.parse().unwrap());
    let mut user = User::new(seed);
    user.meet_the_largest_board().unwrap();
    let mut at_rest = Vec::new();
    let play_round = |round| {
        user.play_until(TStates::from_millis(60_000 * minutes * round / ROUNDS));
        at_rest.push(user.memory_at_rest());
        memory::peak()
    };
    let peaks: Vec<f64> = (1..=ROUNDS).filter_map(play_round).collect();
    user.session.finish().unwrap();
    println!("seed {seed}, {minutes} minutes: {:?}\npeak memory in MB: {peaks:.1?}", user.done);
    println!("in use at rest: {at_rest:.1?}");

    assert_eq!(user.done.len(), ACTIONS.len(), "something was never done");
    // The first third is for meeting every board and filling every buffer.
    if let [_, settled, .., last] = peaks[..] {
        assert!(last <= settled + SLACK_MB, "memory grew");
    }
    // What is lost stays lost, where the printout and the recording come and go.
    let [.., earlier, last] = at_rest[..] else { unreachable!("there are six rounds") };
    let settled = at_rest[0].max(at_rest[1]);
    assert!(earlier.min(last) <= settled + SLACK_AT_REST_MB, "memory was not given back");
}

#[test]
fn five_minutes_of_anything() {
    testing::in_empty_home(|firmware| soak(firmware, 5));
}

#[test]
#[ignore = "takes some minutes; run it before a release"]
fn an_hour_of_anything() {
    testing::in_empty_home(|firmware| soak(firmware, 60));
}
