//! `fiftyway firmware`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use crate::support::{Home, Run, corpus_folder, firmware_folder, zip};

const STANDARD_FILES: [&str; 4] = ["cpc464.rom", "cpc664.rom", "cpc6128.rom", "amsdos.rom"];

/// A home whose firmware files have their usual names, whatever those of the tester are.
fn standard_home() -> Option<Home> {
    let home = Home::empty();
    home.fiftyway(["firmware", "import"]).args([firmware_folder()?]).succeeds();
    Some(home)
}

/// The line of `firmware list` about the ROM with this CRC-32.
fn listed(home: &Home, crc32: &str) -> String {
    let list = home.fiftyway(["firmware", "list"]).succeeds().stdout;
    list.lines().find(|line| line.contains(crc32)).unwrap_or_default().to_owned()
}

/// Serves the standard files on loopback, each after `tamper` has seen it.
fn fetch_from_own_server(source: &Home, home: &Home, tamper: fn(&str, &mut Vec<u8>)) -> Run {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/rom/", listener.local_addr().unwrap());
    let files = STANDARD_FILES.map(|name| (name, source.read(&format!("firmware/{name}"))));
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let request: String = lines.take_while(|line| !line.is_empty()).collect();
            let asked = |name| request.starts_with(&format!("GET /rom/{name} "));
            let (mut status, mut body) = ("404 Not Found", Vec::new());
            if let Some((name, bytes)) = files.iter().find(|(name, _)| asked(name)) {
                (status, body) = ("200 OK", bytes.clone());
                tamper(name, &mut body);
            }
            let head = format!("HTTP/1.1 {status}\r\nConnection: close\r\n\r\n");
            stream.write_all(&[head.as_bytes(), &body].concat()).unwrap();
        }
    });
    home.fiftyway(["firmware", "fetch"]).env("FIFTYWAY_FIRMWARE_URL", address).env("NO_PROXY", "*")
}

#[test]
fn an_empty_home_lists_what_is_missing_and_what_to_do() {
    let output = Home::empty().fiftyway(["firmware", "list"]).succeeds();
    assert_eq!(output.stdout.matches("missing").count(), 9);
    assert!(output.stderr.contains("fiftyway firmware fetch"));
}

#[test]
fn fetch_installs_what_a_server_offers() {
    let Some(source) = standard_home() else { return };
    let home = Home::empty();
    let output = fetch_from_own_server(&source, &home, |_, _| ()).succeeds();
    assert!(output.stderr.contains("without the Multiface"), "{output:?}");
    for name in STANDARD_FILES.map(|name| format!("firmware/{name}")) {
        assert_eq!(home.read(&name), source.read(&name), "{name}");
    }
}

#[test]
fn fetch_installs_nothing_if_one_byte_is_wrong() {
    let Some(source) = standard_home() else { return };
    let home = Home::empty();
    let tamper = |name: &str, bytes: &mut Vec<u8>| bytes[0x3000] ^= u8::from(name == "cpc664.rom");
    let error = fetch_from_own_server(&source, &home, tamper).exits(2).stderr;
    assert!(error.contains("cpc664.rom") && error.contains("checksum"), "{error}");
    assert_eq!(fs::read_dir(home.path("firmware")).unwrap().count(), 0);
}

#[test]
fn import_knows_halves_by_content_in_folders_and_archives() {
    let Some(source) = standard_home() else { return };
    let whole = source.read("firmware/cpc6128.rom");
    let (os, basic) = whole.split_at(0x4000);
    let home = Home::empty();
    home.write("other/deep/lower.bin", os);
    home.write("other/cpc464.rom", vec![0; 0x8000]);
    home.write("other/set", zip(&[("../../UPPER", basic)]));

    home.fiftyway(["firmware", "import", "other"]).succeeds();
    assert_eq!(home.read("firmware/cpc6128.rom"), whole);
    assert!(listed(&home, "ca6af63d").ends_with("cpc6128.rom"));
    assert!(listed(&home, "815752df").ends_with("missing"));
}

#[test]
fn import_keeps_a_file_that_has_the_usual_name() {
    let home = Home::empty();
    home.write("firmware/amsdos.rom", "my own");
    let Some(firmware) = firmware_folder() else { return };
    home.fiftyway(["firmware", "import"]).args([firmware]).succeeds();
    assert_eq!(home.read("firmware/amsdos.rom"), b"my own");
    assert!(listed(&home, "1fe22ecd").ends_with("amsdos-2.rom"));
}

#[test]
fn import_names_a_path_that_is_of_no_use() {
    let home = Home::empty();
    home.write("letter.txt", "Dear Sir");
    home.write("cut.zip", b"PK\x03\x04");
    for name in ["letter.txt", "cut.zip", "absent"] {
        assert!(home.fiftyway(["firmware", "import", name]).exits(2).stderr.contains(name));
    }
}

#[test]
fn national_firmware_is_known_too() {
    let Some(corpus) = corpus_folder() else { return };
    let home = Home::empty();
    home.fiftyway(["firmware", "import"]).args([corpus.join("firmware")]).succeeds();
    assert_eq!(fs::read_dir(home.path("firmware")).unwrap().count(), 10);
    assert!(listed(&home, "cdb86700").starts_with("French CPC 6128 OS"));
}

#[test]
fn the_basic_of_another_model_is_a_warning() {
    let Some(home) = standard_home() else { return };
    home.write("basic.rom", &home.read("firmware/cpc6128.rom")[0x4000..]);
    let said = |model| {
        home.headless(["--firmware", "basic.rom", "--model", model]).seconds(0).succeeds().stderr
    };
    assert!(said("464").contains("6128's BASIC may not run with the CPC 464's OS"));
    assert_eq!(said("6128"), "");
}
