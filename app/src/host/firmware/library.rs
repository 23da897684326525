//! The ROMs that are installed in the firmware folder.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fiftyway_core::Model;

use super::catalogue::{CATALOGUE, Role};
use super::search::{self, Found};
use crate::formats::text::Language;
use crate::formats::{cartridge, model};
use crate::host::files;
use crate::host::fs;

/// The known ROMs in the firmware folder.
pub(crate) struct Library {
    folder: PathBuf,
    roms: Vec<Found>,
}

/// Installs the known ROMs of a file, folder or ZIP, and names those that were new.
pub(crate) fn import(path: &Path) -> Result<Vec<String>> {
    let found = search::in_path(path)?;
    ensure!(!found.is_empty(), "{} holds no firmware that Fiftyway knows", path.display());
    Library::open()?.install(found)
}

impl Library {
    pub(crate) fn open() -> Result<Self> {
        let folder = files::firmware_folder()?;
        let roms = if fs::is_dir(&folder) { search::in_path(&folder)? } else { Vec::new() };
        Ok(Self { folder, roms })
    }

    /// Whether all three CPCs can start.
    pub(crate) fn is_usable(&self) -> bool {
        !self.missing().any(Role::is_essential)
    }

    /// Whether this model can start in this language. The English BASIC will do.
    pub(crate) fn has_firmware(&self, model: Model, language: Language) -> bool {
        if model.is_plus() {
            return language == Language::English && self.find(Role::SystemCartridge).is_some();
        }
        let has_basic = |language| self.find(Role::Basic(model, language)).is_some();
        self.find(Role::Os(model, language)).is_some()
            && (has_basic(language) || has_basic(Language::English))
    }

    /// The languages in which this model's OS is installed.
    pub(crate) fn languages(&self, model: Model) -> Vec<Language> {
        let installed = |&language: &Language| {
            let is_plus_own = model.is_plus() && self.has_firmware(model, language);
            is_plus_own || self.find(Role::Os(model, language)).is_some()
        };
        Language::ALL.into_iter().filter(installed).collect()
    }

    pub(crate) fn amsdos(&self) -> Option<&[u8]> {
        self.bytes(Role::Amsdos)
    }

    /// Its pages, end to end.
    pub(super) fn system_cartridge(&self) -> Option<Vec<u8>> {
        Some(cartridge::read(self.bytes(Role::SystemCartridge)?).ok()?.image)
    }

    /// A ROM by the name that its file is given here, whatever that file is really called.
    pub(crate) fn named(&self, name: &str) -> Option<&[u8]> {
        let found = self.roms.iter().find(|found| found.role.file_stem() == name);
        found.map(|found| found.bytes.as_slice())
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(crate) fn find(&self, role: Role) -> Option<&Found> {
        self.roms.iter().find(|found| found.role == role)
    }

    pub(super) fn bytes(&self, role: Role) -> Option<&[u8]> {
        self.find(role).map(|found| found.bytes.as_slice())
    }

    pub(super) fn missing(&self) -> impl Iterator<Item = Role> {
        CATALOGUE.iter().map(|known| known.role).filter(|&role| self.find(role).is_none())
    }

    /// Writes the ROMs that are not installed yet, and names them.
    pub(super) fn install(&self, found: Vec<Found>) -> Result<Vec<String>> {
        let offered = Self { folder: PathBuf::new(), roms: found };
        let mut new: Vec<&Found> = self.missing().filter_map(|role| offered.find(role)).collect();
        let names = new.iter().map(|rom| rom.role.to_string()).collect();
        // An English pair is kept as the one 32K file that other emulators expect too.
        for &model in Model::ALL {
            let pair = [Role::Os(model, Language::English), Role::Basic(model, Language::English)];
            if let [Some(os), Some(basic)] = pair.map(|role| new.iter().find(|r| r.role == role)) {
                self.write(&model::file_stem(model), &[&os.bytes[..], &basic.bytes].concat())?;
                new.retain(|rom| !pair.contains(&rom.role));
            }
        }
        for rom in new {
            self.write(&rom.role.file_stem(), &rom.bytes)?;
        }
        Ok(names)
    }

    /// Writes under a name that is free, since a file of the usual name may be the user's own.
    fn write(&self, stem: &str, bytes: &[u8]) -> Result<()> {
        files::create_folder(&self.folder)?;
        let ending = if cartridge::is_cpr(bytes) { "cpr" } else { "rom" };
        files::replace(&files::unused(&self.folder.join(format!("{stem}.{ending}"))), bytes)
    }
}
