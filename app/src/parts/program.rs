//! Loading a program that is on no disc or tape.
//!
//! `RUN"` is typed, and the calls that BASIC then makes to the cassette manager are answered from the
//! file. BASIC does all the rest itself, so the result is the same on every model and in every language.

use anyhow::{Result, bail, ensure};
use fiftyway_core::{Machine, Stop, TStates};

use super::reader::Reader;
use super::typist::Typist;
use crate::formats::amsdos::{Contents, Header};
use crate::formats::basic::{self, Listing};
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::text::Language;

pub(crate) const CAS_IN_OPEN: u16 = 0xBC77;
const CAS_IN_CLOSE: u16 = 0xBC7A;
const CAS_IN_CHAR: u16 = 0xBC80;
const CAS_IN_DIRECT: u16 = 0xBC83;
const CAS_RETURN: u16 = 0xBC86;
const CAS_TEST_EOF: u16 = 0xBC89;

/// The flag with which those calls report success. The zero flag would mean that ESC was pressed.
const CARRY: u8 = 0x01;
/// The error number for the end of a file.
const HARD_END_OF_FILE: u8 = 0x0F;
const ASCII_FILE: u8 = 0x16;
const SCREEN: u16 = 0xC000;

/// How long the firmware may take to reach its prompt, or BASIC to ask for the next part of the file.
const PATIENCE: TStates = TStates::from_millis(20_000);

/// A file as the cassette manager would present it.
pub(crate) struct Program {
    header: Header,
    body: Vec<u8>,
    /// How a listing was read, where that was in doubt.
    pub(crate) remarks: Vec<String>,
}

impl Program {
    /// The binary or BASIC in `medium`, for a CPC of this language.
    pub(crate) fn new(medium: &Medium, language: Language) -> Result<Self> {
        let file = &medium.bytes[..];
        let (header, body) = Header::split(file).unzip();
        let body = body.unwrap_or(file);
        if let Some(Header { length, .. }) = header {
            let found = body.len();
            ensure!(
                found == length,
                "it is cut short: its header gives {length} bytes, not {found}"
            );
        }
        match (medium.kind, header) {
            (Kind::Binary, Some(header)) => Self::binary(header, body),
            (Kind::Basic, Some(header)) if header.is_protected() => {
                Self::basic(header, &basic::unscramble(body))
            }
            (Kind::Basic, _) => Self::basic(Header::basic(0), body),
            _ => {
                let Listing { ascii, remarks } = Listing::read(body, language)?;
                let header = Header { file_type: ASCII_FILE, ..Header::basic(0) };
                Ok(Self { header, body: ascii, remarks })
            }
        }
    }

    fn binary(mut header: Header, body: &[u8]) -> Result<Self> {
        let (start, length) = (header.load_address, body.len());
        ensure!(length > 0, "it has a header and nothing else");
        ensure!(
            usize::from(start) + length <= 0x1_0000,
            "its {length} bytes do not fit in memory from &{start:04X}"
        );
        // Cross-assemblers leave the entry out when it is the first byte. A screen has none.
        if header.entry_address == 0 && start != SCREEN && header.contents() == Contents::Binary {
            header.entry_address = start;
        }
        header.file_type = Header::binary(0, 0, 0).file_type;
        Ok(Self { header, body: body.to_vec(), remarks: Vec::new() })
    }

    fn basic(header: Header, body: &[u8]) -> Result<Self> {
        let length = body.len();
        ensure!(length > 0, "it has a header and nothing else");
        ensure!(
            u16::try_from(length).is_ok(),
            "its {length} bytes are more than BASIC has room for"
        );
        Ok(Self { header: Header { length, ..header }, body: body.to_vec(), remarks: Vec::new() })
    }

    /// Where the bytes of a binary go.
    pub(crate) fn load_address(&self) -> Option<u16> {
        (self.header.contents() == Contents::Binary).then_some(self.header.load_address)
    }

    /// Whether there is anything to start. A binary may be only data.
    pub(crate) fn can_run(&self) -> bool {
        self.load_address().is_none() || self.header.entry_address != 0
    }

    /// Loads the program into a machine that has just been reset, and starts it if `run` is set.
    /// The machine runs for as long as that takes, unseen and unheard.
    pub(crate) fn load(
        &self,
        machine: &mut Machine,
        typist: &mut Typist,
        reader: &Reader,
        run: bool,
    ) -> Result<()> {
        // LOAD would refuse an address below HIMEM, so a binary that is not to run is just put there.
        let poke_at = self.load_address().filter(|_| !(run && self.can_run()));
        if poke_at.is_none() {
            typist.type_text(if run { "RUN\"\n" } else { "LOAD\"\n" })?;
        }
        let mut file = OpenFile { program: self, position: None, at_end: false, closed: false };
        let mut deadline = machine.now() + PATIENCE;
        while !file.closed {
            let next = machine.now() + TStates(1);
            if typist.run_until(machine, next, Machine::run_until) == Stop::Frame {
                typist.tick(machine);
                machine.take_samples(&mut Vec::new());
                if typist.is_idle() && typist.is_awaited(machine) || machine.now() > deadline {
                    break;
                }
            }
            if file.serve(machine) {
                deadline = machine.now() + PATIENCE;
            }
        }
        typist.cancel(machine);
        match (poke_at, file.position) {
            (Some(address), _) => self.copy_to(machine, address),
            _ if file.closed => {}
            (None, Some(position)) => bail!(self.complaint(position, machine, reader)),
            (None, None) => bail!("the machine did not start in BASIC, which is needed to load it"),
        }
        Ok(())
    }

    /// What BASIC said when it gave up, having read this much, and the line that it had come to.
    fn complaint(&self, position: usize, machine: &mut Machine, reader: &Reader) -> String {
        while machine.run_until(TStates::NEVER) != Stop::Frame {}
        let screen = reader.text(machine.frame());
        let mut said = screen.lines().rev().map(str::trim).skip_while(|&line| line != "Ready");
        let said = said.nth(1).map_or("it gave no reason".into(), |error| format!("\"{error}\""));
        let read = self.body[..position].trim_ascii_end();
        let line = read.rsplit(|&byte| byte == b'\n').next().and_then(basic::line_number);
        let place = line.map(|number| format!(" at line {number}")).unwrap_or_default();
        format!("BASIC stopped loading it{place}: {said}")
    }

    fn copy_to(&self, machine: &mut Machine, start: u16) {
        (start..=u16::MAX).zip(&self.body).for_each(|(address, &byte)| machine.poke(address, byte));
    }
}

/// The program, in the place of a file on tape.
struct OpenFile<'a> {
    program: &'a Program,
    /// How much has been read, once it has been opened.
    position: Option<usize>,
    /// Whether BASIC has been told that there is no more.
    at_end: bool,
    /// Whether it has closed the file after that. It may do so earlier, for an error.
    closed: bool,
}

impl OpenFile<'_> {
    /// Answers the call that the Z80 is about to make, if it is to the cassette manager.
    fn serve(&mut self, machine: &mut Machine) -> bool {
        let Program { header, body, .. } = self.program;
        let call = machine.cpu().pc;
        let succeeded = match (call, &mut self.position) {
            (CAS_IN_OPEN, None) => {
                self.open(machine);
                true
            }
            (CAS_IN_DIRECT, Some(_)) => {
                self.program.copy_to(machine, machine.cpu().hl());
                machine.cpu_mut().set_hl(header.entry_address);
                self.at_end = true;
                true
            }
            (CAS_IN_CHAR | CAS_TEST_EOF, Some(position)) => {
                let next = body.get(*position);
                machine.cpu_mut().a = next.copied().unwrap_or(HARD_END_OF_FILE);
                *position += usize::from(call == CAS_IN_CHAR && next.is_some());
                self.at_end = next.is_none();
                next.is_some()
            }
            (CAS_RETURN, Some(position)) => {
                *position = position.saturating_sub(1);
                return_from_call(machine, machine.cpu().f);
                return true;
            }
            (CAS_IN_CLOSE, Some(_)) => {
                self.closed = self.at_end;
                true
            }
            _ => return false,
        };
        return_from_call(machine, if succeeded { CARRY } else { 0 });
        true
    }

    /// The header goes in the caller's buffer, which is not needed for anything else.
    fn open(&mut self, machine: &mut Machine) {
        let header = &self.program.header;
        let buffer = machine.cpu().de();
        (buffer..=u16::MAX).zip(header.to_bytes()).for_each(|(at, byte)| machine.poke(at, byte));
        let cpu = machine.cpu_mut();
        cpu.a = header.file_type;
        cpu.set_bc(header.length as u16);
        cpu.set_de(header.load_address);
        cpu.set_hl(buffer);
        self.position = Some(0);
    }
}

fn return_from_call(machine: &mut Machine, flags: u8) {
    let sp = machine.cpu().sp;
    let caller = u16::from_le_bytes([sp, sp.wrapping_add(1)].map(|at| machine.peek(at)));
    let cpu = machine.cpu_mut();
    (cpu.pc, cpu.sp, cpu.f) = (caller, sp.wrapping_add(2), flags);
}
