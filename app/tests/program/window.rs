//! The real window, on an X server of its own, worked by `xdotool`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::support::Home;

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub(crate) struct Display {
    pub(crate) name: String,
    _server: Running,
}

impl Display {
    pub(crate) fn new() -> Self {
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "800x600x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]);
        let server = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = Running(server.expect("this test needs Xvfb"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { name: format!(":{}", number.trim()), _server: server }
    }

    fn run(&self, program: &str, arguments: &[&str]) {
        let mut command = Command::new("timeout");
        command
            .args(["60", program])
            .args(arguments)
            .env("DISPLAY", &self.name)
            .env("LC_ALL", "C.UTF-8");
        let output = command.output().unwrap();
        assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn german_and_international_keyboards_type_into_the_real_window() {
    let (home, display) = (Home::new(), Display::new());
    display.run("setxkbmap", &["de"]);
    // The printer tells the test that BASIC has started.
    let program = home.fiftyway(["--printer", "/dev/stdout", "--print-screen"]).types("?#8\n");
    let program = program.until("6561 d").seconds(60).env("DISPLAY", &display.name);
    let mut program = Running(program.env("WAYLAND_DISPLAY", "").env("LC_ALL", "C.UTF-8").spawn());
    let mut output = BufReader::new(program.0.stdout.take().unwrap());
    output.read_line(&mut String::new()).unwrap();

    // Y and Z change places, five symbols need AltGr, and the power sign is a dead key.
    display.run("xdotool", &["type", "print \"zy|@[]{}\";81"]);
    display.run("xdotool", &["key", "dead_circumflex", "2"]);
    // On a US-International keyboard both quotes are dead keys.
    display.run("setxkbmap", &["us", "-variant", "intl"]);
    let quote = "dead_diaeresis";
    display.run("xdotool", &["key", quote, "d", quote, "colon", "question", quote, "a", "Return"]);

    let screen = std::io::read_to_string(output).unwrap();
    assert!(screen.contains("zy|@[]{} 6561 d\na\n"), "{screen}");
    assert!(program.0.wait().unwrap().success());
}

#[test]
fn the_outputs_are_written_when_the_x_server_goes() {
    let (home, display) = (Home::new(), Display::new());
    let outputs = ["--wav", "a.wav", "--save-state", "a.fws", "--screenshot", "a.png"];
    let program = home.fiftyway(outputs).args(["--printer", "/dev/stdout"]).types("?#8\n");
    let mut program =
        Running(program.env("DISPLAY", &display.name).env("WAYLAND_DISPLAY", "").spawn());
    BufReader::new(program.0.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    drop(display);
    assert!(!program.0.wait().unwrap().success());

    let sound = hound::WavReader::open(home.path("a.wav")).unwrap();
    assert_eq!(44 + 4 * sound.duration() as usize, home.read("a.wav").len());
    assert!(home.read("a.png").starts_with(b"\x89PNG"));
    assert!(home.headless(["a.fws"]).seconds(0.1).screen().contains("?#8"));
}

#[test]
fn with_no_display_the_way_to_run_without_one_is_named() {
    let home = Home::empty();
    let run = home.fiftyway(["--seconds", "1"]).env("DISPLAY", "").env("WAYLAND_DISPLAY", "");
    assert!(run.exits(2).stderr.contains("--headless"));
}

#[test]
fn the_program_in_the_guide_s_picture_runs_to_its_end() {
    let program = concat!(env!("CARGO_MANIFEST_DIR"), "/../assets/showcase.bas");
    let screen = Home::new().headless([program]).until("464 - 664 - 6128").screen();
    assert!(screen.contains("YOUR BOARD"), "{screen}");
}
