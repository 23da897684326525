//! A private home for each test, and ways to run the program in it.

use std::ffi::OsStr;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use directories::ProjectDirs;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use crate::platform;

/// A temporary folder that is both `FIFTYWAY_HOME` and the program's current folder.
pub(crate) struct Home {
    folder: TempDir,
    /// Whether its runs ask for our firmware, which spares them the notice that it stands in.
    is_free: bool,
}

impl Home {
    /// A home with Amstrad's firmware installed, if that is to be had. If not, the test runs on ours.
    pub(crate) fn new() -> Self {
        let home = Self { is_free: installed().is_none(), ..Self::empty() };
        for rom in installed().into_iter().flat_map(|folder| folder.read_dir().unwrap()).flatten() {
            if rom.path().is_file() {
                let name = format!("firmware/{}", rom.file_name().display());
                home.write(&name, fs::read(rom.path()).unwrap());
            }
        }
        home
    }

    /// A home with Amstrad's firmware. Without that, says that the test is skipped.
    pub(crate) fn with_amstrads() -> Option<Self> {
        firmware_folder().map(|_| Self::new())
    }

    /// A home as a new user has it.
    pub(crate) fn empty() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), is_free: false }
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    #[track_caller]
    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// Copies a file of the corpus here, and returns the name of the copy. Without a corpus, says
    /// that the test is skipped.
    pub(crate) fn corpus(&self, file: &str) -> Option<String> {
        let source = corpus_folder()?.join(file);
        let name = source.file_name().unwrap().to_str().unwrap();
        self.write(name, fs::read(&source).unwrap_or_else(|error| panic!("{file}: {error}")));
        Some(name.to_owned())
    }

    /// Assembles Z80 source with pasmo, which leaves its symbols in `pasmo.sym`.
    #[track_caller]
    pub(crate) fn assemble(&self, source: &str) -> Vec<u8> {
        let mut pasmo = Command::new("pasmo");
        pasmo
            .arg(self.write("pasmo.asm", source))
            .arg(self.path("pasmo.bin"))
            .arg(self.path("pasmo.sym"));
        Run(pasmo).succeeds();
        self.read("pasmo.bin")
    }

    /// The program with these arguments, ready to run.
    pub(crate) fn fiftyway(&self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
        let mut command = platform::program();
        command.current_dir(&self.folder).env("FIFTYWAY_HOME", self.folder.path());
        Run(command).args(args)
    }

    /// The same with `--headless`.
    pub(crate) fn headless(&self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
        self.fiftyway(["--headless"])
            .args(self.is_free.then_some("--firmware=builtin:free"))
            .args(args)
    }
}

/// The folder that `FIFTYWAY_FIRMWARE` names, or else the user's own.
fn installed() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from);
    let folder = variable("FIFTYWAY_FIRMWARE")
        .or_else(|| Some(variable("FIFTYWAY_HOME")?.join("firmware")))
        .or_else(|| Some(ProjectDirs::from("", "", "Fiftyway")?.data_dir().join("firmware")));
    folder.filter(|folder| folder.read_dir().is_ok_and(|mut files| files.next().is_some()))
}

/// The folder of Amstrad's firmware. Without one, says that the test is skipped.
pub(crate) fn firmware_folder() -> Option<PathBuf> {
    installed().or_else(|| skip("Amstrad's firmware is not installed"))
}

pub(crate) fn skip(reason: &str) -> Option<PathBuf> {
    // Written directly, because the harness hides what `eprintln!` says in a passing test.
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    let _ = writeln!(std::io::stderr(), "skipped {test}: {reason}");
    None
}

/// The folder that `FIFTYWAY_CORPUS` names. Without one, says that the test is skipped.
pub(crate) fn corpus_folder() -> Option<PathBuf> {
    let folder = std::env::var_os("FIFTYWAY_CORPUS").filter(|folder| !folder.is_empty());
    folder.map(PathBuf::from).or_else(|| skip("FIFTYWAY_CORPUS is not set"))
}

/// A command line under construction.
#[must_use]
pub(crate) struct Run(Command);

/// What a finished program wrote.
#[derive(Debug)]
pub(crate) struct Output {
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    pub(crate) fn args(mut self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.0.args(args);
        self
    }

    pub(crate) fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.0.env(name, value);
        self
    }

    /// Sends standard output to a file.
    #[cfg(target_os = "linux")]
    pub(crate) fn output_to(mut self, file: fs::File) -> Self {
        self.0.stdout(file);
        self
    }

    pub(crate) fn types(self, text: &str) -> Self {
        self.args(["--type", text])
    }

    /// Waits for text, for two emulated minutes unless a later [`Self::seconds`] says otherwise.
    pub(crate) fn until(self, text: &str) -> Self {
        let limited = self.0.get_args().any(|arg| arg == "--seconds");
        if limited { self } else { self.seconds(120) }.args(["--until", text])
    }

    pub(crate) fn seconds(self, seconds: impl Into<f64>) -> Self {
        self.args(["--seconds", &seconds.into().to_string()])
    }

    /// Runs to a successful end, and returns the text of the last screen.
    #[track_caller]
    pub(crate) fn screen(self) -> String {
        self.args(["--print-screen"]).succeeds().stdout
    }

    #[track_caller]
    pub(crate) fn succeeds(self) -> Output {
        self.exits(0)
    }

    #[track_caller]
    pub(crate) fn exits(mut self, code: i32) -> Output {
        let ended = self.0.output().unwrap_or_else(|error| panic!("{:?}: {error}", self.0));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let (stdout, stderr) = (text(&ended.stdout), text(&ended.stderr));
        assert_eq!(ended.status.code(), Some(code), "{:?}\n{stdout}\n{stderr}", self.0);
        Output { stdout, stderr }
    }

    /// Starts the program, with pipes from its standard output and error.
    pub(crate) fn spawn(mut self) -> Child {
        self.0.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }
}

/// The frequency in hertz of the one tone in a WAV file. Silence around it does not count.
pub(crate) fn pitch(wav: &Path) -> f64 {
    let mut reader = hound::WavReader::open(wav).unwrap();
    let spec = reader.spec();
    let samples: Vec<f64> = reader.samples::<i16>().map(|s| f64::from(s.unwrap())).collect();
    let mono: Vec<f64> = samples.chunks(spec.channels.into()).map(|s| s.iter().sum()).collect();

    // A Schmitt trigger around the middle of the wave marks the start of each cycle.
    let lowest = mono.iter().copied().fold(f64::MAX, f64::min);
    let highest = mono.iter().copied().fold(f64::MIN, f64::max);
    let (middle, margin) = (f64::midpoint(lowest, highest), (highest - lowest) / 10.0);
    let (mut high, mut starts) = (true, Vec::new());
    for (time, &level) in mono.iter().enumerate() {
        if !high && level > middle + margin {
            starts.push(time);
            high = true;
        } else if level < middle - margin {
            high = false;
        }
    }

    // Averaging the periods near the median leaves out the tone's ragged ends.
    let mut periods: Vec<usize> = starts.windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert!(periods.len() >= 10, "{} holds no tone", wav.display());
    periods.sort_unstable();
    let median = periods[periods.len() / 2];
    periods.retain(|period| period.abs_diff(median) <= 1 + median / 20);
    f64::from(spec.sample_rate) * periods.len() as f64 / periods.iter().sum::<usize>() as f64
}

/// A file with the AMSDOS header that the firmware guide describes. BASIC is type 0, and a binary 2.
pub(crate) fn with_header(file_type: u8, load: u16, entry: u16, body: &[u8]) -> Vec<u8> {
    let mut file = [&[0; 128], body].concat();
    let length = body.len() as u16;
    for (at, word) in [(18, file_type.into()), (21, load), (24, length), (26, entry), (64, length)]
    {
        file[at..at + 2].copy_from_slice(&word.to_le_bytes());
    }
    let sum: u16 = file[..67].iter().copied().map(u16::from).sum();
    file[67..69].copy_from_slice(&sum.to_le_bytes());
    file
}

/// A ZIP that holds these files, under their names as given.
pub(crate) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The width and pixels of a PNG file.
pub(crate) fn decode_png(png: Vec<u8>) -> (usize, Vec<[u8; 3]>) {
    let mut decoder = png::Decoder::new(Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    assert_eq!(reader.next_frame(&mut bytes).unwrap().color_type, png::ColorType::Rgb);
    (reader.info().width as usize, bytes.as_chunks().0.to_vec())
}
