//! A second Z80 at 4 MHz with 64K of its own, as *The Ins and Outs of the Amstrad CPC464* sketches
//! it. It talks to the CPC through a latch that raises INT, and by stealing cycles with BUSRQ.
//!
//! Only its I/O can be seen from outside, so it runs ahead of the CPC up to each I/O instruction,
//! and a timer runs that instruction at its true time.

mod computer;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Event, Guide, Host, Info, Item, Pins, Reading, Result, State,
};

use self::computer::{Computer, Wait};

// The CPC's ports, from the first.
const MESSAGE: u16 = 0;
const CONTROL: u16 = 1;
const ADDRESS_LOW: u16 = 2;
const ADDRESS_HIGH: u16 = 3;
const RAM: u16 = 4;

// The control register.
const RUN: u8 = 1 << 0;
const INTERRUPTS: u8 = 1 << 1;

struct SecondProcessor {
    computer: Computer,
    /// What a reset puts in its RAM and starts.
    program: Vec<u8>,
}

impl SecondProcessor {
    /// Lets the second Z80 go on until it must wait, and arranges to hear when the wait is over.
    fn run(&mut self, host: &mut Host) {
        match self.computer.run(host.now()) {
            Wait::Until(time) => host.set_timer(0, time),
            Wait::Message => host.cancel_timer(0),
            Wait::Cycle(kind, address, data) => {
                host.transfer(kind, address, data);
                host.drive(Pins::BUSRQ, true);
            }
        }
        self.drive_int(host);
    }

    fn drive_int(&self, host: &mut Host) {
        let Computer { control, to_cpc, .. } = self.computer;
        host.drive(Pins::INT, control & INTERRUPTS != 0 && to_cpc.is_some());
    }

    fn set_control(&mut self, host: &mut Host, control: u8) {
        let changed = std::mem::replace(&mut self.computer.control, control) ^ control;
        if changed & RUN != 0 {
            self.computer.reset(host.now());
            host.drive(Pins::BUSRQ, false);
            self.run(host);
        }
    }

    fn write(&mut self, host: &mut Host, register: u16, byte: u8) {
        let computer = &mut self.computer;
        let [low, high] = computer.own_address.to_le_bytes();
        match register {
            MESSAGE => {
                computer.from_cpc = Some(byte);
                if computer.sleeping {
                    self.run(host);
                }
            }
            CONTROL => self.set_control(host, byte),
            ADDRESS_LOW => computer.own_address = u16::from_le_bytes([byte, high]),
            ADDRESS_HIGH => computer.own_address = u16::from_le_bytes([low, byte]),
            RAM if computer.control & RUN == 0 => *computer.next_own_byte() = byte,
            _ => {}
        }
    }

    fn read(&mut self, register: u16) -> Option<u8> {
        let computer = &mut self.computer;
        match register {
            MESSAGE => computer.to_cpc.take(),
            CONTROL => Some(computer::status(computer.to_cpc, computer.from_cpc)),
            RAM if computer.control & RUN == 0 => Some(*computer.next_own_byte()),
            _ => None,
        }
    }
}

impl Board for SecondProcessor {
    const INFO: Info = Info::new("second-processor", "Second processor")
        .describe(
            "A Z80 with its own 64K, which talks to the CPC by interrupt and by stealing cycles.",
        )
        .drives(Pins::INT.union(Pins::BUSRQ));

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/second-processor.md"))
        .example(include_str!("../../../assets/examples/second-processor.bas"))
        .settings("port=0xFBE8,program=")
        .success("desserts");

    fn panel() -> Vec<Item> {
        vec![
            Item::address("port", "First of 8 ports", 0xFBE8),
            Item::file("program", "Program")
                .help("Raw code that runs from address 0 at each reset."),
            Item::text("pc", "Processor"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let port: u16 = host.required("port")?;
        if !port.is_multiple_of(8) {
            return Err("`port` must be a multiple of 8".into());
        }
        let path = host.text("program");
        let program =
            path.as_ref().map(|path| host.read_file(path)).transpose()?.unwrap_or_default();
        if program.len() > computer::RAM_SIZE {
            return Err(
                format!("{} is longer than the 64K of RAM", path.unwrap_or_default()).into()
            );
        }
        host.decode(&[Decode::masked(Cycles::INPUT | Cycles::OUTPUT, !7, port)]);
        Ok(Self { computer: Computer::new(), program })
    }

    fn reset(&mut self, host: &mut Host) {
        self.set_control(host, 0);
        self.computer.reset(host.now());
        self.computer.ram[..self.program.len()].copy_from_slice(&self.program);
        self.set_control(host, if self.program.is_empty() { 0 } else { RUN });
        self.drive_int(host);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let register = cycle.address() & 7;
        if let Some(byte) = cycle.written() {
            self.write(host, register, byte);
        } else if let Some(byte) = self.read(register) {
            cycle.answer(byte);
        }
        self.drive_int(host);
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        match event {
            Event::Timer(_) => self.run(host),
            // One cycle at a time, so that the CPC's own processor goes on between them.
            Event::Transferred(byte) => {
                host.drive(Pins::BUSRQ, false);
                self.computer.end_stolen_cycle(host.now(), byte);
                host.set_timer(0, host.now());
            }
            Event::SoftReset => self.reset(host),
            _ => {}
        }
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        let Computer { control, cpu, .. } = &self.computer;
        let doing = if cpu.halted { "halted" } else { "running" };
        Reading::Text(if control & RUN == 0 {
            "stopped".into()
        } else {
            format!("{doing} at &{:04X}", cpu.pc)
        })
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.computer
    }

    fn restored(&mut self, host: &mut Host) {
        self.computer.mend(host.now());
    }
}

fiftyway_sdk::export!(SecondProcessor);
