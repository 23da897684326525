//! The General Instrument AY-3-8912 programmable sound generator (PSG).
//!
//! ```text
//!            +-----------+
//!   CLOCK -->|           |--> A
//!   RESET -->|           |--> B
//! BDIR,BC1 ->| AY-3-8912 |--> C
//! DA0-DA7 <->|           |<-> IOA0-IOA7
//!            +-----------+
//! ```
//!
//! The chip counts its own clock cycles and jumps from one change of its outputs to the next.
//! A generator that cannot be heard costs nothing: it works out where it has got to when it is
//! next needed.
//!
//! ```
//! let mut psg = fiftyway_ay::Ay::new(1_000_000);
//! for (register, value) in [(0, 125), (7, 0x3E), (8, 15)] {
//!     psg.select(register);
//!     psg.write(value);
//! }
//! let mut edges = 0;
//! psg.run(1_000_000, |_cycle, [_a, _b, _c]| edges += 1);
//! assert_eq!(edges, 2 * 500); // 1 MHz / (16 * 125) is 500 Hz.
//! ```

mod generators;

use generators::{Envelope, Noise, Tone};
use serde::{Deserialize, Serialize};

/// The levels on pins A, B and C, from 0 to `u16::MAX` at full amplitude.
pub type Outputs = [u16; 3];

const NOISE_PERIOD: usize = 6;
const ENABLE: usize = 7;
const AMPLITUDE_A: usize = 8;
const ENVELOPE_FINE: usize = 11;
const ENVELOPE_COARSE: usize = 12;
const ENVELOPE_SHAPE: usize = 13;
const PORT_A: usize = 14;
const PORT_B: usize = 15;

/// The bits that exist in each register. The others read as zero.
const REGISTER_BITS: [u8; 16] = [
    0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF, 0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF,
];

// R7. Channels B and C have the two bits above channel A's.
const TONE_A_OFF: u8 = 0x01;
const NOISE_A_OFF: u8 = 0x08;
const PORT_A_OUTPUT: u8 = 0x40;
const PORT_B_OUTPUT: u8 = 0x80;

/// R8-R10: the envelope sets the amplitude.
const MODE_ENVELOPE: u8 = 0x10;

/// The D/A converters' sixteen levels, as measured on a CPC. The data sheet's 3 dB steps are only
/// a rough guide to them.
const DAC: [u16; 16] = [
    0, 231, 695, 1158, 2084, 2779, 4168, 6716, 8105, 13200, 18294, 24315, 32189, 40757, 52799,
    65535,
];

/// The generators count ticks of the clock divided by eight.
const CYCLES_PER_TICK: u64 = 8;

/// A tone above this pitch is reported as its mean level, which is all that a filter would leave.
const HIGHEST_PITCH_HZ: u32 = 24_000;

/// One sound generator.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Ay {
    registers: [u8; 16],
    /// The address latch. Its upper four bits are a chip select, and must be zero.
    address: u8,
    cycle: u64,
    longest_ultrasonic_period: u32,
    tones: [Tone; 3],
    noise: Noise,
    envelope: Envelope,
    #[serde(skip)]
    outputs: Outputs,
    /// The outputs cannot change before this tick.
    #[serde(skip)]
    due: u64,
}

impl Ay {
    /// A chip that has just been reset, with `clock_hz` on its CLOCK pin.
    pub fn new(clock_hz: u32) -> Self {
        let mut chip = Self {
            registers: [0; 16],
            address: 0,
            cycle: 0,
            longest_ultrasonic_period: 0,
            tones: [Tone::new(); 3],
            noise: Noise::new(),
            envelope: Envelope::new(),
            outputs: [0; 3],
            due: 0,
        };
        chip.set_clock(clock_hz);
        chip
    }

    /// Tells the chip its clock rate, which only decides the tones that are too high to hear.
    pub fn set_clock(&mut self, clock_hz: u32) {
        self.longest_ultrasonic_period = clock_hz / (16 * HIGHEST_PITCH_HZ);
        self.settle();
    }

    /// Pulses RESET, which clears every register and so silences the outputs.
    pub fn reset(&mut self) {
        *self = Self { longest_ultrasonic_period: self.longest_ultrasonic_period, ..Self::new(0) };
    }

    /// Latches an address. One above 15 deselects the chip until another is latched.
    pub fn select(&mut self, address: u8) {
        self.address = address;
    }

    /// The latched address.
    pub fn selected(&self) -> u8 {
        self.address
    }

    /// R0 to R15, as they were last written.
    pub fn registers(&self) -> [u8; 16] {
        self.registers
    }

    /// Reads the selected register, with `port_a_pins` low where something outside pulls them low.
    /// A deselected chip leaves the bus floating, which reads as `0xFF`.
    pub fn read(&self, port_a_pins: u8) -> u8 {
        // A port reads its pins, which are pulled up. The 8912's port B has none bonded out.
        let driven = |port: usize, output: u8| {
            if self.registers[ENABLE] & output == 0 { 0xFF } else { self.registers[port] }
        };
        match usize::from(self.address) {
            PORT_A => driven(PORT_A, PORT_A_OUTPUT) & port_a_pins,
            PORT_B => driven(PORT_B, PORT_B_OUTPUT),
            register => self.registers.get(register).copied().unwrap_or(0xFF),
        }
    }

    /// Writes the selected register. [`Self::outputs`] may change at once.
    pub fn write(&mut self, value: u8) {
        let register = usize::from(self.address);
        let Some(bits) = REGISTER_BITS.get(register) else { return };
        self.registers[register] = value & bits;
        let now = self.tick();
        match register {
            ..NOISE_PERIOD => {
                let period = self.period(register & !1);
                self.tones[register / 2].set_period(now, period);
            }
            NOISE_PERIOD => self.noise.set_period(now, self.registers[NOISE_PERIOD]),
            ENVELOPE_FINE | ENVELOPE_COARSE => {
                self.envelope.set_period(now, self.period(ENVELOPE_FINE));
            }
            ENVELOPE_SHAPE => self.envelope.restart(now, self.registers[ENVELOPE_SHAPE]),
            _ => {}
        }
        self.settle();
    }

    /// The present levels of the three channels.
    pub fn outputs(&self) -> Outputs {
        self.outputs
    }

    /// Runs for `cycles` of the clock. Each change of the outputs goes to `changed`, with the
    /// number of those cycles that came before it.
    #[inline]
    pub fn run(&mut self, cycles: u32, mut changed: impl FnMut(u32, Outputs)) {
        let start = self.cycle;
        let end = start + u64::from(cycles);
        while self.due <= end / CYCLES_PER_TICK {
            self.cycle = self.due * CYCLES_PER_TICK;
            let before = self.outputs;
            self.settle();
            if self.outputs != before {
                changed((self.cycle - start) as u32, self.outputs);
            }
        }
        self.cycle = end;
    }

    /// Makes a deserialised chip ready to run, whatever values it held.
    pub fn mend(&mut self) {
        self.cycle = self.cycle.min(u64::MAX / 4);
        for (register, bits) in self.registers.iter_mut().zip(REGISTER_BITS) {
            *register &= bits;
        }
        let now = self.tick();
        for tone in &mut self.tones {
            tone.mend(now);
        }
        self.noise.mend(now);
        self.envelope.mend(now);
        self.settle();
    }

    fn tick(&self) -> u64 {
        self.cycle / CYCLES_PER_TICK
    }

    /// The period in a fine register and the coarse one after it.
    fn period(&self, fine: usize) -> u16 {
        u16::from_le_bytes([self.registers[fine], self.registers[fine + 1]])
    }

    /// Works out the outputs and when they may next change, from only those generators that can
    /// be heard.
    fn settle(&mut self) {
        let now = self.tick();
        let mut due = u64::MAX;
        for (channel, tone) in self.tones.iter_mut().enumerate() {
            let mut amplitude = self.registers[AMPLITUDE_A + channel];
            if amplitude & MODE_ENVELOPE != 0 {
                amplitude = self.envelope.amplitude(now);
                due = due.min(self.envelope.next_change());
            }
            let mut level = DAC[usize::from(amplitude & 0x0F)];
            // A disabled source holds its input of the channel's AND gate high.
            let enable = self.registers[ENABLE] >> channel;
            if level != 0 && enable & TONE_A_OFF == 0 {
                if tone.period() <= self.longest_ultrasonic_period {
                    level /= 2;
                } else {
                    level *= u16::from(tone.is_high(now));
                    due = due.min(tone.next_change());
                }
            }
            if level != 0 && enable & NOISE_A_OFF == 0 {
                level *= u16::from(self.noise.is_high(now));
                due = due.min(self.noise.next_change());
            }
            self.outputs[channel] = level;
        }
        self.due = due;
    }
}
