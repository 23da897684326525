//! `--profile`.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Home, with_header};

/// `delay` takes 2 + 100 × 5 − 1 + 3 = 504 µs, and `thrice` 2 + 3 × 9 − 1 + 3 = 31 of its own.
const PROGRAM: &str = "
width   equ 8
        org $1000
start:  call thrice
        ld a,'*'
        call $BB5A
        call delay
        ld c,$C4
        call banked
        ld c,$C5
        call banked
done:   jr done
thrice: ld c,3
again:  call delay
        dec c
        jr nz,again
        ret
delay:  ld b,100
spin:   nop
        djnz spin
        ret
banked: ld b,$7F
        out (c),c
        ld hl,$C900
        ld (paged),hl
        jp paged
paged   equ $4000
";

/// The microseconds of each chain of calls in a speedscope file, by its routines' names.
fn chains(file: &[u8]) -> BTreeMap<String, u64> {
    let file: Value = serde_json::from_slice(file).unwrap();
    let (frames, profile) = (&file["shared"]["frames"], &file["profiles"][0]);
    assert_eq!([&profile["type"], &profile["unit"]], ["sampled", "microseconds"]);
    let name = |frame: &Value| frames[frame.as_u64().unwrap() as usize]["name"].as_str().unwrap();
    let chain = |sample: &Value| {
        sample.as_array().unwrap().iter().map(name).collect::<Vec<_>>().join(" > ")
    };
    let [samples, weights] =
        ["samples", "weights"].map(|key| profile[key].as_array().unwrap().iter());
    let chains: BTreeMap<_, _> =
        samples.map(chain).zip(weights.map(|weight| weight.as_u64().unwrap())).collect();
    assert_eq!(chains.values().sum::<u64>(), profile["endValue"]);
    chains
}

/// A routine's own time, total time and calls, from the table.
fn row(table: &str, routine: &str) -> [u64; 3] {
    let rows = table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let row = rows.into_iter().find(|row| row.get(5) == Some(&routine)).expect(table);
    [0, 2, 4].map(|column| row[column].parse().unwrap())
}

#[test]
fn routines_are_named_and_timed_exactly_on_either_firmware() {
    let free = Home::empty();
    for home in [Home::new(), free] {
        home.write("a.bin", with_header(2, 0x1000, 0x1000, &home.assemble(PROGRAM)));
        let options = ["a.bin", "--symbols", "pasmo.sym", "--profile", "a.json", "--break", "done"];
        let printed = home.headless(options).seconds(5).succeeds().stdout;
        assert_eq!(row(&printed, "delay"), [4 * 504, 4 * 504, 4]);
        assert_eq!(row(&printed, "thrice"), [31, 31 + 3 * 504, 1]);
        assert_eq!(row(&printed, "TXT_OUTPUT")[2], 1);

        let chains = chains(&home.read("a.json"));
        let ending = |end: &str| {
            let found = chains.iter().filter(|(chain, _)| chain.ends_with(end));
            found.map(|(_, &micros)| micros).collect::<Vec<_>>()
        };
        assert_eq!(ending("start > thrice"), [31]);
        assert_eq!(ending("start > thrice > delay"), [3 * 504]);
        assert_eq!(ending("start > banked > paged (&4000 bank 4)"), [4]);
        assert_eq!(ending("start > banked > paged (&4000 bank 5)"), [4]);
        assert!(chains.contains_key("(interrupt)"), "{chains:?}");
        // The firmware's own ROM lies over the program, and its restarts at small constants.
        let misnamed = |chain: &&String| chain.contains('+') || chain.contains("width");
        assert_eq!(chains.keys().find(misnamed), None);
    }
}

#[test]
fn the_total_is_the_time_of_the_run() {
    let home = Home::new();
    let run =
        home.headless(["--profile", "a.json", "--break", "txt_output if a == 'R'"]).seconds(5);
    let printed = run.succeeds().stdout;
    let total: u64 = chains(&home.read("a.json")).values().sum();
    assert!(printed.contains(&format!("MICROSECONDS={total}\n")), "{total} {printed}");
    assert!(printed.lines().last().unwrap().trim().starts_with(&format!("{total} 100.0%")));

    // A run ends with the instruction that reaches its time.
    home.headless(["--profile", "a.json"]).seconds(0.25).succeeds();
    let total: u64 = chains(&home.read("a.json")).values().sum();
    assert!((250_000..250_008).contains(&total), "{total}");
}

#[test]
fn a_profile_replaces_nothing_that_is_in_use() {
    let home = Home::new();
    home.write("a.sym", "start EQU 04000H\n");
    let refused = home.headless(["--symbols", "a.sym", "--profile", "a.sym"]).exits(2);
    assert!(refused.stderr.contains("both opened and to be overwritten"), "{refused:?}");
    assert!(home.headless(["--profile", "no/folder.json"]).exits(2).stderr.contains("no/folder"));
}
