//! `ram-expansion`, `sideways-ram` and `rom-box`.

use crate::support::Home;

#[test]
fn basic_finds_each_size_of_ram_expansion() {
    let home = Home::new();
    home.write("count.bas", include_str!("../../../assets/examples/ram-expansion.bas"));
    for (model, size, found) in [
        ("464", "", 0),
        ("6128", "", 64),
        ("464", "64", 64),
        ("664", "256", 256),
        ("6128", "512", 512),
        ("464", "1024", 1024),
        ("6128", "2048", 2048),
        ("6128", "4096", 4096),
    ] {
        let board = (!size.is_empty()).then(|| format!("--board=ram-expansion,size={size}"));
        let run = home.headless(["--model", model, "count.bas"]).args(board).seconds(20);
        run.until(&format!("Extra RAM: {found} K")).succeeds();
    }
}

/// As Kevin Thacker's DKRAM finds it: only on a 6128 does the upper ROM not come along.
#[test]
fn arrangement_3_shows_the_top_16k_at_4000() {
    let home = Home::new();
    let probe = "
        org &8000
        di
        ld a,'r'
        ld (&FFF0),a
        ld bc,&DF05
        out (c),c
        ld bc,&7FC3
        out (c),c
        ld c,&85            ; with the upper ROM
        out (c),c
        ld a,(&7FF0)
        ld d,a
        ld c,&8D
        out (c),c
        ld hl,&7FF0
        inc (hl)
        ld c,&C0
        out (c),c
        ld a,(&FFF0)
        call &BB5A
        ld a,d
        call &BB5A
        ld a,'.'
        call &BB5A
        jr $";
    home.write("probe.bin", home.assemble(probe));
    home.write("letters.rom", [b'R'; 0x4000]);
    // A breakpoint makes the machine run cycle by cycle.
    for care in [None, Some("--break=read &3000 if a == 256")] {
        for (model, seen) in [("464", "sR."), ("6128", "sr.")] {
            let run = home.headless(["--model", model, "--board", "ram-expansion"]).args(care);
            let run = run.args(["--rom", "5=letters.rom", "--binary", "0x8000=probe.bin"]);
            run.seconds(3).until(seen).succeeds();
        }
    }
}

#[test]
fn cp_m_plus_runs_on_a_464_with_more_ram_and_a_6128_s_firmware() {
    let Some(home) = Home::with_amstrads() else { return };
    let Some(disc) = home.corpus("discs/cpm-plus.dsk") else { return };
    let machine = ["--model=464", "--firmware=firmware/cpc6128.rom", "--board=ddi-1"];
    let run = home.headless(machine).args(["--board=ram-expansion,size=64", &disc]);
    run.types("|CPM\nDIR\n").until("BANKMAN  BIN").succeeds();
}

#[test]
fn sideways_ram_outlives_the_process_unless_it_is_protected() {
    let home = Home::new();
    home.write("count.bas", include_str!("../../../assets/examples/sideways-ram.bas"));
    for (settings, count) in
        [(",file=kept", 1), (",file=kept", 2), (",file=kept,protect=on", 2), ("", 1), ("", 2)]
    {
        let board = format!("sideways-ram{settings}");
        home.headless(["--board", &board, "count.bas"])
            .until(&format!("Run number {count}"))
            .succeeds();
    }
    assert_eq!(home.read("kept"), [&[0xFF; 0x3FFF][..], &[1]].concat());
}

#[test]
fn a_rom_in_sideways_ram_can_print_without_harming_itself() {
    let Some(home) = Home::with_amstrads() else { return };
    let rom = include_bytes!("../../../assets/roms/test.rom");
    home.write("test.rom", rom);
    let run = home.headless(["--board", "sideways-ram,file=test.rom"]);
    run.types("a%=0:|COPYC,2,2,@a%:PRINT a%\n").until(" 65").succeeds();
    assert_eq!(home.read("test.rom"), rom);
}

#[test]
fn a_board_that_only_reads_a_file_does_not_undo_another_s_writing() {
    let home = Home::new();
    home.write("count.bas", include_str!("../../../assets/examples/sideways-ram.bas"));
    home.write("shared", [0xFF; 0x4000]);
    let boards = ["--board=sideways-ram,file=shared", "--board=eprom-programmer,file=shared"];
    home.headless(boards).args(["count.bas"]).until("Run number 1").succeeds();
    assert_eq!(home.read("shared")[0x3FFF], 0);
}

#[test]
fn memory_cannot_be_kept_in_a_built_in_rom() {
    let home = Home::new();
    let run = home.headless(["--board", "sideways-ram,file=builtin:test"]).seconds(0);
    assert!(run.exits(2).stderr.contains("builtin:test can only be read"));
}

#[test]
fn a_file_that_is_too_long_for_sideways_ram_is_left_alone() {
    let home = Home::new();
    home.write("letter.txt", vec![b'x'; 20_000]);
    let message =
        home.headless(["--board", "sideways-ram,file=letter.txt"]).seconds(2).exits(2).stderr;
    assert!(message.contains("letter.txt holds 20000 bytes"), "{message}");
    assert_eq!(home.read("letter.txt").len(), 20_000);
}

#[test]
fn the_rom_box_answers_only_in_its_filled_slots() {
    let home = Home::new();
    home.write("slots.bas", include_str!("../../../assets/examples/rom-box.bas"));
    home.write("scrap.rom", [2, 3, 4]);
    let screen =
        home.headless(["--rom", "5=scrap.rom", "slots.bas"]).until("Slot 7 type 1").screen();
    assert!(screen.contains("Slot 5 type 2 version 3  4  255"), "{screen}");
    assert!(screen.contains("Slot 6 type 128 version 1  2  0"), "{screen}");
}

#[test]
fn states_and_snapshots_hold_all_4_mb_and_saving_leaves_the_banking_alone() {
    let home = Home::new();
    let cpc = || home.headless(["--board=ram-expansion,size=4096"]);
    let marking = cpc().types("MEMORY &3FFF:OUT &7800,&FF:POKE &4000,99:?11*11\\n").until("121");
    let saving = ["--save-snapshot", "big.sna", "--save-state", "big.fws"];
    assert!(marking.args(saving).succeeds().stderr.contains("past the first 576K"));
    cpc().args(["big.fws"]).types("?PEEK(&4000)*2\\n").until("198").succeeds();
    cpc().args(["big.sna"]).types("OUT &7800,&FF:?PEEK(&4000)*2\\n").until("198").succeeds();
}
