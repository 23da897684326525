//! The `serial` board, against a terminal at the far end of each kind of stream.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use crate::support::Home;

/// Starts the example, and returns what follows these words in the program's first message.
fn start(home: &Home, stream: &str, words: &str) -> (Child, String) {
    home.write("serial.bas", include_str!("../../../assets/examples/serial.bas"));
    let run = home.headless(["--board", &format!("serial,a={stream}"), "serial.bas"]);
    let mut child = run.seconds(3600).until("Call ended").spawn();
    let rest = words_after(&mut child, words);
    (child, rest)
}

fn words_after(child: &mut Child, words: &str) -> String {
    let mut message = String::new();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut message).unwrap();
    message.trim().strip_prefix(words).expect(&message).to_owned()
}

fn converse(line: impl Read + Write, mut child: Child) {
    let mut line = BufReader::new(line);
    for (said, answer) in [("", "Hello from the CPC"), ("is anybody there?\r", "IS ANYBODY THERE?")]
    {
        line.get_mut().write_all(said.as_bytes()).unwrap();
        let mut heard = String::new();
        line.read_line(&mut heard).unwrap();
        assert_eq!(heard, format!("{answer}\r\n"));
    }
    line.get_mut().write_all(b"bye\r").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_terminal_talks_to_the_cpc_over_tcp_on_loopback() {
    let home = Home::new();
    let (child, address) = start(&home, "listen:0", "listening on ");
    assert!(address.starts_with("127.0.0.1:"), "{address}");
    converse(TcpStream::connect(address).unwrap(), child);
}

#[cfg(unix)]
#[test]
fn a_terminal_talks_to_the_cpc_through_a_pseudo_terminal() {
    let home = Home::new();
    let (child, device) = start(&home, "pty", "the pseudo-terminal is ");
    converse(std::fs::File::options().read(true).write(true).open(device).unwrap(), child);
}

#[test]
fn characters_take_their_time_on_the_line() {
    let home = Home::new();
    // 2 MHz / 1250 / 16 is 100 baud, so 30 characters of 10 bits take 3 s: 901 ticks of TIME.
    home.write(
        "slow.bas",
        "10 OUT &FBDF,&B6:OUT &FBDE,&E2:OUT &FBDE,4
         20 OUT &FADF,4:OUT &FADF,&44:OUT &FADF,5:OUT &FADF,&68
         30 FOR i=1 TO 33:WAIT &FADF,4:OUT &FADE,64+i:IF i=3 THEN t=TIME
         40 NEXT:t=TIME-t:PRINT \"ticks\";t;\"end\"",
    );
    let screen = home.headless(["--board", "serial,b=sent", "slow.bas"]).until(" end").screen();
    let ticks = screen
        .lines()
        .find_map(|line| line.strip_prefix("ticks ")?.split(' ').next()?.parse::<i32>().ok());
    assert!((ticks.unwrap() - 901).abs() <= 2, "{screen}");
    assert!(home.read("sent").starts_with(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
}

/// Sets channel A to 9,600 baud and 8N1, with this WR3.
fn channel_a(wr3: &str) -> String {
    format!(
        "10 OUT &FBDF,&36:OUT &FBDC,13:OUT &FBDC,0:OUT &FBDF,&76:OUT &FBDD,13:OUT &FBDD,0
         20 OUT &FADD,4:OUT &FADD,&44:OUT &FADD,3:OUT &FADD,{wr3}:OUT &FADD,5:OUT &FADD,&EA\n"
    )
}

#[test]
fn with_auto_enables_a_character_waits_for_cts() {
    let home = Home::new();
    let send = "30 OUT &FADC,65:FOR i=1 TO 100:NEXT:PRINT \"RR0 \";HEX$(INP(&FADD),2)";
    home.write("send.bas", channel_a("&E1") + send);
    for (board, status) in [("serial", "RR0 00"), ("serial,a=sent", "RR0 2C")] {
        home.headless(["--board", board, "send.bas"]).seconds(5).until(status).succeeds();
    }
    assert_eq!(home.read("sent"), b"A");
}

#[test]
fn dcd_falls_when_the_caller_hangs_up() {
    let home = Home::new();
    // The receiver is never enabled, so nothing but the line itself can tell.
    let watch = "30 WAIT &FADD,8:OUT &FADC,33:WHILE INP(&FADD) AND 8:WEND:PRINT \"Hung up\"";
    home.write("watch.bas", channel_a("0") + watch);
    let run = home.headless(["--board", "serial,a=listen:0", "watch.bas"]);
    let mut child = run.seconds(600).until("Hung up").spawn();
    let address = words_after(&mut child, "listening on ");
    TcpStream::connect(address).unwrap().read_exact(&mut [0]).unwrap();
    assert!(child.wait().unwrap().success());
}

/// The PlayCity's timer is in service when the DART, which is higher in the rack, interrupts it.
#[test]
fn reti_ends_only_the_highest_service_on_the_daisy_chain() {
    let home = Home::new();
    let program = "
        di
        ld sp,&8000
        ld hl,ignore
        ld (&40FF),hl
        ld hl,dart
        ld (&4020),hl
        ld hl,timer
        ld (&4044),hl
        ld a,&40
        ld i,a
        im 2
        ld hl,setup
        ld d,16
next:   ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        inc b
        outi
        dec d
        jr nz,next
        ld bc,&FADC
        ld a,'a'
        ld e,0
        ei
        jr $
timer:  out (c),a           ; a letter for each service, the first of which never ends
        inc a
        ei
        jr $
dart:   inc c
        ld d,&28            ; the transmitter's interrupt is cleared
        out (c),d
        dec c
        inc e
        bit 0,e
        jr z,done
        ld d,'!'
        out (c),d
done:   ei
        reti
ignore: ei
        ret
setup:  db &DF,&FB,&36, &DC,&FB,13, &DC,&FB,0, &DF,&FA,2, &DF,&FA,&20
        db &DD,&FA,4, &DD,&FA,&44, &DD,&FA,1, &DD,&FA,2, &DD,&FA,5, &DD,&FA,&68
        db &80,&F8,&40, &82,&F8,&A7, &82,&F8,100, &DF,&FA,1, &DF,&FA,0";
    home.write("os.rom", home.assemble(program));
    let sent_with = |boards: [&str; 2]| {
        let run = home.headless(["--firmware", "os.rom"]).args(boards);
        run.seconds(0.1).succeeds();
        home.read("sent")
    };
    assert_eq!(sent_with(["--board=serial,a=sent", "--board=playcity"]), b"a!");
    // The other way round, the timer's service shuts the DART out.
    assert_eq!(sent_with(["--board=playcity", "--board=serial,a=sent"]), b"a");
}

#[test]
fn a_mistyped_address_is_not_taken_for_a_file() {
    let home = Home::new();
    for board in ["serial,a=6128", "serial,a=localhost:6128", "serial,a=lisen:6128"] {
        let said = home.headless(["--board", board]).seconds(0).exits(2).stderr;
        assert!(said.contains("listen:6128 or connect:6128"), "{said}");
    }
    home.headless(["--board", "serial,a=./6128"]).seconds(0).succeeds();
    assert!(home.path("6128").is_file());
}

#[test]
fn a_message_is_sent_by_mode_2_interrupts() {
    let home = Home::new();
    let program = r#"
        di
        ld sp,&8000
        ld hl,ignore        ; the Gate Array's interrupts find &FF on the bus
        ld (&40FF),hl
        ld hl,send          ; vector &20, with channel A's empty buffer as its status
        ld (&4028),hl
        ld a,&40
        ld i,a
        im 2
        ld hl,setup
        ld d,11
next:   ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ld a,(hl)
        inc hl
        out (c),a
        dec d
        jr nz,next
        ld bc,&FADD
        ld a,5
        out (c),a
        ld a,&68
        out (c),a
        ld bc,&FADC
        ld a,'>'
        out (c),a
        ei
        jr $
send:   ld a,(hl)
        or a
        jr z,ignore         ; no RETI, so there will be no more
        inc hl
        out (c),a
        ei
        reti
ignore: ei
        ret
setup:  db &DF,&FB,&36, &DC,&FB,13, &DC,&FB,0
        db &DF,&FA,2, &DF,&FA,&20, &DF,&FA,1, &DF,&FA,4
        db &DD,&FA,4, &DD,&FA,&44, &DD,&FA,1, &DD,&FA,2
        db "By interrupt",0"#;
    home.write("os.rom", home.assemble(program));
    home.headless(["--firmware", "os.rom", "--board", "serial,a=sent"]).seconds(0.1).succeeds();
    assert_eq!(home.read("sent"), b">By interrupt");
}
