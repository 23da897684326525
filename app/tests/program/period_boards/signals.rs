//! `light-pen` and `parallel-link`.

use std::io::{BufRead, BufReader};

use super::{example, results, with};
use crate::support::Home;

/// R16 and R17, with the whole screen in one ink.
fn pen_address(x: u16, y: u16, ink: u8) -> i64 {
    let home = Home::new();
    let program = format!(
        "10 INK 0,{ink}:FOR i=1 TO 9:CALL &BD19:NEXT\n\
         20 OUT &BC00,16:h=INP(&BF00):OUT &BC00,17:PRINT h*256+INP(&BF00):INK 0,1"
    );
    results(&home, with(&home, &format!("light-pen,x={x},y={y}")), &program)[0]
}

#[test]
fn the_pen_latches_the_crtc_address_where_it_sees_light() {
    let origin = pen_address(200, 400, 26);
    assert_eq!(pen_address(360, 400, 26), origin + 10);
    assert_eq!(pen_address(200, 416, 26), origin + 40);
    assert_eq!(pen_address(200, 400, 0), 0);
}

#[test]
fn the_pen_example_finds_the_character_under_it() {
    // BASIC's screen starts at 64, 72 in a screenshot, and its characters are 16 pixels square.
    example(&Home::new(), "light-pen,x=216,y=208").until("Column 10 row  9").succeeds();
}

#[test]
fn the_pen_reads_the_same_whenever_the_machine_was_reset() {
    let home = Home::new();
    let keys = "key_delay 40000 40000 400000\nkey_output 'INK 0,26:FOR i=1 TO 99:NEXT:\
                OUT &BC00,17:PRINT \"at\"INP(&BF00)\\(RET)'\nwait 1000000";
    let reading = |reset: &str| {
        home.write("pen.csl", format!("{reset}\nwait 2000000\n{keys}"));
        let screen = with(&home, "light-pen,x=136,y=300").args(["--script", "pen.csl"]).screen();
        screen.lines().find(|line| line.starts_with("at ")).expect(&screen).to_owned()
    };
    let plain = reading("");
    for moment in [100_000, 100_021, 100_042] {
        assert_eq!(reading(&format!("wait {moment}\nreset soft")), plain, "reset at {moment}");
    }
}

#[test]
fn two_emulators_talk_over_the_link() {
    let home = Home::new();
    // Each runs as fast as it can, so one may wait a long time for the other.
    let end = |link: &str, name: &str, other: &str| {
        let listing = std::fs::read_to_string(super::asset("examples/parallel-link.bas")).unwrap();
        with(&home, &format!("parallel-link,link={link}"))
            .types(&format!("{}RUN\n", listing.replace("the CPC", name)))
            .seconds(1000)
            .until(&format!("Received: Hello from {other}"))
    };
    let mut listener = end("listen:0", "Ann", "Bob").spawn();
    let mut messages = BufReader::new(listener.stderr.take().unwrap()).lines();
    let listening = messages.next().unwrap().unwrap();
    let (_, port) = listening.split_once("127.0.0.1:").expect(&listening);
    end(&format!("connect:{port}"), "Bob", "Ann").succeeds();
    assert!(listener.wait().unwrap().success());
}

#[test]
fn a_link_to_nothing_is_busy_and_receives_nothing() {
    let home = Home::new();
    assert_eq!(results(&home, with(&home, "parallel-link"), "10 PRINT INP(&FBE0)"), [1]);
}
