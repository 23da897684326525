//! The settings file of each release, as it was written and with random damage.

use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;
use fiftyway_core::{CrtcType, Maker, Model, Refresh};

use super::store::NAME;
use super::{Hardware, Running, Settings, Store, Window};
use crate::desktop::{audio, crt, input};
use crate::formats::text::Language;
use crate::host::notice::Notices;

/// What the files mean: nothing is at its default. A setting that a later release adds stays at its
/// default here, since the earlier files do not have it.
fn sample() -> Settings {
    let machine = Hardware {
        free_firmware: false,
        model: Model::Cpc464,
        crtc: CrtcType::Type2,
        refresh: Refresh::Hz60,
        maker: Maker::Schneider,
        language: Language::French,
        boards: ["dac,port=&F9E4", "ddi-1"].map(|board| board.parse().unwrap()).into(),
        ..Hardware::default()
    };
    let mut display = crt::Settings::default();
    display.choose(crt::Preset::Green);
    (display.border, display.shader) = (crt::Border::Cropped, Some("/shaders/mine.wgsl".into()));
    display.set(crt::Slider::Bloom, 0.75);
    Settings {
        recent: vec!["/jeux/un été.dsk".into(), "/jeux/tous.zip#b.cdt".into()],
        setups: [("With a \"DAC\"".to_owned(), machine.clone())].into(),
        machine,
        display,
        sound: audio::Settings { volume: 0.25, muted: true, output: audio::Output::Speaker },
        input: input::Settings { keyboard: input::Mode::Positional, cursor_joystick: true },
        controls: input::Bindings::new(),
        title_controls: [].into(),
        cheats: [].into(),
        running: Running {
            autorun: false,
            fast_tapes: false,
            fast_discs: true,
            pause_when_hidden: false,
            speed: 100,
            run_ahead: 0,
        },
        window: Window {
            size: Some([1024, 800]),
            on_screen_keyboard: true,
            native_dialogs: false,
            last_folder: Some("/jeux".into()),
        },
    }
}

fn releases() -> Vec<PathBuf> {
    let folders = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen")).unwrap();
    folders.map(|release| release.unwrap().path()).collect()
}

/// Opens a file that holds these bytes. Returns the settings, and what the user was told.
fn open(folder: &Path, file: &[u8]) -> (Store, Settings, Vec<String>) {
    fs::write(folder.join(NAME), file).unwrap();
    let mut notices = Notices::default();
    let (store, settings) = Store::open_in(folder, &mut notices);
    (store, settings, notices.take().into_iter().map(|notice| notice.text).collect())
}

/// `scripts/freeze` names a folder in `FIFTYWAY_FREEZE`, to be given this release's file.
#[test]
fn every_release_s_file_means_what_it_meant() {
    if let Some(folder) = env::var_os("FIFTYWAY_FREEZE") {
        open(Path::new(&folder), b"").0.save(&sample()).unwrap();
    }
    let (folder, releases) = (tempfile::tempdir().unwrap(), releases());
    assert!(!releases.is_empty());
    for release in releases {
        let (_, mut settings, said) = open(folder.path(), &fs::read(release.join(NAME)).unwrap());
        settings.display.start(None, crt::Preset::Sharp);
        assert_eq!((settings, said), (sample(), Vec::new()), "{}", release.display());
        if let Ok(file) = fs::read(release.join("every-key.toml")) {
            assert_eq!(open(folder.path(), &file).2, [""; 0], "{}", release.display());
        }
    }
}

fn damage(file: &mut Vec<u8>, random: &mut Rng) {
    const VALUES: [&str; 10] =
        ["-1", "nan", "1e99", "9223372036854775807", "[]", "{}", "\"\"", "true", "1984-06-21", "2"];
    let at = random.usize(..file.len());
    let line_end = file[at..].iter().position(|&byte| byte == b'\n').map_or(at, |end| at + end);
    let equals = file[at..line_end].iter().position(|&byte| byte == b'=');
    match (random.u8(..4), equals) {
        (0, _) => file[at] = random.u8(..),
        (1, _) => drop(file.drain(at..line_end)),
        (_, Some(equals)) => {
            drop(file.splice(at + equals + 1..line_end, random.choice(VALUES).unwrap().bytes()));
        }
        (_, None) => {
            let (piece, to) = (file[at..line_end].to_vec(), random.usize(..file.len()));
            file.splice(to..to, piece);
        }
    }
}

#[test]
fn a_damaged_file_is_kept_aside_or_takes_any_change() {
    const FILES: usize = 600;
    let sound = fs::read(releases()[0].join(NAME)).unwrap();
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(464));
    let (aside, mut kept) = (folder.path().join("settings-unreadable.toml"), 0);
    for _ in 0..FILES {
        let mut file = sound.clone();
        (0..random.u8(1..3)).for_each(|_| damage(&mut file, &mut random));
        let (mut store, settings, said) = open(folder.path(), &file);
        if let Ok(bytes) = fs::read(&aside) {
            assert!(bytes == file && said[0].contains("settings.toml, line "), "{said:?}");
            fs::remove_file(&aside).unwrap();
            kept += 1;
        } else if !said.concat().contains("is version") {
            let wanted = Settings { setups: settings.setups, ..Settings::default() };
            store.save(&wanted).unwrap();
            let written = fs::read(folder.path().join(NAME)).unwrap();
            let again = open(folder.path(), &written).1;
            assert_eq!(again, wanted, "{}", String::from_utf8_lossy(&file));
        }
    }
    assert!((FILES / 20..FILES - FILES / 20).contains(&kept), "{kept} were unreadable");
}
