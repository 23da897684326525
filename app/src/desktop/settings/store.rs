//! The settings file. It is edited and never written afresh, so nothing that the user put in it is
//! lost, and a setting that they have not touched follows the default of each release.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};

use super::reading::{self, Unreadable, VERSION};
use super::{Settings, editing};
use crate::formats::text;
use crate::host::files;
use crate::host::fs;
use crate::host::notice::Notices;

pub(super) const NAME: &str = "settings.toml";
const LARGEST: u64 = 1 << 20;
const HEADING: &str = "# Fiftyway's settings: those that are not here have their defaults.";

/// Where the settings are kept.
#[derive(Default)]
pub(crate) struct Store {
    /// None if the file must be left alone.
    path: Option<PathBuf>,
    /// The settings as they were last read or written, and as they last were at all.
    written: Settings,
    seen: Settings,
}

impl Store {
    /// Reads the user's settings. Whatever is wrong becomes a notice, and has its default.
    pub(crate) fn open(notices: &mut Notices) -> (Self, Settings) {
        match files::config_folder() {
            Ok(folder) => Self::open_in(&folder, notices),
            Err(error) => Self::unusable(&error, notices),
        }
    }

    pub(super) fn open_in(folder: &Path, notices: &mut Notices) -> (Self, Settings) {
        let path = folder.join(NAME);
        match read(&path, notices) {
            Ok(settings) => {
                let (written, seen) = (settings.clone(), settings.clone());
                (Self { path: Some(path), written, seen }, settings)
            }
            Err(error) => Self::unusable(&error, notices),
        }
    }

    fn unusable(error: &anyhow::Error, notices: &mut Notices) -> (Self, Settings) {
        notices.warn(format!("Settings will not be saved: {error:#}"));
        Default::default()
    }

    /// Whether `settings` have changed since [`Self::save`] last saw them.
    pub(crate) fn is_behind(&self, settings: &Settings) -> bool {
        self.seen != *settings
    }

    /// Writes what has changed into the file as it now is, which an editor or another window may
    /// have changed too. A failure is not tried again until the settings next change.
    pub(crate) fn save(&mut self, settings: &Settings) -> Result<()> {
        if !self.is_behind(settings) {
            return Ok(());
        }
        self.seen.clone_from(settings);
        let Some(path) = &self.path else { return Ok(()) };
        let before = text_of(path)?;
        let cannot = || format!("cannot save the settings in {}", path.display());
        reading::read(&before).with_context(cannot)?;
        let after = editing::edit(&before, &self.written, settings).with_context(cannot)?;
        if after != before {
            path.parent().map_or(Ok(()), files::create_folder)?;
            files::replace(path, after.as_bytes())?;
        }
        self.written.clone_from(settings);
        Ok(())
    }
}

/// What is in the file, or else what a new one begins with.
fn text_of(path: &Path) -> Result<String> {
    let bytes = if fs::exists(path) { files::read(path, LARGEST)? } else { Vec::new() };
    Ok(if bytes.is_empty() {
        format!("{HEADING}\nversion = {VERSION}\n")
    } else {
        text::decode(&bytes)
    })
}

fn read(path: &Path, notices: &mut Notices) -> Result<Settings> {
    let name = path.display();
    match reading::read(&text_of(path)?) {
        Ok((settings, faults)) => {
            if !faults.is_empty() {
                notices.warn(format!("passed over in {name}:\n{}", faults.join("\n")));
            }
            Ok(settings)
        }
        Err(newer @ Unreadable::Newer(_)) => Err(anyhow!("{name}: {newer}")),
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

fn keep_aside(path: &Path) -> Result<PathBuf> {
    let aside = files::unused(&path.with_file_name("settings-unreadable.toml"));
    fs::rename(path, &aside).context("and it cannot be moved aside")?;
    Ok(aside)
}

#[cfg(test)]
mod tests {
    use fiftyway_core::{CrtcType, Model};
    use tempfile::TempDir;

    use super::*;
    use crate::desktop::crt;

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
        settings.display.set(crt::Slider::Contrast, 0.75);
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
        let bad = "\n\nmodel = = 1\n";
        let mut opened = open(bad);
        assert!(opened.said.contains("settings.toml, line 3: "), "{}", opened.said);
        opened.change_and_save();
        assert_eq!(opened.file("settings-unreadable.toml"), bad);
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
    fn what_is_not_understood_is_named_and_kept_and_costs_nothing_else() {
        let text = "[machine]\nmodle = 464\ncrtc = 2\n[display]\npreset = 'lcd'\n\
                    [sound]\nvolume = nan\n[[machine.boards]]\nid = 'dac'\nport = '&F9E4'\n";
        let mut opened = open(text);
        for fault in [
            "line 2, machine.modle: there is no such setting",
            "line 5, display.preset: unknown variant `lcd`",
            "line 7, sound.volume",
            "machine.boards.port: there is no such setting",
        ] {
            assert!(opened.said.contains(fault), "{}", opened.said);
        }
        let machine = &opened.settings.machine;
        assert_eq!((machine.crtc, machine.boards.len()), (CrtcType::Type2, 1));
        opened.change_and_save();
        assert_eq!(opened.file(NAME), text.replace("crtc = 2\n", "crtc = 2\nmodel = 664\n"));
    }

    #[test]
    fn a_board_s_numbers_and_switches_need_no_quotes() {
        let opened = open("machine.boards = [{ id = 'x', settings = { a = 0x10, b = true } }]");
        assert_eq!(opened.settings.machine.boards, ["x,a=16,b=true".parse().unwrap()]);
    }

    #[test]
    fn comments_and_layout_outlive_a_change() {
        for text in [
            "# Mine\n\n[machine] # the CPC\n# Small\nmodel   = 464  # for tapes\n\n# End\n",
            "machine = { model = 464, crtc = 0 } # brief\n",
            "machine.model = 464\n# Dotted\n",
        ] {
            let mut opened = open(text);
            opened.change_and_save();
            assert_eq!(opened.file(NAME), text.replace("464", "664"));
        }
    }

    #[test]
    fn a_board_takes_its_comment_with_it() {
        let entry = |comment, rest| format!("\n# {comment}\n[[machine.boards]]\nid = {rest}\n");
        let dac = entry("Loud", "'dac'\n[machine.boards.settings]\nport = \"1\" # odd");
        let (pen, adc, bad) = (entry("Pen", "'light-pen'"), entry("In", "'adc'"), entry("?", "7"));
        let mut opened = open([&*dac, &bad, &pen, &adc].concat());
        let boards = ["light-pen", "dac,port=2"].map(|board| board.parse().unwrap());
        opened.settings.machine.boards = boards.into();
        opened.store.save(&opened.settings).unwrap();
        assert_eq!(opened.file(NAME), [pen, dac.replace('1', "2"), bad].concat());
    }

    #[test]
    fn an_edit_made_while_the_window_is_open_is_kept_even_if_it_is_half_done() {
        let mut opened = open("");
        let path = opened.folder.path().join(NAME);
        fs::write(&path, "[sound]\nmuted =").unwrap();
        opened.settings.machine.crtc = CrtcType::Type2;
        let error = opened.store.save(&opened.settings).unwrap_err();
        assert!(format!("{error:#}").contains("line 2") && opened.file(NAME).ends_with('='));

        fs::write(&path, "[sound]\nmuted = true\n").unwrap();
        opened.change_and_save();
        let Settings { sound, machine, .. } = open(opened.file(NAME)).settings;
        assert!(sound.muted && (machine.model, machine.crtc) == (Model::Cpc664, CrtcType::Type2));
    }

    #[test]
    fn the_guide_s_example_names_every_setting_and_no_other() {
        let guide = include_str!("../../../../docs/user-guide.md");
        let example = guide.split("```toml").nth(1).unwrap().split("```").next().unwrap();
        assert_eq!(open(example).said, "");
        for line in toml::to_string(&Settings::default()).unwrap().lines() {
            let key = line.split(' ').next().unwrap().trim_matches(['[', ']']);
            assert!(example.contains(key), "{key}");
        }
    }
}
