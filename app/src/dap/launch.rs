//! What a launch configuration asks for.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fiftyway_core::debug::Bank;
use serde_json::Value;

use super::request::{Argument, Arguments};
use crate::parts::debugger::SymbolFile;
use crate::session::Session;

/// What the name of a file of lines or labels may end with, in place of its program's ending. Of
/// those that have the same label, the later wins.
const ENDINGS: [&str; 7] = ["sym", "noi", "map", "lst", "sld.txt", "sld", "cdb"];

#[derive(Debug, Clone)]
pub(crate) struct Launch {
    /// The folder that all paths start from.
    pub(crate) folder: Option<PathBuf>,
    /// As they would follow `fiftyway`.
    pub(crate) command_line: Vec<String>,
    /// The files that are opened, beside which symbols are looked for if none are named.
    pub(crate) programs: Vec<PathBuf>,
    symbols: Vec<(PathBuf, Option<Bank>)>,
    source_folders: Vec<PathBuf>,
    pub(super) stop_on_entry: bool,
    pub(super) no_debug: bool,
}

impl Launch {
    pub(super) fn read(arguments: Arguments) -> Result<Self> {
        let mut command_line: Vec<&str> = arguments.list("args")?;
        command_line.extend(arguments.flag("headless")?.then_some("--headless"));
        let program = arguments
            .text("program")?
            .map(|name| if name.starts_with('-') { format!("./{name}") } else { name.to_owned() });
        let entries = match arguments.get::<&Value>("symbols")? {
            Some(Value::Array(entries)) => entries.iter().collect(),
            single => Vec::from_iter(single),
        };
        let symbols = entries.into_iter().map(symbol_file);
        let no_debug = arguments.flag("noDebug")?;
        Ok(Self {
            folder: arguments.text("cwd")?.map(Into::into),
            command_line: program
                .into_iter()
                .chain(command_line.into_iter().map(Into::into))
                .collect(),
            programs: Vec::new(),
            symbols: symbols.collect::<Result<_>>().context("cannot understand `symbols`")?,
            source_folders: arguments
                .list::<&str>("sourceFolders")?
                .into_iter()
                .map(Into::into)
                .collect(),
            stop_on_entry: arguments.flag("stopOnEntry")? && !no_debug,
            no_debug,
        })
    }

    /// A file that was named must be read. One that is only found may be something else altogether.
    pub(super) fn load_symbols(&self, session: &mut Session) -> Result<()> {
        let roms: Vec<_> =
            (0..=u8::MAX).filter_map(|slot| Some((slot, session.rom(slot)?.0))).collect();
        let placed = |path: &Path, bank: Option<Bank>| {
            let own = roms.iter().find(|(_, image)| stem(image) == stem(path));
            let bank = bank.or(own.map(|&(slot, _)| Bank::Rom(slot)));
            SymbolFile { path: path.into(), bank, folders: self.source_folders.clone() }
        };
        let Session { machine, debugger, notices, .. } = session;
        for (path, bank) in &self.symbols {
            debugger.load_symbol_file(machine, placed(path, *bank))?;
        }
        if !self.symbols.is_empty() || !debugger.source_map().is_empty() {
            return Ok(());
        }
        let programs = self.programs.iter().chain(roms.iter().map(|(_, image)| image));
        let beside = programs.flat_map(|path| ENDINGS.map(|ending| path.with_extension(ending)));
        let mut last_fault = None;
        for path in beside.filter(|path| path.is_file()) {
            match debugger.load_symbol_file(machine, placed(&path, None)) {
                Ok(_) => notices.info(format_args!("Read {}", path.display())),
                Err(error) => last_fault = Some(error),
            }
        }
        if debugger.source_map().is_empty() {
            last_fault.inspect(|error| notices.warn(format_args!("{error:#}")));
            notices.info("No source lines: name an SLD, CDB or RASM map file in `symbols`");
        }
        Ok(())
    }
}

/// A file's name without any ending.
fn stem(path: &Path) -> Option<String> {
    path.file_name()?.to_string_lossy().split('.').next().map(str::to_lowercase)
}

fn symbol_file(entry: &Value) -> Result<(PathBuf, Option<Bank>)> {
    if let Some(path) = entry.as_str() {
        return Ok((path.into(), None));
    }
    let entry = Arguments::of(entry).context("each is a file's name, or an object with `file`")?;
    let byte = |number: u32| number.try_into().context("there is no such bank or ROM");
    let ram = entry.get("bank")?.map(byte).transpose()?.map(Bank::Ram);
    let rom = match entry.get::<&Value>("rom")? {
        Some(which) if which == "lower" => Some(Bank::LowerRom),
        _ => entry.get("rom")?.map(byte).transpose()?.map(Bank::Rom),
    };
    ensure!(ram.is_none() || rom.is_none(), "a file has a `bank` or a `rom`, and not both");
    Ok((entry.need::<&str>("file")?.into(), ram.or(rom)))
}
