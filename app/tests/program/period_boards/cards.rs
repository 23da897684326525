//! `io-card` and `eprom-programmer`.

use super::{example, results, with};
use crate::support::Home;

#[test]
fn the_io_example_copies_switches_to_lamps() {
    example(&Home::new(), "io-card,a0=on,a2=on").until("Port B 00000101").succeeds();
}

#[test]
fn a_line_pulled_low_shows_in_the_test_of_the_buffers() {
    let home = Home::new();
    let test = |run, port: u16| results(&home, run, &format!("10 PRINT 255-INP(&{port:X})"));
    assert_eq!(test(with(&home, "maplin-rom-card"), 0xF8E0), [0]);
    for (port, line) in [(0xF8E0, 0), (0xF9E0, 1), (0xFAE0, 6), (0xFBE0, 7)] {
        let card = with(&home, &format!("io-card,port={port},a{line}=on"));
        assert_eq!(test(card, port), [1 << line]);
    }
}

#[test]
fn the_six_ports_latch_until_a_soft_reset() {
    let home = Home::new();
    let program = "10 FOR p=0 TO 7:OUT &FAE0+p,16+p:NEXT:FOR p=0 TO 7:PRINT INP(&FAE0+p);:NEXT\n\
                   20 OUT &F8FF,0:PRINT INP(&FAE0)";
    let read = results(&home, with(&home, "io-card,f0=on"), program);
    assert_eq!(read, [16, 17, 18, 19, 20, 20, 255, 255, 255]);
}

#[test]
fn the_example_burns_a_rom_that_works() {
    let home = Home::new();
    example(&home, "eprom-programmer,chip=2716,file=hi.rom").until("Burnt 45 bytes").succeeds();
    let rom = home.read("hi.rom");
    assert_eq!(rom.len(), 2048);
    assert!(rom[45..].iter().all(|&byte| byte == 0xFF));
    with(&home, "maplin-rom-card,rom3=hi.rom").types("|HI\n").until("Fresh EPROM").succeeds();
}

#[test]
fn burning_needs_the_voltage_and_only_clears_bits() {
    let home = Home::new();
    home.write("old.rom", [0xFF, 0x3C]);
    let program = "10 d=&FAE8:c=d+3:OUT d+1,1:OUT d+2,16:PRINT INP(c);INP(d)\n\
                   20 OUT d,0:WHILE INP(c)>127:WEND:PRINT INP(d)\n\
                   30 OUT c,1:OUT d,&F0:WHILE INP(c)>127:WEND:PRINT INP(d)\n\
                   40 OUT c,128:PRINT INP(d)";
    // Address &1001 is byte 1 of a 4K chip.
    let read = results(&home, with(&home, "eprom-programmer,chip=2732,file=old.rom"), program);
    assert_eq!(read, [1, 0x3C, 0x3C, 0x30, 0xFF]);
    assert!(home.read("old.rom") == [0xFF; 4096]);
}
