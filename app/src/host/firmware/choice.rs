//! Chooses the ROMs for a machine: those that the user named, then installed ones to match.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use fiftyway_core::{Firmware, Model, ROM_SIZE};

use super::catalogue::{Role, identify};
use super::free;
use super::search::{FILE_LIMIT, without_header};
use super::{Library, Missing};
use crate::formats::kind::ON_BOARD_ROM;
use crate::formats::text::Language;
use crate::host::files;

/// What an empty socket, or the blank part of an EPROM, reads as.
const BLANK: u8 = 0xFF;

/// The contents of the machine's ROM sockets, each 16K long.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Images {
    os: Option<Vec<u8>>,
    basic: Option<Vec<u8>>,
    disc: Option<Vec<u8>>,
    /// Which of the three are ours, and so may be passed on in a state.
    free: [bool; 3],
    /// A Plus's, in place of the three. Without one, a Plus has those as its cartridge.
    cartridge: Option<Arc<[u8]>>,
}

impl Images {
    pub(crate) fn of_cartridge(image: Arc<[u8]>) -> Self {
        Self { cartridge: Some(image), ..Self::default() }
    }

    /// Puts the ROMs of some files in their sockets.
    pub(crate) fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut images = Self::default();
        for path in paths {
            let file = files::read(path, FILE_LIMIT)?;
            let image = without_header(&file);
            let size = image.len();
            ensure!(
                (1..=ROM_SIZE).contains(&size) || size == 2 * ROM_SIZE || size == 3 * ROM_SIZE,
                "{} is no firmware: it holds {size} bytes, where an OS or BASIC has up to 16K and \
                 both together have 32K",
                path.display()
            );
            image.chunks(ROM_SIZE).try_for_each(|rom| images.fit(rom, path))?;
        }
        Ok(images)
    }

    /// An unknown ROM is BASIC if its header says so, and otherwise takes the next free socket.
    fn fit(&mut self, rom: &[u8], path: &Path) -> Result<()> {
        let mut sockets =
            [(&mut self.os, "OS"), (&mut self.basic, "BASIC"), (&mut self.disc, "disc")];
        let [os, basic, disc] = [0, 1, 2];
        let place = match identify(rom) {
            Some(Role::Os(..)) => os,
            Some(Role::Basic(..)) => basic,
            Some(Role::Amsdos) => disc,
            Some(Role::Multiface) => bail!("{} is the Multiface's ROM", path.display()),
            _ if rom[0] == ON_BOARD_ROM => basic,
            _ => sockets.iter().position(|(socket, _)| socket.is_none()).unwrap_or(disc),
        };
        let (socket, name) = &mut sockets[place];
        ensure!(socket.is_none(), "{} holds a second {name} ROM", path.display());
        socket.insert(rom.to_vec()).resize(ROM_SIZE, BLANK);
        Ok(())
    }

    /// The lower ROM at the start, or nothing.
    pub(crate) fn os(&self) -> &[u8] {
        let first_page = self.cartridge.as_deref().and_then(|image| image.get(..ROM_SIZE));
        first_page.or(self.os.as_deref()).unwrap_or_default()
    }

    pub(crate) fn firmware(&self) -> Firmware<'_> {
        if let Some(image) = &self.cartridge {
            return Firmware::cartridge(image);
        }
        let [os, basic, disc] =
            [&self.os, &self.basic, &self.disc].map(|rom| rom.as_deref().unwrap_or_default());
        Firmware::new(os, basic, disc)
    }

    /// Those of the ROMs that are ours.
    pub(crate) fn free(&self) -> Firmware<'_> {
        let all = self.firmware();
        let kept = |rom, socket: usize| if self.free[socket] { rom } else { &[][..] };
        Firmware::new(kept(all.os, 0), kept(all.basic, 1), kept(all.disc, 2))
    }

    /// Puts these ROMs of ours, which may be another release's, in their sockets. An empty one changes
    /// nothing.
    pub(crate) fn with_free(mut self, roms: Firmware) -> Self {
        let sockets =
            [&mut self.os, &mut self.basic, &mut self.disc].into_iter().zip(&mut self.free);
        for ((socket, free), rom) in sockets.zip([roms.os, roms.basic, roms.disc]) {
            if !rom.is_empty() {
                (*socket, *free, self.cartridge) = (Some(rom.to_vec()), true, None);
            }
        }
        self
    }

    /// Fills the empty sockets with our ROMs.
    pub(crate) fn complete_freely(self) -> Self {
        let wanted = |socket: &Option<_>, rom| if socket.is_none() { rom } else { &[][..] };
        let [os, basic, disc] = free::ROMS;
        let roms = Firmware::new(
            wanted(&self.os, os),
            wanted(&self.basic, basic),
            wanted(&self.disc, disc),
        );
        self.with_free(roms)
    }

    pub(crate) fn without_disc_rom(self) -> Self {
        Self { disc: None, ..self }
    }

    /// The machine for which the OS was made, if it is one of Amstrad's.
    pub(crate) fn origin(&self) -> Option<(Model, Language)> {
        match identify(self.os.as_ref()?)? {
            Role::Os(model, language) => Some((model, language)),
            _ => None,
        }
    }

    /// The models of the OS and of BASIC, if both are Amstrad's and they differ.
    pub(crate) fn mismatch(&self) -> Option<[Model; 2]> {
        match (self.origin()?, identify(self.basic.as_ref()?)?) {
            ((os, _), Role::Basic(basic, _)) if os != basic => Some([os, basic]),
            _ => None,
        }
    }

    /// Fills the empty sockets from the library. English stands in for a language that is not
    /// installed. An unknown OS, such as a diagnostics ROM, can do without the others; Amstrad's can do
    /// with our disc ROM. A Plus has its system cartridge, or else makes one up as a 6128 would.
    pub(crate) fn complete(
        mut self,
        library: &Library,
        model: Model,
        language: Language,
    ) -> Result<Self, Missing> {
        if model.is_plus() && self == Self::default() {
            let image = library.system_cartridge().ok_or(Missing(Role::SystemCartridge))?;
            return Ok(Self::of_cartridge(image.into()));
        }
        let model = if model.is_plus() { Model::Cpc6128 } else { model };
        let installed = |role: fn(Model, Language) -> Role, model, language| {
            let english = role(model, Language::English);
            let rom = library.bytes(role(model, language)).or_else(|| library.bytes(english));
            rom.map(<[u8]>::to_vec).ok_or(Missing(english))
        };
        if self.os.is_none() {
            self.os = Some(installed(Role::Os, model, language)?);
        }
        if self.basic.is_none() {
            // BASIC calls the OS by addresses that differ between models.
            self.basic = match self.origin() {
                Some((model, language)) => Some(installed(Role::Basic, model, language)?),
                None => installed(Role::Basic, model, language).ok(),
            };
        }
        self.disc = self.disc.or_else(|| library.amsdos().map(<[u8]>::to_vec));
        Ok(if self.origin().is_some() { self.complete_freely() } else { self })
    }
}
