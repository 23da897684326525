//! `symbiface-2` from the command line. Kevin Thacker's tests of it are run by `scripts/acid`.

use crate::support::Home;

const BOARD: &str = "--board=symbiface-2,disc=hard.img";

#[test]
fn the_x_mass_s_dos_saves_on_a_blank_image_unless_writes_are_discarded() {
    let Some(home) = Home::with_amstrads() else { return };
    let Some(dos) = home.corpus("drivers/xmass-acmedos.rom") else { return };
    home.fiftyway(["disc", "new", "--format", "hard", "hard.img"]).succeeds();
    let cpc = || home.headless([BOARD, "--rom", &format!("6={dos}")]);
    cpc().types("10 PRINT 6*7\\nSAVE\"KEPT\"\\n?11*11\\n").until("121").succeeds();
    let discarding = cpc().args(["--disc-writes", "discard"]);
    discarding.types("10 PRINT 8*9\\nSAVE\"LOST\"\\nNEW\\nRUN\"LOST\\n").until("72").succeeds();
    let screen = cpc().types("CAT\\nRUN\"KEPT\\n").until(" 42").screen();
    assert!(screen.contains("123M free") && !screen.contains("LOST"), "{screen}");
}

#[test]
fn what_is_no_image_is_refused_by_name() {
    let home = Home::new();
    let refusal = || home.headless([BOARD]).seconds(1).exits(2).stderr;
    assert!(refusal().contains("cannot read hard.img"));
    home.write("hard.img", [0; 1000]);
    assert!(refusal().contains("its 1000 bytes are not whole sectors"));
}

#[test]
fn the_clock_starts_in_2000_and_carries_what_it_is_set_to_in_any_format() {
    let home = Home::new();
    home.write(
        "clock.bas",
        "10 GOSUB 60\n\
         20 DATA 11,&82,0,&59,2,&59,4,&23,6,7,7,&28,8,2,9,4,11,2\n\
         30 FOR i=1 TO 9:READ r,v:OUT &FD15,r:OUT &FD14,v:NEXT\n\
         40 OUT &FD15,0:WHILE INP(&FD14):WEND:GOSUB 60\n\
         50 OUT &FD15,11:OUT &FD14,4:GOSUB 60:PRINT \"done\":END\n\
         60 FOR r=9 TO 2 STEP -1:OUT &FD15,r:PRINT HEX$(INP(&FD14),2);\" \";:NEXT:PRINT:RETURN\n",
    );
    let screen = home.headless(["--board=symbiface-2", "clock.bas"]).until("done").screen();
    // Year, month, day and weekday, and the hour and the minute, each after its alarm.
    for line in ["00 01 01 07 00 00 00 00", "04 02 29 01 00 00 00 00", "04 02 1D 01 00 0C 00 00"] {
        assert!(screen.contains(line), "{line}: {screen}");
    }
}

#[test]
fn a_rom_that_the_cpc_writes_is_kept_and_starts_in_the_next_run() {
    let home = Home::new();
    let writer = "
        org &8000
        di
        ld bc,&DF05
        out (c),c
        ld bc,&FD17
        in a,(c)
        ld hl,rom
        ld de,&4000
        ld bc,&100
        ldir
        halt
rom:    defb 1,0,0,0
        defw names - rom + &C000
        scf
        ret
        nop
        ld a,77
        ld (&9000),a
        ret
names:  defb 'A' + &80, 'X' + &80, 0
    ";
    home.write("writer.bin", home.assemble(writer));
    home.headless(["--board=symbiface-2", "--binary", "&8000=writer.bin"]).seconds(1).succeeds();
    let run = home.headless(["--board=symbiface-2"]).types("|X:?PEEK(&9000)*2\\n");
    run.until("154").succeeds();
}
