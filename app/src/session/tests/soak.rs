//! A restless user, who does everything to one session at random. Nothing may panic, no board may
//! break, and memory must stay flat. `FIFTYWAY_SEED` chooses another user.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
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

const MOST_BOARDS: usize = 5;
/// The rewind history and the boards' memories come and go by about this much.
const SLACK_MB: f64 = 8.0;
/// A CDT with one block: a tone of 65,535 pulses.
const TAPE: &[u8] = b"ZXTape!\x1A\x01\x14\x12\x00\x04\xFF\xFF";
const LINES: [&str; 8] = [
    "CAT\n",
    "SAVE\"A\",B,0,2000\n",
    "|B:SAVE\"B\":|A\n",
    "|TAPE:SAVE\"T\"\n ",
    "RUN\"\n ",
    "SOUND 7,99,400,9,0,0,5\n",
    "MODE 0:WHILE 1:?RND;:?#8,1:WEND\n",
    "WHILE 1:OUT RND*65535,RND*255:WEND\n",
];

/// Something that a user does. The session may refuse it.
type Action = fn(&mut User) -> Result<()>;

/// Each action, and how often it is chosen.
const ACTIONS: [(&str, usize, Action); 14] = [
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
        fs::write("tape.cdt", TAPE).unwrap();
        session.new_disc(DriveId::A, Some(Path::new("one.dsk"))).unwrap();
        session.new_disc(DriveId::B, Some(Path::new("two.dsk"))).unwrap();
        session.set_rom(1, Some(Path::new("builtin:test"))).unwrap();
        session.printer.print_to(Some(Path::new("printed")), &mut session.machine).unwrap();
        session.set_rewind(true);
        Self { session, random: Rng::with_seed(seed), saved_rack: Vec::new(), done: [].into() }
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
        let spec = BoardSpec { id: kind.id().to_owned(), ..BoardSpec::default() };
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

fn soak(firmware: &Path, minutes: u64) {
    const ROUNDS: u64 = 6;
    testing::install(firmware);
    let seed = env::var("FIFTYWAY_SEED").map_or(6128, |seed| seed.parse().unwrap());
    let mut user = User::new(seed);
    let play_round = |round| {
        user.play_until(TStates::from_millis(60_000 * minutes * round / ROUNDS));
        memory::peak()
    };
    let peaks: Vec<f64> = (1..=ROUNDS).filter_map(play_round).collect();
    user.session.finish().unwrap();
    println!("seed {seed}, {minutes} minutes: {:?}\npeak memory in MB: {peaks:.1?}", user.done);

    assert_eq!(user.done.len(), ACTIONS.len(), "something was never done");
    // The first third is for meeting every board and filling every buffer.
    if let [_, settled, .., last] = peaks[..] {
        assert!(last <= settled + SLACK_MB, "memory grew");
    }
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
