//! A whole CPC: the CPU, the bus that it runs on, and the loop that runs them.

mod bus;
mod careful;
mod cycle;
mod fast;
mod media;
mod outside;
mod plus;
mod watched;

use fiftyway_abi::{FW_EVENT_SOUND_DUE, Pins};
use fiftyway_z80::{Declined, Z80};

pub(crate) use self::bus::Bus;
use self::careful::Operation;
pub(crate) use self::careful::Stall;
pub(crate) use self::cycle::next_ready;
use crate::debug::Probe;
use crate::expansion::Watchers;
use crate::state::Labels;
use crate::{Config, Firmware, SAMPLE_RATE, TStates};

/// Sound that nobody takes is dropped beyond this many samples.
const MOST_SAMPLES: usize = 10 * SAMPLE_RATE as usize;

/// Why [`Machine::run_until`] returned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time has come.
    Time,
    /// The monitor has finished a frame.
    Frame,
    /// The CPU has run &ED and then this undefined opcode; see [`Machine::report_markers`].
    Marker(u8),
    /// A breakpoint has been met, or a goal reached; see [`Machine::hit`].
    Break,
}

/// An Amstrad CPC, with whatever boards are on its expansion connector.
pub struct Machine {
    pub(crate) cpu: Z80,
    pub(crate) bus: Bus,
    /// How many of the monitor's frames have been reported.
    pub(crate) frames: u64,
    pub(crate) samples: Vec<[i16; 2]>,
    pub(crate) probe: Option<Box<Probe>>,
    pub(crate) labels: Labels,
}

impl Machine {
    /// A machine that has just been switched on.
    pub fn new(config: Config, firmware: Firmware) -> Self {
        let bus = Bus::new(config);
        let mut machine = Self {
            cpu: Z80::default(),
            bus,
            frames: 0,
            samples: Vec::new(),
            probe: None,
            labels: Labels::default(),
        };
        machine.power_on(config, firmware);
        machine
    }

    /// Switches off and on again, perhaps as another model. Boards and media stay, and so does the
    /// clock.
    pub fn power_on(&mut self, config: Config, firmware: Firmware) {
        self.configure(config, firmware);
        self.ram_mut().fill(0);
        self.cpu = Z80::default();
        self.reset();
    }

    /// Changes chips, links and ROMs under the running program, with no reset.
    pub fn configure(&mut self, config: Config, firmware: Firmware) {
        let (config, motherboard) = (config.as_built(), &mut self.bus.motherboard);
        motherboard.run_video_to(self.bus.now);
        motherboard.config = config;
        motherboard.memory.fit(config, firmware);
        motherboard.video.set_crtc_type(config.crtc);
        motherboard.video.fit_asic(config.model.is_plus());
    }

    /// Which CPC it is.
    pub fn config(&self) -> Config {
        self.bus.motherboard.config
    }

    /// Pulls BUS RESET low. RAM keeps its contents.
    pub fn reset(&mut self) {
        self.cpu.reset();
        if self.bus.motherboard.memory.has_stamped_cartridge() {
            // What such images are known to have lost is IM 1 or LD SP,&C000.
            (self.cpu.im, self.cpu.sp) = (1, 0xC000);
        }
        self.bus.reset();
    }

    /// The time since the machine was made.
    pub fn now(&self) -> TStates {
        self.bus.now
    }

    /// Runs to the end of the instruction that reaches `until`, or stops earlier for a reason.
    ///
    /// How a run is divided among calls makes no difference to the machine.
    pub fn run_until(&mut self, until: TStates) -> Stop {
        loop {
            self.bus.catch_up(self.cpu.halted);
            if self.bus.motherboard.video.frames() != self.frames {
                self.end_frame();
                return Stop::Frame;
            }
            if let Some(opcode) = self.bus.marker.take() {
                return Stop::Marker(opcode);
            }
            if self.bus.expansion.is_tapped() && self.probe_stops() {
                return Stop::Break;
            }
            if self.bus.now >= until {
                return Stop::Time;
            }
            self.advance(until.min(self.bus.motherboard.video.deadline()));
        }
    }

    /// Runs the CPU for as long as nothing else can matter, and not much beyond `limit`.
    fn advance(&mut self, limit: TStates) {
        if self.bus.expansion.reset_requested() {
            return self.reset();
        }
        if self.bus.expansion.lines().contains(Pins::BUS_RESET) {
            return self.bus.wait_in_reset(limit);
        }
        let operation = self.bus.stalled_operation().unwrap_or_else(|| self.next_operation());
        if operation != Operation::Instruction || self.hurry(limit).is_err() {
            careful::run(&mut self.cpu, &mut self.bus, operation, limit);
        }
    }

    /// Runs instructions on a quicker bus than the careful one, for as long as one will serve.
    fn hurry(&mut self, limit: TStates) -> Result<(), Declined> {
        let Self { cpu, bus, .. } = self;
        let calm_until = bus.expansion.calm_until();
        if bus.now >= calm_until || !bus.stall.is_over() {
            return Err(Declined);
        }
        // The instruction after EI must be followed by a look at INT.
        let interrupt_due = bus.int() && cpu.iff1 || bus.expansion.nmi_due();
        let deadline = if interrupt_due { bus.now } else { limit.min(calm_until) };
        match bus.expansion.watchers() {
            Watchers::None => fast::run(cpu, bus, deadline),
            Watchers::One(index) => watched::run(cpu, bus, index, deadline),
            Watchers::Several => Err(Declined),
        }
    }

    /// Whether the operation that comes next, or is stalled, is the response to INT or NMI.
    pub(crate) fn takes_interrupt(&self) -> bool {
        let due = self.cpu.accepts_nmi() && self.bus.expansion.nmi_due()
            || self.bus.int() && self.cpu.accepts_int();
        self.bus.stalled_operation().map_or(due, |operation| operation != Operation::Instruction)
    }

    fn next_operation(&mut self) -> Operation {
        let operation = if self.cpu.accepts_nmi() && self.bus.expansion.take_nmi() {
            Operation::Nmi
        } else if self.bus.int() && self.cpu.accepts_int() {
            Operation::Int
        } else {
            return Operation::Instruction;
        };
        self.bus.catch_up(false);
        operation
    }

    fn end_frame(&mut self) {
        self.frames = self.bus.motherboard.video.frames();
        self.follow_up();
        self.bus.expansion.report_stalls(&mut self.bus.motherboard, self.bus.now);
        self.bus.motherboard.discs.catch_up(self.bus.now);
        if self.samples.len() > MOST_SAMPLES {
            self.samples.clear();
        }
        self.mix_sound();
    }

    fn mix_sound(&mut self) {
        self.bus.announce(self.bus.now, FW_EVENT_SOUND_DUE, 0);
        self.bus.motherboard.hear_dma(self.bus.now);
        self.bus.motherboard.hear_tape(self.bus.now);
        self.bus.motherboard.sound.finish(self.bus.now, &mut self.samples);
    }
}
