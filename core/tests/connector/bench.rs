//! A CPC whose lower ROM is a test's own program.

use std::collections::HashMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::process::Command;
use std::sync::{Arc, LazyLock, Mutex};

use fiftyway_core::{
    BoardError, BoardId, Config, Firmware, Machine, Model, ROM_SIZE, Services, Stop, Stream,
    TStates,
};
use fiftyway_loader::Kind;

/// What the upper ROM is full of.
pub(crate) const BASIC_BYTE: u8 = 0xBA;

static KINDS: LazyLock<Vec<Kind>> = LazyLock::new(|| {
    let test = std::env::current_exe().unwrap();
    let name = format!("../examples/{DLL_PREFIX}test_boards{DLL_SUFFIX}");
    let loaded = fiftyway_loader::load(&test.parent().unwrap().join(name));
    loaded.expect("`cargo build -p fiftyway-core --examples` builds the boards")
});

/// Z80 source that gives the CRTC the firmware's timing, and then these registers.
pub(crate) fn start_crtc(registers: &[(u8, u8)]) -> String {
    let standard = [(0, 63), (1, 40), (2, 46), (3, 0x8E), (4, 38), (6, 25), (7, 30), (9, 7)];
    let write = |&(register, value): &(u8, u8)| {
        format!("ld bc,$BC00+{register} \n out (c),c \n ld bc,$BD00+{value} \n out (c),c \n")
    };
    standard.iter().chain(registers).map(write).collect()
}

/// What pasmo makes of this source: the code, and the table of labels.
pub(crate) fn assembled(source: &str) -> (Vec<u8>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in"), source).unwrap();
    let pasmo =
        Command::new("pasmo").args(["in", "out", "sym"]).current_dir(&folder).output().unwrap();
    assert!(pasmo.status.success(), "{}", String::from_utf8_lossy(&pasmo.stderr));
    let read = |name| std::fs::read(folder.path().join(name)).unwrap();
    (read("out"), String::from_utf8(read("sym")).unwrap())
}

pub(crate) struct Bench {
    pub(crate) machine: Machine,
    outside: Arc<Outside>,
}

impl Bench {
    /// A 464 that runs this source from &0000.
    pub(crate) fn new(source: &str) -> Self {
        Self::with_rom(&assembled(source).0)
    }

    pub(crate) fn with_rom(os: &[u8]) -> Self {
        let config = Config::new(Model::Cpc464);
        let firmware = Firmware::new(os, &[BASIC_BYTE; ROM_SIZE], &[]);
        Self { machine: Machine::new(config, firmware), outside: Arc::default() }
    }

    pub(crate) fn give_file(&self, name: &str, bytes: &[u8]) {
        self.outside.files.lock().unwrap().insert(name.to_owned(), bytes.to_vec());
    }

    /// Fits a board written as `id key=value ...`.
    pub(crate) fn try_fit(&mut self, board: &str) -> Result<BoardId, BoardError> {
        let mut words = board.split(' ');
        let id = words.next().unwrap();
        let kind = KINDS.iter().find(|kind| kind.id() == id).unwrap();
        let settings = words.map(|word| word.split_once('=').unwrap());
        self.machine.fit_board(kind, settings, self.outside.clone())
    }

    /// Fits a board, and forgets what it logged on the way in.
    pub(crate) fn with(mut self, board: &str) -> Self {
        self.try_fit(board).unwrap();
        self.log();
        self
    }

    /// Runs to the end of the instruction that reaches this T-state.
    pub(crate) fn run_to(&mut self, time: u64) -> &mut Self {
        while self.machine.run_until(TStates(time)) != Stop::Time {}
        self
    }

    /// Runs until the CPU has run HALT, and returns when that fetch ended.
    pub(crate) fn run_to_halt(&mut self) -> u64 {
        while !self.machine.cpu().halted {
            assert!(self.machine.now() < TStates::from_millis(200), "the program never halted");
            self.run_to(self.machine.now().0 + 1);
        }
        self.machine.now().0
    }

    /// The lines that boards have logged since the last call.
    pub(crate) fn log(&self) -> Vec<String> {
        let bytes = std::mem::take(&mut *self.outside.log.lock().unwrap());
        String::from_utf8(bytes).unwrap().lines().map(str::to_owned).collect()
    }

    pub(crate) fn notices(&mut self) -> Vec<String> {
        self.machine.take_notices().into_iter().map(|notice| notice.text).collect()
    }
}

#[derive(Default)]
struct Outside {
    files: Mutex<HashMap<String, Vec<u8>>>,
    log: Arc<Mutex<Vec<u8>>>,
}

impl Services for Outside {
    fn read_file(&self, path: &str) -> Result<Vec<u8>, String> {
        self.files.lock().unwrap().get(path).cloned().ok_or(format!("no file {path}"))
    }

    fn read_rom(&self, path: &str) -> Result<Vec<u8>, String> {
        self.read_file(path)
    }

    fn recall(&self, path: &str, _: usize) -> Result<Vec<u8>, String> {
        self.read_file(path)
    }

    fn store(&self, path: &str, _: &[u8]) -> Result<(), String> {
        Err(format!("cannot write {path}"))
    }

    fn open_stream(&self, _: &str, _: bool) -> Result<Box<dyn Stream>, String> {
        Ok(Box::new(Log(self.log.clone())))
    }
}

struct Log(Arc<Mutex<Vec<u8>>>);

impl Stream for Log {
    fn is_connected(&mut self) -> bool {
        true
    }

    fn receive(&mut self, _: &mut [u8]) -> usize {
        0
    }

    fn send(&mut self, _: u64, bytes: &[u8]) {
        self.0.lock().unwrap().extend_from_slice(bytes);
    }
}
