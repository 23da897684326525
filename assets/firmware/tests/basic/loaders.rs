//! What loaders and machine code rely on beyond the keywords: the layout of memory, and the
//! addresses inside the ROM. Amstrad's ROMs, if installed, are held to the same results.

use fiftyway_core::disc::{Disc, Format};

use crate::rig::{Cpc, Registers, Roms};

const PROGRAM: u16 = 0x0170;
const CODE: u16 = 0x8000;

fn on_each(check: impl Fn(&mut Cpc)) {
    for roms in [Some(Roms::ours()), Roms::amstrad()].into_iter().flatten() {
        check(&mut Cpc::boot(&roms));
    }
}

/// Puts at `CODE` these instructions, then a far call to `address` in BASIC's ROM and a return.
fn poke_call(cpc: &mut Cpc, before: &[u8], address: u16) {
    const FAR_ADDRESS: u16 = CODE + 0x20;
    let ([far_low, far_high], [low, high]) = (FAR_ADDRESS.to_le_bytes(), address.to_le_bytes());
    cpc.poke(CODE, &[before, &[0xDF, far_low, far_high, 0xC9]].concat());
    cpc.poke(FAR_ADDRESS, &[low, high, 0]);
}

#[test]
fn running_leaves_offsets_and_line_addresses_in_the_program() {
    on_each(|cpc| {
        cpc.basic("10 ab%=2:GOTO 20\n20 END\nRUN");
        let line = [0x02, 6, 0, b'a', 0xE2, 0xEF, 0x10, 1, 0xA0, b' ', 0x1D, 0x81, 0x01, 0];
        assert_eq!(cpc.peek(PROGRAM + 4, line.len()), line);
        let variable = [0, 0, b'A', 0xC2, 1, 2, 0];
        assert_eq!(cpc.peek(cpc.peek_word(0xAE68), variable.len()), variable);

        poke_call(cpc, &[], 0xE770);
        cpc.call(CODE, Registers::default());
        assert_eq!(cpc.peek(PROGRAM + 14, 3), [0x1E, 20, 0]);
    });
}

#[test]
fn a_line_hidden_by_a_length_is_run_and_cleared_but_not_listed() {
    on_each(|cpc| {
        cpc.basic("10 PRINT 1\n20 a=a+2:PRINT a\n30 END");
        let hidden = PROGRAM + cpc.peek_word(PROGRAM);
        let both = cpc.peek_word(PROGRAM) + cpc.peek_word(hidden);
        cpc.poke(PROGRAM, &both.to_le_bytes());
        assert_eq!(cpc.basic("LIST"), "10 PRINT 1\n30 END");
        assert_eq!(cpc.basic("RUN"), " 1 \n 2 ");
        cpc.basic("CLEAR");
        assert_eq!(cpc.peek_word(hidden + 5), 0);
    });
}

#[test]
fn a_program_that_is_run_from_a_file_is_not_altered() {
    on_each(|cpc| {
        cpc.insert_disc(Disc::formatted(Format::Data));
        cpc.basic("10 END\n20 a=1");
        let offset = PROGRAM + 11;
        cpc.poke(offset, &[5, 5]);
        // SAVE would clear the offset, so the firmware writes the file: "P", 19 bytes, as BASIC.
        cpc.poke(CODE, b"P");
        let open = Registers { bc: 0x0100, de: CODE + 1, hl: CODE, ..Registers::default() };
        assert!(cpc.call(0xBC8C, open).carry());
        let write = Registers { a: 0, de: 19, hl: PROGRAM, ..Registers::default() };
        assert!(cpc.call(0xBC98, write).carry() && cpc.call(0xBC8F, write).carry());
        cpc.basic("NEW\nRUN \"p\"");
        assert_eq!(cpc.peek(offset, 2), [5, 5]);
    });
}

#[test]
fn buffers_that_memory_has_passed_stay_where_they_are() {
    on_each(|cpc| {
        cpc.insert_disc(Disc::formatted(Format::Data));
        cpc.basic("SAVE \"b\",B,&400,1");
        let trick = "OPENOUT \"d\":MEMORY &3FF:CLOSEOUT:LOAD \"b\":PRINT HIMEM";
        assert_eq!(cpc.fork().basic(trick), " 1023 ");
        assert_eq!(cpc.basic("MEMORY &3FF:LOAD \"b\""), "Memory full");
    });
}

#[test]
fn new_wipes_only_what_is_below_himem() {
    on_each(|cpc| {
        cpc.basic("MEMORY 19999:POKE 19999,1:POKE 20000,2:NEW");
        assert_eq!(cpc.peek(19999, 2), [0, 2]);
    });
}

#[test]
fn machine_code_can_stop_or_run_the_program() {
    let cases: [(&[u8], u16, &str); 6] = [
        (&[], 0xC058, ""),
        (&[0x21, 0x40, 0x80], 0xC0B4, "first 0 "),
        (&[0x3E, 5], 0xCB55, "Improper argument in 30"),
        (&[0x21, 0, 0], 0xEA78, "first 0 "),
        (&[0x11, 0x82, 0x01], 0xEA9E, "second"),
        (&[0x21, 0x39, 0x30], 0xEF44, "12345back"),
    ];
    on_each(|cpc| {
        cpc.basic("10 ?\"first\"a:END\n20 ?\"second\":END\n30 a=5:CALL &8000:?\"back\"");
        assert_eq!(cpc.peek_word(PROGRAM), 19);
        cpc.poke(CODE + 0x40, b"RUN \0");
        for (before, address, printed) in cases {
            poke_call(cpc, before, address);
            assert_eq!(cpc.basic("GOTO 30"), printed, "{address:#X}");
        }
    });
}

#[test]
fn machine_code_can_set_basic_up_in_other_memory() {
    on_each(|cpc| {
        cpc.basic("10 ERROR 5\nRUN");
        let limits = Registers { de: 0x0140, hl: 0x7000, ..Registers::default() };
        assert_eq!(cpc.roms.basic[0x0D..0x0F], 0xF53F_u16.to_le_bytes());
        for address in [0xF53F, 0xDEAA, 0xCB37, 0xC0DE, 0xC145] {
            poke_call(cpc, &[], address);
            cpc.call(CODE, limits);
        }
        assert_eq!(cpc.peek_word(0xAE64), 0x026F);
        assert_eq!(cpc.basic("PRINT HIMEM;ERR;FRE(0):LIST"), " 28672  0  28046 ");
    });
}
