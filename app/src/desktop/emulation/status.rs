//! What the menus and the status bar show of the machine.

use std::sync::Arc;

use fiftyway_core::Key;
use fiftyway_core::disc::{DriveId, DriveKind};

use super::Worker;
use crate::formats::text::Language;
use crate::host::paper::Paper;
use crate::host::titles::Title;
use crate::parts::autorun::Offer;
use crate::parts::sockets::Setup;
use crate::parts::titles::Place;
use crate::parts::typist::Layout;

/// The window is woken whenever this changes, so nothing in it changes with every frame.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Status {
    pub(crate) setup: Setup,
    pub(crate) title: Title,
    /// Where the user could go on from.
    pub(crate) place: Option<Arc<Place>>,
    pub(crate) language: Language,
    pub(crate) layout: Layout,
    /// The keys that the CPC has down, from whichever keyboard.
    pub(crate) keys: Vec<Key>,
    pub(crate) paused: bool,
    pub(crate) turbo: bool,
    pub(crate) full_speed: bool,
    /// Against a real CPC.
    pub(crate) speed_percent: u32,
    /// While rewinding, the seconds that can still be undone.
    pub(crate) rewinding: Option<u32>,
    /// Whether a board rules run-ahead out.
    pub(crate) run_ahead_is_off: bool,
    pub(crate) typing: bool,
    pub(crate) starts: Offer,
    /// Whether the CPC is in the middle of writing to a disc or a tape.
    pub(crate) saving: bool,
    pub(crate) recording: bool,
    pub(crate) watching: bool,
    pub(crate) drives: [Slot; 2],
    /// What sort each drive is, and whether its side switch is on.
    pub(crate) drive_switches: [(DriveKind, bool); 2],
    pub(crate) has_next_disc: bool,
    pub(crate) tape: Slot,
    pub(crate) tape_counter: u16,
    /// How many bytes are on the printer's paper.
    pub(crate) printed: usize,
    /// How much of the tape has been played.
    pub(crate) tape_percent: u8,
    pub(crate) filming: bool,
    pub(crate) boards: usize,
    /// The name of a board that is holding the CPU up.
    pub(crate) stalled_by: Option<String>,
}

/// A drive, or the tape deck.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) medium: Option<String>,
    pub(crate) lamp: bool,
}

impl Status {
    pub(super) fn of(worker: &Worker) -> Self {
        let session = &worker.session;
        let drive = |drive| {
            let status = session.drive_status(drive);
            Slot { medium: status.name, lamp: status.lamp }
        };
        let tape = session.tape_status();
        let length = tape.tape.as_ref().map_or(0, |tape| tape.length().0);
        let stalling = session.machine.boards().find(|board| board.is_stalling());
        Self {
            setup: session.setup().clone(),
            title: session.titles.current.clone(),
            place: session.titles.places.offer(),
            language: session.language(),
            layout: session.typist.layout().clone(),
            keys: (0..)
                .map_while(Key::new)
                .filter(|&key| session.machine.is_pressed(key))
                .collect(),
            paused: worker.paused,
            turbo: worker.turbo,
            full_speed: worker.is_at_full_speed(),
            speed_percent: (worker.pacer.speed() * f32::from(worker.speed)).round() as u32,
            rewinding: worker.rewinding.then(|| session.rewind_available().seconds() as u32),
            run_ahead_is_off: worker.run_ahead > 0 && session.ahead.is_off(),
            typing: session.is_typing(),
            starts: session.autorun.offer(),
            saving: worker.is_saving(),
            recording: session.recorder.is_on(),
            watching: session.watcher.is_on(),
            drives: DriveId::ALL.map(drive),
            drive_switches: DriveId::ALL.map(|drive| {
                let view = session.machine.drive(drive);
                (view.kind, view.side_switch)
            }),
            has_next_disc: session.drives.series.len() > 1,
            tape: Slot { medium: tape.tape.is_some().then_some(tape.name), lamp: tape.motor },
            tape_counter: tape.counter,
            printed: session.printer.paper.as_ref().map_or(0, Paper::used),
            tape_percent: (100 * tape.position.0 / length.max(1)).min(100) as u8,
            filming: session.camera.is_on(),
            boards: session.machine.boards().len(),
            stalled_by: stalling.map(|board| board.kind().name().to_owned()),
        }
    }
}
