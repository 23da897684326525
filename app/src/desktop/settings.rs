//! What the window remembers from one run to the next. Headless runs ignore all of it.

mod editing;
#[cfg(test)]
mod frozen;
mod rack;
mod reading;
mod store;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use fiftyway_core::disc::{DriveId, DriveKind};
use fiftyway_core::{Config, CrtcType, Maker, Model, Refresh};
use serde::{Deserialize, Deserializer, Serialize, de};

pub(crate) use self::rack::carry_over;
pub(crate) use self::store::Store;
use super::{audio, crt, input};
use crate::formats::text::Language;
use crate::host::fs;
use crate::parts::ahead::MOST_FRAMES;
use crate::parts::boards::BoardSpec;
use crate::parts::cheats::Poke;
use crate::parts::sockets::Setup;

const MOST_RECENT: usize = 12;

/// The contents of `settings.toml`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Settings {
    /// Newest first.
    pub(crate) recent: Vec<PathBuf>,
    pub(crate) machine: Hardware,
    pub(crate) display: crt::Settings,
    pub(crate) sound: audio::Settings,
    pub(crate) input: input::Settings,
    /// What has been remapped for all titles, and for each by its id.
    pub(crate) controls: input::Bindings,
    pub(crate) title_controls: BTreeMap<String, input::Bindings>,
    /// For each title, by its id.
    pub(crate) cheats: BTreeMap<String, Vec<Cheat>>,
    pub(crate) running: Running,
    pub(crate) window: Window,
    pub(crate) setups: BTreeMap<String, Hardware>,
}

impl Settings {
    /// What is remapped while the title with this id runs.
    pub(crate) fn controls_for(&self, title: &str) -> input::Bindings {
        let mut controls = self.controls.clone();
        controls.extend(self.title_controls.get(title).cloned().unwrap_or_default());
        controls
    }

    /// Puts `path` at the top of the recent files.
    pub(crate) fn remember(&mut self, path: &Path) {
        if let Some(path) = storable(path) {
            self.recent.retain(|recent| *recent != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }
}

/// `path` in a form that works from any folder, unless TOML cannot hold it.
pub(crate) fn storable(path: &Path) -> Option<PathBuf> {
    fs::absolute(path).ok().filter(|path| path.to_str().is_some())
}

/// A CPC and its boards.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Hardware {
    #[serde(with = "as_model")]
    pub(crate) model: Model,
    #[serde(with = "as_number")]
    pub(crate) crtc: CrtcType,
    #[serde(with = "as_number")]
    pub(crate) refresh: Refresh,
    pub(crate) maker: Maker,
    pub(crate) language: Language,
    /// Fiftyway's own firmware, even where Amstrad's is installed.
    pub(crate) free_firmware: bool,
    pub(crate) drive_a: DriveKind,
    pub(crate) drive_b: DriveKind,
    pub(crate) boards: Vec<BoardSpec>,
}

impl Hardware {
    pub(crate) fn new(setup: &Setup, boards: Vec<BoardSpec>) -> Self {
        let Config { model, crtc, refresh, maker, .. } = setup.config;
        Self {
            model,
            crtc,
            refresh,
            maker,
            language: setup.language,
            free_firmware: setup.free_firmware,
            boards,
            ..Self::default()
        }
    }

    pub(crate) fn drives(&self) -> [(DriveId, DriveKind); 2] {
        [(DriveId::A, self.drive_a), (DriveId::B, self.drive_b)]
    }

    pub(crate) fn set_drive(&mut self, drive: DriveId, kind: DriveKind) {
        match drive {
            DriveId::A => self.drive_a = kind,
            DriveId::B => self.drive_b = kind,
        }
    }

    /// The CPC without its drives and boards.
    pub(crate) fn setup(&self) -> Setup {
        let &Self { model, crtc, refresh, maker, language, free_firmware, .. } = self;
        let mut config = Config::new(model);
        (config.crtc, config.refresh, config.maker) = (crtc, refresh, maker);
        Setup { config, language, free_firmware, ..Setup::default() }
    }
}

/// A POKE that has been kept.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Cheat {
    pub(crate) name: String,
    #[serde(flatten)]
    pub(crate) poke: Poke,
}

/// When the machine runs, and how fast.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Running {
    /// Discs and tapes start by themselves when opened.
    pub(crate) autorun: bool,
    /// Tapes load and save at the host's full speed.
    pub(crate) fast_tapes: bool,
    /// So do discs. It spoils the demos that play music while they load.
    pub(crate) fast_discs: bool,
    pub(crate) pause_when_hidden: bool,
    /// In per cent.
    pub(crate) speed: u16,
    /// In frames.
    #[serde(deserialize_with = "frames_ahead")]
    pub(crate) run_ahead: u8,
}

impl Default for Running {
    fn default() -> Self {
        Self {
            autorun: true,
            fast_tapes: true,
            fast_discs: false,
            pause_when_hidden: true,
            speed: 100,
            run_ahead: 0,
        }
    }
}

fn frames_ahead<'de, D: Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
    let frames = u8::try_from(i64::deserialize(from)?).ok().filter(|&it| it <= MOST_FRAMES);
    frames.ok_or_else(|| de::Error::custom(format!("expected 0 to {MOST_FRAMES} frames")))
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Window {
    /// In points.
    pub(crate) size: Option<[u16; 2]>,
    pub(crate) on_screen_keyboard: bool,
    /// The desktop's file dialogs, where it has any.
    pub(crate) native_dialogs: bool,
    /// Where the last file was picked.
    pub(crate) last_folder: Option<PathBuf>,
}

impl Default for Window {
    fn default() -> Self {
        Self { size: None, on_screen_keyboard: false, native_dialogs: true, last_folder: None }
    }
}

mod as_model {
    use fiftyway_core::Model;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::formats::model::Stored;

    #[expect(clippy::trivially_copy_pass_by_ref, reason = "serde gives a reference")]
    pub(super) fn serialize<S: Serializer>(model: &Model, to: S) -> Result<S::Ok, S::Error> {
        Stored(*model).serialize(to)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Model, D::Error> {
        Stored::deserialize(from).map(|stored| stored.0)
    }
}

/// Writes `crtc = 0` and `refresh = 50`, as the command line has them.
mod as_number {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::formats::number::Numbered;

    pub(super) fn serialize<T: Numbered, S: Serializer>(
        value: &T,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        to.serialize_u16(value.number())
    }

    pub(super) fn deserialize<'de, T: Numbered, D: Deserializer<'de>>(
        from: D,
    ) -> Result<T, D::Error> {
        let number = i64::deserialize(from)?;
        let unknown = || D::Error::custom(format!("{number} is not one of {:?}", T::numbers()));
        number.try_into().ok().and_then(T::numbered).ok_or_else(unknown)
    }
}
