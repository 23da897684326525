//! A machine that keeps every chip and board busy, for tests that look inside a run.

use std::sync::Arc;

use fiftyway_core::disc::{Disc, DriveId};
use fiftyway_core::state::State;
use fiftyway_core::tape::Tape;
use fiftyway_core::{Config, Firmware, Machine, Stop, TStates};
use fiftyway_loader::Kind;

use super::stock;
use crate::support::Home;

/// With the tape turning and noise playing, it loads a file to the screen, then throws random bytes
/// at expansion ports and banked RAM and shows what it reads back, and so on for ever.
const WORKLOAD: &str = "
        org 0x8000
        ld bc,0xF709            ; tape motor on
        out (c),c
again:  ld de,3000
ports:  call random
        and 7
        ld hl,pages
        add a,l
        ld l,a
        ld b,(hl)
        call random
        or 0x80                 ; not the disc interface
        ld c,a
        call random
        out (c),a
        in a,(c)
        ld b,0xF5               ; the tape's level
        in c,(c)
        xor c
        ld hl,0xC000
        add hl,de
        ld (hl),a
        or 0xC4                 ; some bank at &4000
        ld b,0x7F
        out (c),a
        res 7,h
        inc (hl)
        ld c,(hl)
        ld a,e
        and 15
        cp 14
        call c,0xBD34           ; MC SOUND REGISTER, but not the PSG's own ports
        ld a,7
        ld c,0x1C
        call 0xBD34
        dec de
        ld a,d
        or e
        jr nz,ports
        ld b,4
        ld hl,name
        ld de,0x9000
        call 0xBC77             ; CAS IN OPEN
        ld hl,0xC000
        call 0xBC83             ; CAS IN DIRECT
        call 0xBC7A             ; CAS IN CLOSE
        jr again
random: ld hl,(seed)
        add hl,hl
        sbc a,a
        and 0x2D
        xor l
        ld l,a
        ld (seed),hl
        ld a,r
        xor h
        ret
seed:   dw 1
name:   db 'DATA'
pages:  db 0xF8,0xF9,0xFA,0xFB,0xFA,0xFB,0xFF,0xEF
";
const WORKLOAD_ADDRESS: u16 = 0x8000;
/// A CDT with one block: a tone of 65,535 pulses.
const TAPE: &[u8] = b"ZXTape!\x1A\x01\x14\x12\x00\x04\xFF\xFF";

pub(super) struct Rig {
    disc: Disc,
    workload: Vec<u8>,
}

pub(super) const FIRMWARE: Firmware = Firmware::new(
    include_bytes!("../../../../assets/firmware/os.rom"),
    include_bytes!("../../../../assets/firmware/basic.rom"),
    include_bytes!("../../../../assets/firmware/disc.rom"),
);

impl Rig {
    pub(super) fn new() -> Self {
        let home = Home::empty();
        home.write("data", (0..8000).map(|n| (n % 251) as u8).collect::<Vec<u8>>());
        home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
        home.fiftyway(["disc", "put", "a.dsk", "data", "--load", "0xC000"]).succeeds();
        Self {
            disc: Disc::from_dsk(&home.read("a.dsk")).unwrap(),
            workload: home.assemble(WORKLOAD),
        }
    }

    /// A machine that has only been switched on, with these boards and the tape.
    pub(super) fn fresh(boards: &[Kind]) -> Machine {
        let mut machine = Machine::new(Config::default(), FIRMWARE);
        stock::fit(&mut machine, boards);
        machine.change_tape(Some(Arc::new(Tape::parse(TAPE).unwrap())));
        machine
    }

    /// The same, with the disc, booted and at the start of the workload.
    pub(super) fn busy(&self, boards: &[Kind]) -> Machine {
        let mut machine = Self::fresh(boards);
        machine.change_disc(DriveId::A, Some(self.disc.clone()));
        run_for(&mut machine, TStates::from_millis(1500));
        while !machine.cpu().accepts_int() {
            run_for(&mut machine, TStates(1));
        }
        for (address, &byte) in (WORKLOAD_ADDRESS..).zip(&self.workload) {
            machine.poke(address, byte);
        }
        machine.cpu_mut().pc = WORKLOAD_ADDRESS;
        machine
    }

    /// A new machine that has loaded a state file.
    pub(super) fn loaded(boards: &[Kind], file: &[u8]) -> Machine {
        let mut machine = Self::fresh(boards);
        machine.restore(&State::parse(file).unwrap(), FIRMWARE).unwrap();
        machine
    }
}

/// Runs, and drops the sound of each frame that ends on the way.
pub(super) fn run_for(machine: &mut Machine, time: TStates) {
    let end = machine.now() + time;
    while machine.run_until(end) == Stop::Frame {
        machine.take_samples(&mut Vec::new());
    }
}

/// Runs on until AMSDOS is taking a sector's bytes from the controller, if that happens soon.
pub(super) fn run_into_a_sector(machine: &mut Machine) -> bool {
    const FDC_DATA: u16 = 0xFB7F;
    // Commands and results go through that port too, but only a few bytes at a time.
    let (mut last, mut burst) = (machine.now(), 0);
    (0..2_000_000).any(|_| {
        machine.run_until(machine.now() + TStates(1));
        if machine.cpu().bc() == FDC_DATA {
            burst = if machine.now() - last < TStates::from_micros(50) { burst + 1 } else { 0 };
            last = machine.now();
        }
        burst > 400
    })
}
