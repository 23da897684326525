//! The settings file: read with care, and never overwritten unless it was understood.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use serde::Deserialize;
use toml::{Table, Value};

use super::Settings;
use crate::notice::Notices;
use crate::{files, text};

const NAME: &str = "settings.toml";
/// Raised only for a change that an older program would misread.
const VERSION: i64 = 1;
const LARGEST: u64 = 1 << 20;
const HEADING: &str = "# Fiftyway's settings. Edit them while it is not running.";

/// Where the settings are kept.
pub(crate) struct Store {
    /// None if the file must be left alone.
    path: Option<PathBuf>,
    written: Settings,
}

enum Contents {
    Understood { settings: Box<Settings>, unknown_keys: Vec<String> },
    Newer(i64),
}

impl Store {
    /// Reads the user's settings. Whatever is wrong becomes a notice, and the defaults are used.
    pub(crate) fn open(notices: &mut Notices) -> (Self, Settings) {
        match files::config_folder() {
            Ok(folder) => Self::open_in(&folder, notices),
            Err(error) => Self::unusable(&error, notices),
        }
    }

    pub(super) fn open_in(folder: &Path, notices: &mut Notices) -> (Self, Settings) {
        let path = folder.join(NAME);
        match read(&path, notices) {
            Ok(settings) => (Self { path: Some(path), written: settings.clone() }, settings),
            Err(error) => Self::unusable(&error, notices),
        }
    }

    fn unusable(error: &anyhow::Error, notices: &mut Notices) -> (Self, Settings) {
        notices.warn(format!("Settings will not be saved: {error:#}"));
        (Self { path: None, written: Settings::default() }, Settings::default())
    }

    /// Whether `settings` have changed since they were read or written.
    pub(crate) fn is_behind(&self, settings: &Settings) -> bool {
        self.written != *settings
    }

    /// Writes `settings` if they have changed. A failure is not tried again until they next do.
    pub(crate) fn save(&mut self, settings: &Settings) -> Result<()> {
        if !self.is_behind(settings) {
            return Ok(());
        }
        self.written.clone_from(settings);
        let Some(path) = &self.path else { return Ok(()) };
        let text = format!("{HEADING}\nversion = {VERSION}\n{}", toml::to_string_pretty(settings)?);
        path.parent().map_or(Ok(()), files::create_folder)?;
        files::replace(path, text.as_bytes())
    }
}

fn read(path: &Path, notices: &mut Notices) -> Result<Settings> {
    if !path.exists() {
        return Ok(Settings::default());
    }
    let name = path.display();
    match parse(&text::decode(&files::read(path, LARGEST)?)) {
        Ok(Contents::Understood { settings, unknown_keys }) => {
            if !unknown_keys.is_empty() {
                notices.warn(format!("{name}: no such setting: {}", unknown_keys.join(", ")));
            }
            Ok(*settings)
        }
        Ok(Contents::Newer(version)) => {
            Err(anyhow!("{name} is version {version}, and this Fiftyway knows only {VERSION}"))
        }
        Err(fault) => {
            let aside = keep_aside(path).with_context(|| format!("{name}, {fault}"))?;
            let aside = aside.display();
            notices.error(&anyhow!(
                "{name}, {fault}\nIt is kept as {aside}; the defaults are in use."
            ));
            Ok(Settings::default())
        }
    }
}

/// The error names the line.
fn parse(text: &str) -> Result<Contents, String> {
    #[derive(Deserialize)]
    struct Versioned {
        version: Option<i64>,
    }
    let located = |error: toml::de::Error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
        format!("line {}: {}", before.matches('\n').count() + 1, error.message())
    };
    let Versioned { version } = toml::from_str(text).map_err(located)?;
    if let Some(newer) = version.filter(|&version| version > VERSION) {
        return Ok(Contents::Newer(newer));
    }
    let settings: Box<Settings> = toml::from_str(text).map_err(located)?;
    let mut given: Table = toml::from_str(text).map_err(located)?;
    given.remove("version");
    let unknown_keys = keys_missing(&given, &Table::try_from(&settings).unwrap_or_default());
    Ok(Contents::Understood { settings, unknown_keys })
}

/// The dotted names of what is in `given` and was not `understood`.
fn keys_missing(given: &Table, understood: &Table) -> Vec<String> {
    let missing = given.iter().flat_map(|(key, value)| match (value, understood.get(key)) {
        (Value::Table(given), Some(Value::Table(understood))) => {
            keys_missing(given, understood).iter().map(|inner| format!("{key}.{inner}")).collect()
        }
        (Value::Table(table), None) if table.is_empty() => Vec::new(),
        (Value::Array(array), None) if array.is_empty() => Vec::new(),
        (_, None) => vec![key.clone()],
        (_, Some(_)) => Vec::new(),
    });
    missing.collect()
}

fn keep_aside(path: &Path) -> Result<PathBuf> {
    let aside = files::unused(&path.with_file_name("settings-unreadable.toml"));
    fs::rename(path, &aside).context("and it cannot be moved aside")?;
    Ok(aside)
}

#[cfg(test)]
mod tests {
    use fiftyway_core::{CrtcType, Model};
    use proptest::prelude::*;
    use tempfile::TempDir;

    use super::*;
    use crate::crt;

    struct Opened {
        folder: TempDir,
        store: Store,
        settings: Settings,
        said: String,
    }

    fn open(contents: impl AsRef<[u8]>) -> Opened {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join(NAME), contents).unwrap();
        let mut notices = Notices::default();
        let (store, settings) = Store::open_in(folder.path(), &mut notices);
        let said = notices.take().into_iter().map(|notice| notice.text).collect();
        Opened { folder, store, settings, said }
    }

    impl Opened {
        fn change_and_save(&mut self) {
            self.settings.machine.model = Model::Cpc664;
            self.store.save(&self.settings).unwrap();
        }

        fn file(&self, name: &str) -> String {
            fs::read_to_string(self.folder.path().join(name)).unwrap()
        }
    }

    #[test]
    fn settings_come_back_as_they_were_saved() {
        let mut first = open("");
        let settings = &mut first.settings;
        settings.machine.boards.push("dac,port=&F9E0".parse().unwrap());
        settings.setups.insert("464 \"with\" pen".into(), settings.machine.clone());
        settings.display.get_or_insert_default().set(crt::Slider::Contrast, 0.75);
        settings.remember(Path::new("jeux/été.dsk"));
        first.change_and_save();
        assert!(
            first.file(NAME).contains("version = 1\n")
                && first.file(NAME).contains("model = 664\n")
        );

        let second = open(first.file(NAME));
        assert_eq!((second.settings, second.said.as_str()), (first.settings, ""));
    }

    #[test]
    fn a_file_is_read_as_any_editor_saves_it() {
        let text = "\u{FEFF}[machine]\r\nmodel = 464\r\ncrtc = 0";
        let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &wide] {
            let machine = open(bytes).settings.machine;
            assert_eq!((machine.model, machine.crtc), (Model::Cpc464, CrtcType::Type0));
        }
    }

    #[test]
    fn a_bad_file_is_kept_aside_and_its_line_is_named() {
        for bad in ["version = 1\n[machine]\nmodel = 465\n", "\n\nmodel = = 1\n"] {
            let mut opened = open(bad);
            assert!(opened.said.contains("settings.toml, line 3: "), "{}", opened.said);
            opened.change_and_save();
            assert_eq!(opened.file("settings-unreadable.toml"), bad);
        }
    }

    #[test]
    fn a_newer_file_is_left_alone() {
        let newer = "version = 2\nmachine = \"new\"\n";
        let mut opened = open(newer);
        assert!(opened.said.contains("is version 2"), "{}", opened.said);
        opened.change_and_save();
        assert_eq!(opened.file(NAME), newer);
    }

    #[test]
    fn a_misspelt_key_is_named() {
        let opened = open("recent = []\n[machine]\nmodle = 464\ncrtc = 2\n");
        assert!(opened.said.ends_with("no such setting: machine.modle"), "{}", opened.said);
        assert_eq!(opened.settings.machine.crtc, CrtcType::Type2);
    }

    proptest! {
        #[test]
        fn a_damaged_file_is_understood_or_has_a_line_to_blame(at in 0..200_usize, damage in "\\PC{1,3}") {
            let mut text = toml::to_string(&Settings::default()).unwrap();
            text.insert_str(at.min(text.len()), &damage);
            if let Err(fault) = parse(&text) {
                let line: usize = fault["line ".len()..].split(':').next().unwrap().parse().unwrap();
                prop_assert!((1..=text.lines().count() + 1).contains(&line));
            }
        }
    }
}
