//! The connector: its pins, the cycles that run on them, and events between cycles.

/// A set of pins. A bit is set while its signal is active, whether that is high or low.
pub type FwPins = u32;
/// Pin 29: an opcode fetch or, with IORQ, an interrupt acknowledge.
pub const FW_PIN_M1: FwPins = 1 << 0;
/// Pin 28: a memory cycle.
pub const FW_PIN_MREQ: FwPins = 1 << 1;
/// Pin 31: an I/O cycle.
pub const FW_PIN_IORQ: FwPins = 1 << 2;
/// Pin 32: a read.
pub const FW_PIN_RD: FwPins = 1 << 3;
/// Pin 33: a write.
pub const FW_PIN_WR: FwPins = 1 << 4;
/// Pin 30: the address is I and R, for refreshing dynamic memory.
pub const FW_PIN_RFSH: FwPins = 1 << 5;
/// Pin 34: the CPU is halted.
pub const FW_PIN_HALT: FwPins = 1 << 6;
/// Pin 38: the CPU has given up the bus.
pub const FW_PIN_BUSAK: FwPins = 1 << 7;
/// Pin 42: a read of the lower or the upper ROM. A15 tells which.
pub const FW_PIN_ROMEN: FwPins = 1 << 8;
/// Pin 44: a read of RAM.
pub const FW_PIN_RAMRD: FwPins = 1 << 9;
/// Pin 46: the CRTC is at its cursor address.
pub const FW_PIN_CURSOR: FwPins = 1 << 10;
/// Pin 43: keeps the CPC's own ROMs off the bus for this cycle.
pub const FW_PIN_ROMDIS: FwPins = 1 << 11;
/// Pin 45: keeps the CPC's own RAM out of this cycle, be it a read or a write.
pub const FW_PIN_RAMDIS: FwPins = 1 << 12;
/// Pin 35: asks for an interrupt, for as long as it is held.
pub const FW_PIN_INT: FwPins = 1 << 16;
/// Pin 36: causes one non-maskable interrupt as it becomes active.
pub const FW_PIN_NMI: FwPins = 1 << 17;
/// Pin 37: asks for the bus, which the CPU grants at the end of a machine cycle.
pub const FW_PIN_BUSRQ: FwPins = 1 << 18;
/// Pin 39: active means pulled low, which holds the current cycle in wait states.
pub const FW_PIN_READY: FwPins = 1 << 19;
/// Pin 40: resets the machine, and keeps the CPU stopped while it is held.
pub const FW_PIN_BUS_RESET: FwPins = 1 << 20;
/// Pin 47: latches the CRTC's address into R16 and R17 as it becomes active.
pub const FW_PIN_LIGHT_PEN: FwPins = 1 << 21;
/// Pin 48: pulls bit 5 of PPI port B low.
pub const FW_PIN_EXP: FwPins = 1 << 22;
/// The open-collector lines, which any board may hold with `FwHost.drive`.
pub const FW_PINS_CONTROL: FwPins = 0x7F << 16;
/// Pin 3, overdriven: while a board holds this, memory cycles at &4000 to &7FFF reach what the CPC
/// has at &C000 to &FFFF, be it RAM or an upper ROM. A 6128's own banking prevails. Since version 2.
pub const FW_PIN_A15: FwPins = 1 << 23;
/// The interrupt daisy chain, which runs down the rack through the boards that have this in their
/// `drives`. Hold it while an interrupt is being served: later boards on the chain then raise no INT,
/// and see no acknowledge and no RETI. Since version 2.
pub const FW_PIN_IEO: FwPins = 1 << 24;

/// A set of kinds of bus cycle.
pub type FwCycles = u32;
/// An opcode fetch: M1, MREQ and RD.
pub const FW_CYCLE_FETCH: FwCycles = 1 << 0;
/// Any other memory read: MREQ and RD.
pub const FW_CYCLE_READ: FwCycles = 1 << 1;
/// A memory write: MREQ and WR.
pub const FW_CYCLE_WRITE: FwCycles = 1 << 2;
/// The last two T-states of a fetch or an acknowledge: MREQ and RFSH.
pub const FW_CYCLE_REFRESH: FwCycles = 1 << 3;
/// An I/O read: IORQ and RD.
pub const FW_CYCLE_INPUT: FwCycles = 1 << 4;
/// An I/O write: IORQ and WR.
pub const FW_CYCLE_OUTPUT: FwCycles = 1 << 5;
/// An interrupt acknowledge: M1 and IORQ. The answer is the mode 2 vector.
pub const FW_CYCLE_ACKNOWLEDGE: FwCycles = 1 << 6;

/// A set of options for an `FwDecode`.
pub type FwDecodeFlags = u16;
/// Call the board when the cycle has ended, with its final data and length, and not as it begins.
/// Such a call cannot answer.
pub const FW_DECODE_SETTLED: FwDecodeFlags = 1 << 0;

/// What a board's gates select: a cycle of one of these kinds whose address equals `value` on the
/// lines in `mask`. A cycle that several of a board's decodes select is still one call.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwDecode {
    /// `sizeof(FwDecode)`.
    pub size: u32,
    /// The kinds of cycle. Memory cycles make the host run cycle by cycle; mapped memory does not.
    pub cycles: FwCycles,
    /// The address lines that are decoded.
    pub mask: u16,
    /// The levels that they must have.
    pub value: u16,
    /// In a write, the data lines that are decoded as well.
    pub data_mask: u8,
    /// The levels that those must have.
    pub data_value: u8,
    /// `FW_DECODE_SETTLED`, or zero.
    pub flags: FwDecodeFlags,
}

/// One machine cycle. Boards see it in rack order in its second T-state, when the strobes are low.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwCycle {
    /// `sizeof(FwCycle)`.
    pub size: u32,
    /// One of the `FW_CYCLE_` kinds.
    pub kind: FwCycles,
    /// When its first T-state began.
    pub start: u64,
    /// When it ends, given the Gate Array's wait states; once settled, given the boards' too.
    pub end: u64,
    /// The active pins, with ROMDIS and RAMDIS as boards earlier in the rack have left them.
    pub pins: FwPins,
    /// A0 to A15.
    pub address: u16,
    /// D0 to D7: the byte written; in a read, what has been driven so far, or &FF.
    pub data: u8,
    /// Something already drives D0 to D7. A board that passes an interrupt acknowledge down a
    /// daisy chain stays quiet when this is set.
    pub driven: bool,
    /// The cycle has ended, and the fields below are ignored.
    pub settled: bool,
    /// Set by the board: drive `answer` onto D0 to D7.
    pub answers: bool,
    /// Set by the board: its byte.
    pub answer: u8,
    /// Set by the board: `FW_PIN_ROMDIS` and `FW_PIN_RAMDIS`, for this cycle.
    pub disables: FwPins,
}

/// A set of kinds of event. Those up to `FW_EVENT_TRANSFERRED` always come. Ask for the rest, and for
/// any that later versions add, with `FwHost.listen`.
pub type FwEvents = u32;
/// RESET (pin 41): the machine was reset, or the board has just been fitted. The host changes
/// nothing of the board's: its lines, timers and mapped memory are its own to clear.
pub const FW_EVENT_RESET: FwEvents = 1 << 0;
/// A program wrote to &F8FF, which asks all peripherals to reset.
pub const FW_EVENT_SOFT_RESET: FwEvents = 1 << 1;
/// The timer whose number is `value` is due.
pub const FW_EVENT_TIMER: FwEvents = 1 << 2;
/// BUSAK: the bus is this board's until it lets go of BUSRQ.
pub const FW_EVENT_GRANTED: FwEvents = 1 << 3;
/// The cycle given to `FwHost.transfer` has ended, with `value` on the data bus.
pub const FW_EVENT_TRANSFERRED: FwEvents = 1 << 4;
/// The CPU has run RETI.
pub const FW_EVENT_RETI: FwEvents = 1 << 5;
/// HALT became active (`value` is 1) or inactive (0).
pub const FW_EVENT_HALT: FwEvents = 1 << 6;
/// CURSOR became active (`value` is 1) or inactive (0).
pub const FW_EVENT_CURSOR: FwEvents = 1 << 7;
/// The printer latch was written with `value`: seven data bits, and STROBE in bit 7.
pub const FW_EVENT_PRINTER: FwEvents = 1 << 8;
/// Keyboard row `value` was selected. Rows 9 and 6 are the joystick socket's two commons.
pub const FW_EVENT_KEYBOARD_ROW: FwEvents = 1 << 9;
/// The host is about to mix sound up to now, so a board that makes sound lazily must catch up.
pub const FW_EVENT_SOUND_DUE: FwEvents = 1 << 10;
/// The CPU has fetched one prefix, DD or FD, straight after another, and will next fetch an opcode.
/// `value` has the earlier in its high byte. A board that takes such a run for a command need watch
/// no cycle until then. Since version 2.
pub const FW_EVENT_PREFIXES: FwEvents = 1 << 11;

/// Something other than a bus cycle.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct FwEvent {
    /// `sizeof(FwEvent)`.
    pub size: u32,
    /// One of the `FW_EVENT_` kinds.
    pub kind: FwEvents,
    /// As each kind says, or zero.
    pub value: u32,
}
