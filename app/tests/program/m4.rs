//! The `m4` board: with its own ROM and Duke's examples from the corpus, and command by command.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Child;

use crate::support::{Home, Run, with_header};

/// Long enough that only `--until` ends a run which waits for the test.
const FOR_EVER: u32 = 1_000_000;

/// A home with M4ROM, and a folder `card`.
fn home_with_rom() -> Option<Home> {
    let home = Home::new();
    home.corpus("drivers/m4.rom")?;
    home.write("card/A long name.bas", "10 PRINT \"the answer is\";6*7\n");
    Some(home)
}

fn with_rom(home: &Home, network: &str) -> Run {
    home.headless(["--board", &format!("m4,rom=m4.rom,folder=card,network={network}")])
}

/// Sends commands with no ROM fitted. Each is a line of BASIC that leaves it in `c$`, and may call
/// line 900 to send it. `FN a(n)` is then byte `n` of the answer's data, and `FN s(n)` of the sockets'.
fn commands(home: &Home, settings: &str, lines: &[&str]) -> Run {
    let lines: Vec<_> =
        (100..).zip(lines).map(|(number, line)| format!("{number} {line}")).collect();
    let listing = format!(
        "10 MEMORY &3FFF:FOR a=&8000 TO &8014:READ b$:POKE a,VAL(\"&\"+b$):NEXT
         20 DATA 0E,06,CD,0F,B9,C5,21,00,E8,11,00,40,01,50,16,ED,B0,C1,C3,18,B9
         30 DEF FN a(n)=PEEK(&4003+n):DEF FN s(n)=PEEK(&5600+n):z$=CHR$(0)
         {}
         800 PRINT:PRINT \"do\";\"ne\":END
         900 OUT &FE00,0:OUT &FE00,c:OUT &FE00,&43
         910 FOR i=1 TO LEN(c$):OUT &FE00,ASC(MID$(c$,i)):NEXT:OUT &FC00,0:CALL &8000:c$=\"\":RETURN",
        lines.join("\n")
    );
    home.write("commands.bas", listing);
    home.headless(["commands.bas", "--board", &format!("m4,{settings}")])
}

/// A run that waits for the test, and is ended if the test fails first.
struct Waiting(Child);

impl Waiting {
    fn until(run: Run, text: &str) -> Self {
        Self(run.seconds(FOR_EVER).until(text).spawn())
    }

    fn succeeds(mut self) {
        assert!(self.0.wait().unwrap().success());
    }
}

impl Drop for Waiting {
    fn drop(&mut self) {
        let _ = self.0.kill();
    }
}

fn place_of_server(Waiting(child): &mut Waiting) -> String {
    let mut message = String::new();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut message).unwrap();
    message.trim().strip_prefix("listening on ").expect(&message).to_owned()
}

#[test]
fn its_own_rom_lists_loads_and_saves() {
    let Some(home) = home_with_rom() else { return };
    home.fiftyway(["disc", "new", "a.dsk"]).succeeds();
    for firmware in [&[][..], &["--firmware=builtin:free"]] {
        let keys = "LOAD\"alongn~1\nSAVE\"copy\",P:|DISC:|SD:CAT:RUN\"COPY\n";
        let screen = with_rom(&home, "off").args(firmware).types(keys).until("is 42").screen();
        assert!(
            screen.contains("ALONGN~1.BAS   1K") && screen.contains("COPY    .BAS"),
            "{screen}"
        );
        home.headless(["card/copy.bas"]).until("is 42").succeeds();
        std::fs::remove_file(home.path("card/copy.bas")).unwrap();
    }
}

#[test]
fn its_own_rom_enters_a_disc_image_and_runs_a_snapshot() {
    let Some(home) = home_with_rom() else { return };
    let long = [vec![0; 20_000], home.assemble("ld a,'*'\n call #BB5A\n jr $-5")].concat();
    home.write("stars.bin", with_header(2, 0x4000, 0x4000, &long));
    home.fiftyway(["disc", "new", "card/a.dsk"]).succeeds();
    home.fiftyway(["disc", "put", "card/a.dsk", "stars.bin"]).succeeds();
    with_rom(&home, "off").types("|CD,\"a.dsk\":RUN\"stars\n").until("*****").succeeds();
    home.headless(["--save-snapshot", "card/a.sna"]).types("a=6*7\n").seconds(3).succeeds();
    with_rom(&home, "off").types("|SNA,\"a.sna\"\n").until("a=6*7").succeeds();
}

#[test]
fn the_example_that_writes_and_reads_a_file_works() {
    let Some(home) = home_with_rom() else { return };
    home.write("card/wr-rd.bin", home.read(&home.corpus("drivers/m4-wr-rd.bin").unwrap()));
    with_rom(&home, "off").types("RUN\"wr-rd\n").until("Hello world!").succeeds();
    assert_eq!(home.read("card/TEST.ASC"), b"Hello world!\0");
}

#[test]
fn the_example_server_answers_a_client_on_loopback() {
    let Some(home) = home_with_rom() else { return };
    let mut server = home.read(&home.corpus("drivers/m4-tcpserv.bin").unwrap());
    // Its port may be in use here, so it is given zero, which is any free one.
    let bind = [0x38, 0x43, 0, 0, 0, 0, 0, 0x34, 0x12];
    let at = server.windows(bind.len()).position(|bytes| bytes == bind).unwrap();
    server[at + 7..][..2].fill(0);
    home.write("card/tcpserv.bin", server);
    let run = with_rom(&home, "loopback").types("RUN\"tcpserv\n");
    let mut child = Waiting::until(run, ">!");
    let place = place_of_server(&mut child);
    assert!(place.starts_with("127.0.0.1:"), "{place}");
    let mut client = TcpStream::connect(place).unwrap();
    for byte in *b"hi!" {
        let mut echo = [0];
        client.write_all(&[byte]).and_then(|()| client.read_exact(&mut echo)).unwrap();
        assert_eq!(echo, [byte]);
    }
    child.succeeds();
}

#[test]
fn a_file_is_changed_in_the_middle_and_described() {
    let home = Home::new();
    home.write("card/A long name.txt", "abcdef");
    let lines = [
        "c=1:c$=CHR$(&83)+\"ALONGN~1.TXT\"+z$:GOSUB 900:f$=CHR$(FN a(0)):PRINT FN a(0);FN a(1);",
        "c=5:c$=f$+CHR$(4)+z$+z$+z$:GOSUB 900:c=3:c$=f$+\"XYZ\":GOSUB 900",
        "c=7:c$=f$:GOSUB 900:PRINT FN a(0);:c=4:c$=f$:GOSUB 900:PRINT FN a(0);",
        "c=&16:c$=\"a long name.txt\"+z$:GOSUB 900:PRINT FN a(1);CHR$(FN a(16));CHR$(FN a(25));",
        "c=1:c$=CHR$(&81)+\"../commands.bas\"+z$:GOSUB 900:PRINT FN a(0);FN a(1);",
        "c=1:c$=CHR$(&86)+\"alongn~1.txt\"+z$:GOSUB 900:PRINT FN a(1)",
    ];
    let screen = commands(&home, "folder=card", &lines).until("done").screen();
    assert!(screen.contains(" 3  0  1  0  7 ~l 255  5  8"), "{screen}");
    assert_eq!(home.read("card/A long name.txt"), b"abcdXYZ");
}

#[test]
fn the_card_s_sectors_are_an_image_s() {
    let home = Home::new();
    home.write("card.img", [[1; 512], [2; 512]].concat());
    let lines = ["c=&14:c$=CHR$(1)+z$+z$+z$+CHR$(1):GOSUB 900:PRINT FN a(0);FN a(1);FN a(512)"];
    commands(&home, "image=card.img", &lines).until(" 0  2  2").succeeds();
}

#[test]
fn a_program_calls_a_server_only_once_the_user_allows_it() {
    let (home, server) = (Home::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let [low, high] = server.local_addr().unwrap().port().to_le_bytes();
    let connect = format!("c=&32:c$=s$+CHR$(1)+z$+z$+CHR$(127)+CHR$({low})+CHR$({high}):GOSUB 900");
    let lines = [
        "c=&31:GOSUB 900:s$=CHR$(FN a(0))",
        &connect,
        "IF FN a(0) THEN PRINT \"refused\":END",
        "WHILE FN s(18)=0:CALL &8000:WEND:c=&35:c$=s$+CHR$(9)+z$:GOSUB 900",
        "c=&34:c$=s$+CHR$(1)+z$+CHR$(FN a(3)+1):GOSUB 900:WHILE FN s(16)<>3:CALL &8000:WEND",
    ];
    let refused = commands(&home, "network=off", &lines).until("refused").succeeds();
    assert!(refused.stderr.contains("`network`"), "{}", refused.stderr);

    let child = Waiting::until(commands(&home, "network=loopback", &lines), "done");
    let (mut call, mut answer) = (server.accept().unwrap().0, [0]);
    call.write_all(b"A").and_then(|()| call.read_exact(&mut answer)).unwrap();
    drop(call);
    assert_eq!(&answer, b"B");
    child.succeeds();
}

#[test]
fn a_state_does_not_turn_the_network_on() {
    let home = Home::new();
    let lines = [
        "c=&31:GOSUB 900:c=&3A:c$=CHR$(1):GOSUB 900:PRINT \"wait\";\"ing\"",
        "WHILE FN s(16)=4:CALL &8000:WEND",
    ];
    commands(&home, "network=loopback", &lines)
        .until("waiting")
        .args(["--save-state", "a.fws"])
        .succeeds();
    let resume = |board| home.headless(["a.fws", "--board", board]).seconds(2);
    assert!(resume("m4,network=loopback").succeeds().stderr.contains("listening on 127.0.0.1:"));
    assert!(!resume("m4").until("done").succeeds().stderr.contains("listening"));
}

#[test]
fn a_download_goes_to_the_card_and_the_cpc_waits_for_it() {
    let (home, server) = (Home::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    home.write("card/other", "");
    let port = server.local_addr().unwrap().port();
    let get = format!("c=&20:c$=\"localhost:{port}/a/b.txt\"+z$:GOSUB 900");
    let run = commands(&home, "folder=card,network=loopback", &[&get]);
    let child = Waiting::until(run, "done");
    let mut call = BufReader::new(server.accept().unwrap().0);
    let head: Vec<_> =
        (&mut call).lines().map(Result::unwrap).take_while(|it| !it.is_empty()).collect();
    assert_eq!(head[0], "GET /a/b.txt HTTP/1.0");
    call.get_mut().write_all(b"HTTP/1.0 200 OK\r\nContent-Length: 4\r\n\r\nbody").unwrap();
    child.succeeds();
    assert_eq!(home.read("card/b.txt"), b"body");
}
