//! The PlayCity: a Z80 CTC and two YMZ294 sound chips.
//!
//! ```text
//! 4 MHz  --> CTC 0 --> the sound chips' clock
//! CURSOR --> CTC 1 --> NMI
//! 4 MHz  --> CTC 2 --> CTC 3          any channel can raise INT, with a mode 2 vector
//! ```

mod ctc;
mod sound;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Event, Events, Guide, Host, Info, Pins, Result, State,
};
use serde::{Deserialize, Serialize};

use self::ctc::Ctc;
use self::sound::Sound;

const CTC: Decode = Decode::masked(Cycles::INPUT.union(Cycles::OUTPUT), 0xFFFC, 0xF880);
/// A8 high selects a register, and low writes it.
const RIGHT: Decode = Decode::masked(Cycles::OUTPUT, 0xFEFF, 0xF884);
const LEFT: Decode = Decode::masked(Cycles::OUTPUT, 0xFEFF, 0xF888);
const SELECT: u16 = 1 << 8;

#[derive(Default, Serialize, Deserialize)]
struct PlayCity {
    ctc: Ctc,
    sound: Sound,
}

impl PlayCity {
    /// Brings the CTC up to now, lets `change` at it, and follows its outputs.
    fn with_ctc(&mut self, host: &mut Host, change: impl FnOnce(&mut Ctc)) {
        self.ctc.run_to(host.now());
        change(&mut self.ctc);
        if self.ctc.take_nmi() {
            host.pulse(Pins::NMI);
        }
        host.drive(Pins::INT, self.ctc.interrupts());
        host.drive(Pins::IEO, self.ctc.is_in_service());
        host.set_timer(0, self.ctc.next_event().unwrap_or(u64::MAX));
    }

    fn listen(&self, host: &mut Host) {
        let always = Events::RETI | Events::SOUND_DUE;
        host.listen(if self.ctc.heeds_cursor() { always | Events::CURSOR } else { always });
    }

    fn write_ctc(&mut self, host: &mut Host, channel: usize, byte: u8) {
        self.with_ctc(host, |ctc| ctc.write(channel, byte));
        match channel {
            0 => self.sound.set_divisor(host, self.ctc.period(0)),
            1 => self.listen(host),
            _ => {}
        }
    }
}

impl Board for PlayCity {
    const INFO: Info = Info::new("playcity", "PlayCity")
        .describe("Six more channels of sound, timers with vectored interrupts, and a raster NMI.")
        .drives(Pins::INT.union(Pins::NMI).union(Pins::IEO));

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/playcity.md"))
        .example(include_str!("../../../assets/examples/playcity.bas"))
        .success("raster 50");

    fn new(host: &mut Host) -> Result<Self> {
        host.decode(&[CTC, LEFT, RIGHT, Decode::every(Cycles::ACKNOWLEDGE)]);
        Ok(Self::default())
    }

    fn reset(&mut self, host: &mut Host) {
        self.with_ctc(host, Ctc::reset);
        self.sound.reset(host);
        self.listen(host);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let (port, channel) = (cycle.address(), usize::from(cycle.address() & 3));
        match cycle.kind() {
            Cycles::ACKNOWLEDGE if cycle.is_driven() => {}
            Cycles::ACKNOWLEDGE => self.with_ctc(host, |ctc| {
                ctc.acknowledge().inspect(|&vector| cycle.answer(vector));
            }),
            Cycles::INPUT => self.with_ctc(host, |ctc| cycle.answer(ctc.read(channel))),
            _ if cycle.matches(CTC) => self.write_ctc(host, channel, cycle.data()),
            _ => {
                let chip = usize::from(cycle.matches(RIGHT));
                if port & SELECT == 0 {
                    self.sound.write(host, chip, cycle.data());
                } else {
                    self.sound.select(chip, cycle.data());
                }
            }
        }
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        match event {
            Event::SoftReset => self.reset(host),
            Event::SoundDue => self.sound.catch_up(host),
            Event::Reti => self.with_ctc(host, Ctc::end_service),
            Event::Cursor(level) => self.with_ctc(host, |ctc| ctc.set_cursor(level)),
            _ => self.with_ctc(host, |_| {}),
        }
    }

    fn state(&mut self) -> &mut impl State {
        self
    }

    fn restored(&mut self, host: &mut Host) {
        self.ctc.mend(host.now());
        self.sound.mend(host.now());
    }
}

fiftyway_sdk::export!(PlayCity);
