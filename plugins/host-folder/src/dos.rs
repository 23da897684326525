//! What each of the driver's calls means.

use fiftyway_sdk::Host;
use serde::{Deserialize, Serialize};

use super::call::{Call, Outcome, Stop, WRONG_STATE};
use super::input::Input;
use super::jumpblock::{ENTRY_SIZE, FIRST_ENTRY, Jumpblock, Way};
use super::output::Output;
use super::{commands, listing};

/// A call's number is the low byte of the address after its entry.
const FIRST_FILE_CALL: u8 = (FIRST_ENTRY + ENTRY_SIZE) as u8;
const FIRST_COMMAND: u8 = 0x09;

#[derive(Clone, Copy)]
enum FileCall {
    InOpen,
    InClose,
    InAbandon,
    InChar,
    InDirect,
    Return,
    TestEof,
    OutOpen,
    OutClose,
    OutAbandon,
    OutChar,
    OutDirect,
    Catalog,
}

/// In the jumpblock's order.
const FILE_CALLS: [FileCall; 13] = [
    FileCall::InOpen,
    FileCall::InClose,
    FileCall::InAbandon,
    FileCall::InChar,
    FileCall::InDirect,
    FileCall::Return,
    FileCall::TestEof,
    FileCall::OutOpen,
    FileCall::OutClose,
    FileCall::OutAbandon,
    FileCall::OutChar,
    FileCall::OutDirect,
    FileCall::Catalog,
];

#[derive(Clone, Copy)]
enum Command {
    Start,
    Folder(Way),
    Disc(Way),
    Tape(Way),
    /// One that is the folder's only while input is.
    Shared(fn(&mut Host, &mut Call, &mut String) -> Outcome),
}

/// In the driver's order.
const COMMANDS: [(&str, Command); 18] = [
    ("HOST FOLDER", Command::Start),
    ("FOLDER", Command::Folder(Way::Both)),
    ("FOLDER.IN", Command::Folder(Way::In)),
    ("FOLDER.OUT", Command::Folder(Way::Out)),
    ("DISC", Command::Disc(Way::Both)),
    ("DISC.IN", Command::Disc(Way::In)),
    ("DISC.OUT", Command::Disc(Way::Out)),
    ("TAPE", Command::Tape(Way::Both)),
    ("TAPE.IN", Command::Tape(Way::In)),
    ("TAPE.OUT", Command::Tape(Way::Out)),
    ("CPM", Command::Disc(Way::In)),
    ("DIR", Command::Shared(|host, call, place| listing::dir(host, call, place))),
    ("ERA", Command::Shared(|host, call, place| commands::erase(host, call, place))),
    ("REN", Command::Shared(|host, call, place| commands::rename(host, call, place))),
    ("CD", Command::Shared(commands::change_folder)),
    ("MKDIR", Command::Shared(|host, call, place| commands::make_folder(host, call, place))),
    ("RMDIR", Command::Shared(|host, call, place| commands::remove_folder(host, call, place))),
    ("PWD", Command::Shared(|_, call, place| commands::show_place(call, place))),
];

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Dos {
    jumpblock: Jumpblock,
    /// Whether files are to come from the folder. It is first decided when the ROM starts, and holds
    /// when a program starts the ROMs again.
    chosen: Option<bool>,
    /// The path of the folder that names begin in.
    pub(super) place: String,
    input: Option<Input>,
    output: Option<Output>,
}

impl Dos {
    pub(super) fn is_in_use(&self) -> bool {
        self.chosen == Some(true)
    }

    /// The user has given the board another folder.
    pub(super) fn change_folder(&mut self) {
        (self.place, self.output) = Default::default();
    }

    /// The driver's steps for this call.
    pub(super) fn serve(&mut self, host: &mut Host, mut call: Call, slot: u8) -> Vec<u8> {
        let is_lost = !self.jumpblock.is_settled() && call.number != FIRST_COMMAND;
        let outcome = self.obey(host, &mut call, is_lost, slot);
        if is_lost && matches!(outcome, Err(Stop::Wanting(_))) {
            // The call is to be made again from its start, and must then ask for the same.
            self.jumpblock = Jumpblock::default();
        }
        call.finish(outcome)
    }

    fn obey(&mut self, host: &mut Host, call: &mut Call, is_lost: bool, slot: u8) -> Outcome {
        if is_lost {
            self.jumpblock = Jumpblock::recover(call)?;
            self.chosen = Some(self.jumpblock.leads_to_folder(call)?);
        }
        let index = |first: u8| usize::from(call.number.wrapping_sub(first) / ENTRY_SIZE as u8);
        if let Some(&which) = FILE_CALLS.get(index(FIRST_FILE_CALL)) {
            self.file_call(host, call, which)
        } else if let Some(&(name, command)) = COMMANDS.get(index(FIRST_COMMAND)) {
            self.command(host, call, name, command, slot)
        } else {
            Err(Stop::bad_command())
        }
    }

    fn file_call(&mut self, host: &mut Host, call: &mut Call, which: FileCall) -> Outcome {
        let Self { jumpblock, place, input, output, .. } = self;
        match (which, input.as_mut(), output.as_mut()) {
            (FileCall::InOpen, None, _) => {
                *input = Some(Input::open(host, call, place, jumpblock.in_header)?);
            }
            (FileCall::InClose, Some(_), _) | (FileCall::InAbandon, ..) => *input = None,
            (FileCall::InChar, Some(file), _) => call.registers.a = file.take()?,
            (FileCall::InDirect, Some(file), _) => file.load(call),
            (FileCall::Return, Some(file), _) => file.put_back(),
            (FileCall::TestEof, Some(file), _) => file.look_ahead()?,
            (FileCall::OutOpen, _, None) => {
                *output = Some(Output::open(call, place, jumpblock.out_header)?);
            }
            (FileCall::OutClose, _, Some(file)) => {
                let closed = file.close(host, call);
                output.take_if(|_| !matches!(closed, Err(Stop::Wanting(_))));
                closed?;
            }
            (FileCall::OutAbandon, ..) => *output = None,
            (FileCall::OutChar, _, Some(file)) => file.put(host, call.registers.a)?,
            (FileCall::OutDirect, _, Some(file)) => file.save(host, call)?,
            (FileCall::Catalog, ..) => listing::catalogue(host, call, place)?,
            _ => return Err(Stop::Quiet(WRONG_STATE)),
        }
        Ok(())
    }

    fn command(
        &mut self,
        host: &mut Host,
        call: &mut Call,
        name: &str,
        command: Command,
        slot: u8,
    ) -> Outcome {
        match command {
            Command::Start => self.start(host, call, slot)?,
            Command::Folder(way) => {
                self.choose(way, true);
                self.jumpblock.lead_to_folder(call, way);
            }
            Command::Tape(way) => {
                self.choose(way, false);
                call.pass_on(name);
                self.jumpblock.lead_to_tape(call, way);
            }
            Command::Shared(run) if self.jumpblock.leads_to_folder(call)? => {
                run(host, call, &mut self.place)?;
            }
            Command::Disc(_) | Command::Shared(_) => {
                if let Command::Disc(way) = command {
                    self.choose(way, false);
                }
                call.pass_on(name);
                return Err(Stop::bad_command());
            }
        }
        Ok(())
    }

    fn choose(&mut self, way: Way, chosen: bool) {
        if way != Way::Out {
            self.chosen = Some(chosen);
        }
    }

    fn start(&mut self, host: &mut Host, call: &mut Call, slot: u8) -> Outcome {
        self.jumpblock = Jumpblock::settle(call, slot)?;
        (self.input, self.output) = (None, None);
        if self.chosen.is_none() {
            self.chosen = Some(host.text("path").is_some());
            if self.is_in_use() {
                call.say(&format!(" Host folder{}\n\n", listing::manner(host)));
            }
        }
        if self.is_in_use() {
            self.jumpblock.lead_to_folder(call, Way::Both);
        }
        Ok(())
    }
}
