//! Saved states: one that is accepted runs.
//!
//! Random bytes would seldom get past the checksums, so an input is mostly taken as a list of
//! changes to the values in one block of a sound state. The time goes on moving bytes, so there is a
//! small machine for each stock board, and one for the disc, and not one with everything.

#![no_main]

#[path = "../../app/tests/program/states/stock.rs"]
mod stock;
#[path = "../../app/tests/program/states/surgery.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod surgery;

use std::cell::RefCell;

use ciborium::Value;
use fiftyway_core::disc::{Disc, DriveId, Format};
use fiftyway_core::state::{Preview, State};
use fiftyway_core::{Config, Firmware, Machine, Model, Stop, TStates};
use fiftyway_loader::Kind;

/// Writes and reads ports for ever: `INC BC; INC B; LD A,R; OUT (C),A; IN A,(C); JR` back.
const FIRMWARE: Firmware = Firmware::new(b"\x03\x04\xED\x5F\xED\x79\xED\x78\x18\xF6", &[], &[]);
/// More bytes than this are RAM or a picture, which a state may leave out.
const BULK: usize = 0x4000;

/// A machine, and a sound state of it.
struct Rig {
    machine: Machine,
    file: Vec<u8>,
}

impl Rig {
    fn new(board: Option<Kind>) -> Self {
        let mut machine = Machine::new(Config::new(Model::Cpc664), FIRMWARE);
        stock::fit(&mut machine, board.as_slice());
        machine.change_disc(DriveId::A, board.is_none().then(one_track_disc));
        run(&mut machine);
        let mut rig = Self { file: machine.state().to_bytes(), machine };
        for index in 0..surgery::blocks(&rig.file).count() {
            let emptied = rig.edited(index, |leaves| leaves.into_iter().for_each(empty_bulk));
            rig.file = if rig.load(&emptied) { emptied } else { rig.edited(index, |_| {}) };
        }
        assert!(rig.load(&rig.file.clone()));
        rig
    }

    /// The state with the values of one block edited. That block is no longer compressed.
    fn edited(&self, index: usize, edit: impl FnOnce(Vec<&mut Value>)) -> Vec<u8> {
        let blocks: Vec<_> = surgery::blocks(&self.file).collect();
        let block = &blocks[index % blocks.len()];
        let mut value = surgery::value_of(&self.file, block);
        edit(surgery::leaves(&mut value, String::new()).into_iter().map(|leaf| leaf.1).collect());
        surgery::with_block(&self.file, block, &value)
    }

    /// Runs the state in `file`, and says whether it was accepted.
    fn load(&mut self, file: &[u8]) -> bool {
        let _ = Preview::parse(file);
        let restored = State::parse(file).and_then(|state| self.machine.restore(&state, FIRMWARE));
        restored.map(|()| run(&mut self.machine)).is_ok()
    }
}

thread_local! {
    static RIGS: RefCell<Vec<Rig>> = {
        let boards = [None].into_iter().chain(stock::all().into_iter().map(Some));
        RefCell::new(boards.map(Rig::new).collect())
    };
}

fn one_track_disc() -> Disc {
    let mut image = Disc::formatted(Format::Data).to_dsk();
    image[0x30] = 1;
    Disc::from_dsk(&image).unwrap()
}

fn empty_bulk(leaf: &mut Value) {
    if let Some(bytes) = leaf.as_bytes_mut().filter(|bytes| bytes.len() > BULK) {
        bytes.clear();
    }
}

fn run(machine: &mut Machine) {
    let end = machine.now() + TStates::from_millis(1);
    while machine.run_until(end) != Stop::Time {}
    machine.take_samples(&mut Vec::new());
}

fn change(leaf: &mut Value, width: u8, number: i64) {
    match leaf {
        Value::Bool(flag) => *flag = !*flag,
        Value::Bytes(bytes) if width < 32 => bytes.truncate(usize::from(number as u16)),
        Value::Bytes(bytes) => {
            let place = usize::from(number as u16) % bytes.len().max(1);
            bytes.iter_mut().skip(place).zip(&number.to_le_bytes()[2..]).for_each(|(a, b)| *a = *b);
        }
        _ if width < 128 => *leaf = (number as u64 >> (width % 64)).into(),
        _ => *leaf = (number >> (width % 64)).into(),
    }
}

// The rigs are built first, so that this does not count towards an input's time limit.
libfuzzer_sys::fuzz_target!(init: RIGS.with(|_| ()), |input: &[u8]| {
    let &[rig, block, ref changes @ ..] = input else { return };
    RIGS.with_borrow_mut(|rigs| {
        // Half of all inputs go to the machine with no board.
        let chosen = usize::from(rig.saturating_sub(128)) % rigs.len();
        let rig = &mut rigs[chosen];
        rig.load(&[&rig.file[..surgery::HEADER], changes].concat());
        let file = rig.edited(block.into(), |mut leaves| {
            // Padded, so that the short inputs with which a run begins already change something.
            for &[index, width, number @ ..] in [changes, &[0xFF; 9]].concat().as_chunks::<10>().0 {
                let index = usize::from(index) % leaves.len().max(1);
                if let Some(leaf) = leaves.get_mut(index) {
                    change(leaf, width, i64::from_le_bytes(number));
                }
            }
        });
        rig.load(&file);
    });
});
