//! The program is killed while the CPC saves one file after another.

use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::{cpmtools, home_with_disc};
use crate::support::Home;

/// The saves take turns with this many names.
const NAMES: u16 = 8;
/// Each save holds its number at both ends, and is reported on the parallel link when it is done.
const SAVER: &str = "\
10 MEMORY &3FFF:OPENOUT \"X\":MEMORY HIMEM-1:CLOSEOUT
20 FOR n=0 TO 30000
30 FOR a=&4000 TO &4BB6 STEP &BB6:POKE a,n MOD 256:POKE a+1,n\\256:NEXT
40 SAVE \"F\"+HEX$(n MOD 8),B,&4000,3000
50 t$=STR$(n)+CHR$(10):FOR i=1 TO LEN(t$)
60 OUT &FBE1,ASC(MID$(t$,i)):OUT &FBE0,2:OUT &FBE0,3
70 NEXT i,n
";

/// Runs [`SAVER`], and kills it `delay` after its first save. Returns the numbers of the saves that
/// had finished more than a second before.
fn kill_while_saving(home: &Home, delay: Duration) -> Vec<u16> {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let board = format!("parallel-link,link=connect:{}", listener.local_addr().unwrap());
    home.write("saver.bas", SAVER);
    home.fiftyway(["disc", "put", "a.dsk", "saver.bas", "--text"]).succeeds();
    let mut child = home.headless(["a.dsk", "--board", &board]).seconds(100_000).spawn();

    let (report, reports) = mpsc::channel();
    thread::spawn(move || {
        for line in BufReader::new(listener.accept().unwrap().0).lines().map_while(Result::ok) {
            let _ = report.send((Instant::now(), line));
        }
    });
    let first = reports.recv_timeout(Duration::from_mins(2));
    thread::sleep(delay);
    let killed = Instant::now();
    child.kill().unwrap();
    child.wait().unwrap();

    let reports = [first.expect("nothing was saved")].into_iter().chain(reports);
    let due = reports.filter(|&(at, _)| killed - at > Duration::from_secs(1));
    due.map(|(_, line)| line.trim().parse().unwrap()).collect()
}

/// The number of the save in a file, as cpmtools reads it. The file must be whole.
fn number_in(home: &Home, name: &str) -> Option<u16> {
    let file = std::fs::read(home.path(name)).ok()?;
    let (start, end) = (&file[128..130], &file[128 + 2998..128 + 3000]);
    assert_eq!(start, end, "{name} is torn");
    Some(u16::from_le_bytes([start[0], start[1]]))
}

/// Returns how many saves had to be in the image.
fn check_one_kill(delay: Duration) -> usize {
    let home = home_with_disc();
    let due = kill_while_saving(&home, delay);
    home.fiftyway(["disc", "list", "a.dsk"]).succeeds();
    cpmtools(&home, "cpmcp", &["a.dsk", "0:*.*", "."]);
    for &number in due.iter().rev().take(NAMES.into()) {
        // For a moment in each save, AMSDOS has the last version only as a backup.
        let names = ["bin", "bak"].map(|extension| format!("f{}.{extension}", number % NAMES));
        let newest = names.iter().filter_map(|name| number_in(&home, name)).max();
        assert!(newest >= Some(number), "save {number} is lost after {delay:?}: found {newest:?}");
    }
    due.len()
}

#[test]
fn a_kill_loses_no_save_that_is_a_second_old() {
    assert!(check_one_kill(Duration::from_millis(1500)) > 0);
}

#[test]
#[ignore = "takes about three minutes"]
fn nor_do_a_hundred_kills() {
    let mut chance = fastrand::Rng::with_seed(100);
    let delays = (0..100).map(|_| 0.1 + 2.4 * chance.f64());
    let due: usize = delays.map(|delay| check_one_kill(Duration::from_secs_f64(delay))).sum();
    println!("{due} saves were more than a second old when their process was killed");
    assert!(due > 0);
}
