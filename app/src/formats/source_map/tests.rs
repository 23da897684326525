//! The listings and records here are cut from what RASM 3.2.7, sjasmplus 1.23.1 and SDCC 4.2 wrote.

use super::*;

const RASM: &str = include_str!("../../../tests/editor/programs/rasm/main.map");
const SLD: &str = include_str!("../../../tests/editor/programs/sjasmplus/main.sld");

fn parse(text: &str, files: &[(&str, &str)]) -> SourceMap {
    let mut open = |name: &str| files.iter().find(|file| file.0 == name).map(|file| file.1.into());
    SourceMap::parse(text, &mut open).unwrap().unwrap()
}

fn place(map: &SourceMap, address: u16, bank: Bank) -> String {
    let line = map.at(address, bank).map(|span| span.line);
    line.map_or("-".into(), |line| format!("{}:{}", map.path(line.file).display(), line.number))
}

fn places(map: &SourceMap, addresses: impl IntoIterator<Item = u16>) -> String {
    let place = |address| place(map, address, Home::Ram.example(address));
    addresses.into_iter().map(place).collect::<Vec<_>>().join(" ")
}

fn listing(rows: &str) -> String {
    format!("Pre-processing [a]\nBnk|Real|Logic  Bytecode  [Time] Assembly\n{rows}")
}

#[test]
fn one_address_has_a_line_for_each_bank() {
    for (text, lines) in [(RASM, [30, 34, 38]), (SLD, [39, 31, 35])] {
        let map = parse(text, &[]);
        let found = [1, 5, 6].map(|bank| place(&map, 0x4001, Bank::Ram(bank)));
        assert_eq!(found, lines.map(|line| format!("main.asm:{line}")));
        assert_eq!(place(&map, 0x4000, Bank::Ram(4)), "-");
        let (_, texts) = map.breakpoints(Line { file: 0, number: lines[1] - 1 }).unwrap();
        assert_eq!(texts, ["&4000 bank 5"]);
    }
}

#[test]
fn a_line_of_a_macro_has_a_place_for_each_use() {
    let map = parse(SLD, &[]);
    let count = |number| map.breakpoints(Line { file: 0, number }).unwrap().1.len();
    assert_eq!([44, 45, 49, 11].map(count), [3, 3, 1, 1]);
}

#[test]
fn rasms_line_for_an_instruction_of_one_word_is_put_right() {
    let source =
        "macro two\n nop\n nop\nmend\n org #4000\n di\n\n /* ei\n */ ; ei\n exx : exx\n two\n two
 nop\n include \"lib/b\"\n ret\n repeat 2\n ldi\n ldi\n rend";
    let text = listing(
        "       MACRO TWO
000|4000     | F3          [01]     DI                             (L5:a)
000|4001     | D9          [01]     EXX                            (L6:a)
000|4002     | D9          [01]     EXX                            (L10:a)
; Macro TWO expansion with 0 parameter
000|4003     | 00          [01]     NOP                            (L10:a)
000|4004     | 00          [01]     NOP                            (L11:a)
; Macro TWO expansion with 0 parameter
000|4005     | 00          [01]     NOP                            (L11:a)
000|4006     | 00          [01]     NOP                            (L12:a)
000|4007     | 00          [01]     NOP                            (L12:a)
000|4008     | 17          [01]     RLA                            (L13:a)
000|4009     | C9          [03]     RET                            (L1:./lib/b)
000|400A     | ED A0       [05]     LDI                            (L16:a)
000|400C     | ED A0       [05]     LDI                            (L17:a)
000|400E     | ED A0       [05]     LDI                            (L16:a)",
    );
    let map = parse(&text, &[("a", source), ("lib/b", " rla")]);
    assert_eq!(
        places(&map, (0x4000..=0x400A).chain([0x400C, 0x400E])),
        "a:6 a:10 a:10 a:11 a:11 a:12 a:12 a:13 lib/b:1 a:15 a:17 a:18 a:17"
    );
}

#[test]
fn rasms_roms_moved_code_and_long_data_are_where_they_run() {
    let text = listing(
        "       BUILDSNA
       BANK  0
000|1000|A000| DB 00       [03]     IN A,(0)                       (L3:a)
000|1002     | 48 65 6C 6C
000|1006     | 6F          [05]     DB \"Hello\"                     (L4:a)
       LZCLOSE
000|1007     | 06 00       [02]     LD B,3                         (L6:a)
       BANK  18
012|4000     | 06 00       [02]     LD B,3                         (L8:a)
       ROMBANK  7
001|C000     | 06 00       [02]     LD B,3                         (L9:a)",
    );
    let map = parse(&text, &[]);
    assert_eq!(places(&map, [0xA001, 0x1000, 0x1002, 0x1006, 0x1007, 0xC000]), "a:3 - a:4 a:4 - -");
    assert_eq!(place(&map, 0x4000, Bank::Ram(18)), "a:8");
    assert_eq!(map.breakpoints(Line { file: 0, number: 9 }).unwrap().1, ["&C000 rom 7"]);
}

const CDB: &str =
    "M:m\nF:G$main$0_0$0({2}DF,SV:S),C,0,0,0,0,0\nL:G$main$0$0:4000\nL:C$m.c$3$0_0$2:4000
L:A$m$2:4000\nL:A$m$4:4003\nL:A$m$5:4004\nL:C$m.c$6$1_0$2:4006\nL:C$m.c$7$1_0$2:4006\nL:A$m$6:4006";

#[test]
fn a_line_of_c_whose_record_was_lost_is_found_in_the_compilers_assembly() {
    assert_eq!(places(&parse(CDB, &[]), [0x4002, 0x4004, 0x4006, 0x4007]), "m.c:3 m.c:3 m.c:7 -");
    let map =
        parse(CDB, &[("m.asm", ";src/m.c:3: f();\n call _f\n;src/m.c:4: x = a ? 1: 2;\n pop hl")]);
    assert_eq!(places(&map, [0x4002, 0x4004, 0x4006]), "src/m.c:3 src/m.c:4 src/m.c:7");
    let (line, texts) = map.breakpoints(Line { file: 0, number: 5 }).unwrap();
    assert_eq!((line.number, texts), (6, vec!["&4006 if bank >= 0".into()]));
}

#[test]
fn code_of_no_stated_bank_leaves_a_bank_to_code_that_has_one() {
    let (main, mut overlay) = (parse(CDB, &[]), parse(&CDB.replace("m.c", "o.c"), &[]));
    overlay.move_to(Bank::Ram(5));
    let map = SourceMap::join([&overlay, &main]);
    let found = [Bank::Ram(1), Bank::Ram(5), Bank::LowerRom].map(|bank| place(&map, 0x4000, bank));
    assert_eq!(found, ["m.c:3", "o.c:3", "-"]);
    assert_eq!(map.breakpoint(0x4000, Home::Ram), "&4000 if bank >= 0 and bank != 5");
}

#[test]
fn a_refusal_says_what_is_wrong() {
    let refusal = |text| SourceMap::parse(text, &mut |_| None).unwrap_err().to_string();
    assert!(refusal("|SLD.data.version|1\n").contains("DEVICE"));
    assert!(refusal("|SLD.data.version|2\n").contains("version 2"));
    assert!(refusal("|SLD.data.version|1\na.asm|3||0|2").starts_with("line 2, `a.asm|3||0|2`"));
    assert!(refusal("M:main\n").contains("--debug"));
    assert!(SourceMap::parse("M: EQU 0x4000", &mut |_| None).unwrap().is_none());
}
