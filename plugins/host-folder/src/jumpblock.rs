//! The firmware's file entries, and the few bytes of RAM that lead them to the driver.

use std::ops::Range;

use fiftyway_filing::{header, word};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::call::{Call, Outcome};

/// CAS IN OPEN, which is the first of them.
pub(super) const FIRST_ENTRY: u16 = 0xBC77;
pub(super) const ENTRY_SIZE: u16 = 3;
const ENTRIES: u16 = 13;

const FAR_CALL: u8 = 0xDF;
const LOW_JUMP: u8 = 0xCF;
/// Where the driver takes every file call.
const FILE_CALL: [u8; 2] = 0xC0C9_u16.to_le_bytes();

// AMSDOS's workspace: where its address is kept, and what lies how far into it.
const AMSDOS_WORKSPACE: u16 = 0xBE7D;
const AMSDOS_IN_HEADER: u16 = 0x55;
const AMSDOS_OUT_HEADER: u16 = 0x9F;
const AMSDOS_FAR_ADDRESS: u16 = 0x18B;
const AMSDOS_UNUSED: u16 = 0x4FD;

/// Which of the entries a command means. CAS CATALOG, the last, goes with input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Both,
    In,
    Out,
}

impl Way {
    fn entries(self) -> impl Iterator<Item = u16> {
        const OUTPUT: Range<u16> = 7..12;
        (0..ENTRIES).filter(move |entry| {
            self == Self::Both || OUTPUT.contains(entry) == (self == Self::Out)
        })
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Jumpblock {
    far_address: u16,
    pub(super) in_header: u16,
    pub(super) out_header: u16,
    /// The entries as they were found, if they were the tape's.
    tape: ByteBuf,
}

impl Jumpblock {
    /// Finds room in RAM as the ROM starts. Programs keep clear of AMSDOS's workspace and look there
    /// for a file's header, so that is shared. Without one, room is taken from below HL.
    pub(super) fn settle(call: &mut Call, slot: u8) -> Outcome<Self> {
        let entries = call.peek(FIRST_ENTRY, ENTRIES * ENTRY_SIZE)?;
        let workspace = word(call.peek(AMSDOS_WORKSPACE, 2)?, 0);
        let offset = word(entries, 1).wrapping_sub(workspace);
        let room = if entries[0] == FAR_CALL && matches!(offset, AMSDOS_FAR_ADDRESS | AMSDOS_UNUSED)
        {
            Self::sharing(workspace)
        } else {
            let room = Self::below(call.registers.hl.wrapping_sub(ENTRY_SIZE - 1));
            call.registers.hl = room.out_header.wrapping_sub(1);
            room
        };
        call.poke(room.far_address, &[FILE_CALL[0], FILE_CALL[1], slot]);
        let tape = if entries[0] == LOW_JUMP { entries } else { &[] };
        Ok(Self { tape: tape.to_vec().into(), ..room })
    }

    pub(super) fn is_settled(&self) -> bool {
        self.far_address != 0
    }

    /// Finds what [`Self::settle`] left in RAM, for a machine that has come from a snapshot.
    pub(super) fn recover(call: &mut Call) -> Outcome<Self> {
        let workspace = word(call.peek(AMSDOS_WORKSPACE, 2)?, 0);
        let own = word(call.peek(FIRST_ENTRY, ENTRY_SIZE)?, 1);
        let is_shared = call.peek(workspace.wrapping_add(AMSDOS_UNUSED), 2)? == FILE_CALL;
        Ok(if is_shared { Self::sharing(workspace) } else { Self::below(own) })
    }

    fn sharing(workspace: u16) -> Self {
        let [far_address, in_header, out_header] =
            [AMSDOS_UNUSED, AMSDOS_IN_HEADER, AMSDOS_OUT_HEADER]
                .map(|at| workspace.wrapping_add(at));
        Self { far_address, in_header, out_header, ..Self::default() }
    }

    fn below(far_address: u16) -> Self {
        let [in_header, out_header] = [1, 2].map(|n| far_address.wrapping_sub(n * header::IN_RAM));
        Self { far_address, in_header, out_header, ..Self::default() }
    }

    pub(super) fn lead_to_folder(&self, call: &mut Call, way: Way) {
        let [low, high] = self.far_address.to_le_bytes();
        for entry in way.entries() {
            call.poke(FIRST_ENTRY + entry * ENTRY_SIZE, &[FAR_CALL, low, high]);
        }
    }

    pub(super) fn lead_to_tape(&self, call: &mut Call, way: Way) {
        for entry in way.entries() {
            let bytes = self.tape.chunks(ENTRY_SIZE.into()).nth(entry.into()).unwrap_or_default();
            call.poke(FIRST_ENTRY + entry * ENTRY_SIZE, bytes);
        }
    }

    /// Whether input comes from the folder now. Any ROM may have taken the entries since.
    pub(super) fn leads_to_folder(&self, call: &mut Call) -> Outcome<bool> {
        let entry = call.peek(FIRST_ENTRY, ENTRY_SIZE)?;
        Ok(entry[0] == FAR_CALL && word(entry, 1) == self.far_address)
    }
}
