//! Symbol files in the forms that assemblers write, and the language of conditions.

use fiftyway_core::debug::{Bank, Breakpoint, Symbols};
use fiftyway_core::{Config, Firmware, Machine, Snapshot};

fn machine() -> Machine {
    Machine::new(Config::default(), Firmware::new(&[0x34, 0x12], &[], &[]))
}

fn snapshot_with(chunks: &[(&[u8], &[u8])]) -> Symbols {
    let mut file = machine().snapshot().to_bytes();
    for (name, data) in chunks {
        file.extend([name, &(data.len() as u32).to_le_bytes()[..], data].concat());
    }
    Symbols::of_snapshot(&Snapshot::parse(&file).unwrap()).unwrap()
}

#[test]
fn each_assembler_s_file_gives_the_same_labels() {
    let files = [
        "00000000\tEQU 04002H\nstart\t\tEQU 04000H\nstart.loop EQU 0BEEFH\n",
        "; sjasmplus\nminus: EQU 0xFFFFFFFF\nstart: EQU 0x00004000\nstart.loop: EQU 0x0000BEEF\n",
        "START #4000 B0 L\nSTART.LOOP #BEEF B0 L\n",
        "START #4000 B0\nSTART.LOOP #BEEF B0\n",
        "START #4000\nSTART.LOOP #BEEF\n",
        "0:4000 START\n0:BEEF START.LOOP\n",
        "label START 16384 1;label START.LOOP 48879 2;comz 16384 1 a remark;",
        "start = $4000 ; by hand\n\n  start.loop equ 48879",
    ];
    for file in files {
        let symbols = Symbols::parse(file).unwrap();
        let found = ["start", "Start.Loop"].map(|name| machine().evaluate(name, &symbols).unwrap());
        assert_eq!((found, symbols.labels().len()), ([0x4000, 0xBEEF], 2), "{file}");
    }
}

#[test]
fn a_bad_line_is_named() {
    for file in ["a EQU 1\nld a,(hl)\n", "a EQU 1\nb EQU C000\n", "a EQU 1\n05:0000 paged\n"] {
        assert!(Symbols::parse(file).unwrap_err().to_string().starts_with("line 2"), "{file}");
    }
    assert!(Symbols::parse("; nothing\n").is_err());
}

#[test]
fn a_label_belongs_to_its_bank_and_its_case() {
    let symbols = Symbols::parse("loop #4000 B0 L\nLOOP #4000 B5 L\nSIZE #4000 B0 A\n").unwrap();
    let names = [1, 5].map(|bank| symbols.at(0x4000, Bank::Ram(bank)).unwrap().0);
    assert_eq!(names, ["loop", "LOOP"]);
    let stops =
        |name, bank| Breakpoint::parse(name, &symbols).unwrap().marks(0x4000, Bank::Ram(bank));
    assert_eq!([stops("loop", 1), stops("LOOP", 1), stops("LOOP", 5)], [true, false, true]);
}

#[test]
fn the_firmware_s_calls_are_where_its_guide_says() {
    let calls = [
        ("KL_L_ROM_ENABLE", 0xB906),
        ("KM_BREAK_EVENT", 0xBB4B),
        ("txt_output", 0xBB5A),
        ("TXT_SWAP_STREAMS", 0xBBB7),
        ("GRA_WR_CHAR", 0xBBFC),
        ("SCR_VERTICAL", 0xBC62),
        ("CAS_CHECK", 0xBCA4),
        ("SOUND_T_ADDRESS", 0xBCC5),
        ("KL_TIME_SET", 0xBD10),
        ("MC_WAIT_FLYBACK", 0xBD19),
        ("KL_BANK_SWITCH", 0xBD5B),
        ("KM_SCAN_KEYS", 0xBDF4),
    ];
    for (name, address) in calls {
        assert_eq!(machine().evaluate(name, &Symbols::default()), Ok(address), "{name}");
    }
}

#[test]
fn a_remu_chunk_gives_labels_and_every_kind_of_breakpoint() {
    let remu = "brk 16388 0;brk 16385 5;brk 64 0;rombrk 49158 7;romlabel BOOT 0 256;alias LEN 40;\
        acebreak MEM,WRITE,STOP,addr=49152,mask=65535,size=40,value=0,valmask=0,name=x,condition=,step=0;\
        acebreak MEM,RW,WATCH,addr=1,mask=65535,size=1,value=0,valmask=0,name=x,condition=,step=0;\
        acebreak IO,WRITE,STOP,addr=32512,mask=65280,size=1,value=84,valmask=255,name=\"ink\",condition=\"A==5\",step=0;";
    let symbols = snapshot_with(&[(b"REMU", remu.as_bytes()), (b"BRKS", &[4, 0x40, 0, 0, 0])]);
    let expected = [
        "&4004",
        "&4001 bank 5",
        "&0040 if bank >= 0",
        "&C006 rom 7",
        "write &C000..&C027",
        "out &7F00 mask &FF00 if value & &FF == &54 and (A==5)",
    ];
    assert_eq!(symbols.breakpoints(), expected);
    assert!(expected.iter().all(|text| Breakpoint::parse(text, &symbols).is_ok()));
    let boot = Breakpoint::parse("boot", &symbols).unwrap();
    assert!(boot.marks(0, Bank::LowerRom) && !boot.marks(0, Bank::Ram(0)));
}

#[test]
fn the_older_chunks_are_read_too() {
    let symbols = snapshot_with(&[
        (b"SYMB", b"\x05START\0\0\0\0\0\0\x40\x01"),
        (b"BRKS", &[4, 0x40, 0, 0, 0]),
    ]);
    assert!(symbols.labels().eq([("START", 0x4001)]));
    assert_eq!(symbols.breakpoints(), ["&4004"]);
}

#[test]
fn expressions_have_their_usual_values() {
    let (mut machine, symbols) = (machine(), Symbols::parse("base EQU 100H").unwrap());
    machine.cpu_mut().set_af(0x2A41);
    machine.cpu_mut().alt_hl = 7;
    let cases = [
        ("1 + 2*3 - 8/4", 5),
        ("&10+#10+$10+0x10+10h+%10", 82),
        ("a == '*' and zf and not sf", 1),
        ("not a == 1", 1),
        ("f & 1 == 1", 1),
        ("a&&0 || a&3 = 2", 1),
        ("HL' << 1 | 1", 15),
        ("[1] + peek(0) + word[base - 256]", 0x12 + 0x34 + 0x1234),
        ("-(1/0) <> ~-1", 0),
    ];
    for (text, value) in cases {
        assert_eq!(machine.evaluate(text, &symbols).unwrap(), value, "{text}");
    }
}

#[test]
fn a_mistake_is_explained() {
    let symbols = Symbols::parse("read EQU 1\nin EQU 2").unwrap();
    let cases = [
        ("mian", "there is no label `mian`"),
        ("C000", "hexadecimal is written &C000"),
        ("&10000", "from 0 to 65535"),
        ("write 9..1", "ends before it begins"),
        ("0 if (a", "expected `)` at the end"),
        ("0 bank 99", "from 0 to 35"),
        ("out 1 rom 7", "expected the end at `rom 7`"),
        ("", "expected a number or a label"),
        (&"(".repeat(9999), "longer than"),
    ];
    for (text, cause) in cases {
        let error = Breakpoint::parse(text, &symbols).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    for text in ["read", "in + 1", "read if a", "read read"] {
        assert!(Breakpoint::parse(text, &symbols).is_ok(), "{text}");
    }
}

/// Cut from what SDCC 4.2 wrote for one C file, linked at &4000.
#[test]
fn sdcc_s_three_files_and_caprice32_s_give_the_label() {
    let map = "\x0CASxxxx Linker V03.00 + NoICE + sdld,  page 1.\nHexadecimal  [32-Bits]\n\
               _CODE     00004000    00000010 =          16. bytes (REL,CON)\n\
               00004006  G$main$0$0     m\n  00004006  _main     m\n  00008000  _count  m\n\
               _CODE = 0x4000\n";
    let noi = "DEF l__CODE 0x10\nDEF G$main$0$0 0x4006\nDEF _main 0x4006\nDEF _count 0x8000\nLOAD m.ihx\n";
    let sym = "ASxxxx Assembler V02.00 + NoICE + SDCC mods, page 1.\n  .__.ABS.  =  000000 G\n\
               1 _count  000000 GR\n  1 _loc  000002 R\n  0 _main  000006 GR\n\
               0 _CODE  size  10  flags  0\n  1 _DATA  size  3  flags  0\n";
    let labels = |text: &str| {
        let symbols = Symbols::parse(text).unwrap();
        symbols.labels().map(|(name, at)| format!("{name} {at:04X}")).collect::<Vec<_>>().join(" ")
    };
    for text in [map, noi, "al  $4006 ._main\nal C:8000 ._count\nb $4006\n"] {
        assert_eq!(labels(text), "_main 4006 _count 8000");
    }
    assert_eq!(labels(&format!("{noi}{sym}")), "_main 4006 _count 8000 _loc 8002");
    assert!(Symbols::parse(sym).unwrap_err().to_string().contains(".noi or .map"));
    assert_eq!(labels(&sym.replace("10  flags  0", "10  flags  8")), "_main 0006");
}
