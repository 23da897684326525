//! |CPM: boot sectors of our own, and Amstrad's discs where the corpus has them.

use std::path::Path;
use std::{env, fs};

use fiftyway_core::disc::{Disc, DriveId, Format};
use fiftyway_core::{Model, Z80};

use crate::rig::{Cpc, Roms};

fn start(model: Model, disc: Disc) -> Cpc {
    let mut cpc = Cpc::boot_on(model, &Roms::ours());
    cpc.insert_disc(disc);
    cpc.type_text("|cpm\n");
    cpc
}

/// Boots this code, which is followed by a jump to itself, and returns the CPU once it is there.
fn boot(code: &[u8]) -> (Cpc, Z80) {
    let mut sector = [0; 512];
    sector[..code.len() + 2].copy_from_slice(&[code, &[0x18, 0xFE]].concat());
    let mut disc = Disc::formatted(Format::System);
    assert!(disc.write_sector(0, 0x41, &sector) && disc.write_sector(3, 0x42, &[7; 512]));
    let mut cpc = start(Model::Cpc6128, disc);
    cpc.run_millis(3000);
    for _ in 0..20 {
        let cpu = *cpc.machine.cpu();
        if usize::from(cpu.pc) == 0x100 + code.len() {
            return (cpc, cpu);
        }
        cpc.run_millis(1);
    }
    panic!("the boot sector did not finish");
}

fn from_corpus(name: &str) -> Option<Disc> {
    let Some(corpus) = env::var_os("FIFTYWAY_CORPUS") else {
        eprintln!("skipped: FIFTYWAY_CORPUS is not set");
        return None;
    };
    Some(Disc::from_dsk(&fs::read(Path::new(&corpus).join("discs").join(name)).unwrap()).unwrap())
}

#[test]
fn a_boot_sector_is_given_the_bios() {
    // ld hl,&4000 : ld de,&0300 : push bc : ld c,&42 : call READ SECTOR : pop bc
    let (cpc, cpu) = boot(&[0x21, 0, 0x40, 0x11, 0, 3, 0xC5, 0x0E, 0x42, 0xCD, 0x89, 0xBE, 0xC1]);
    assert_eq!((cpu.b, cpu.c, cpu.sp), (0xC1, 0x7F, 0xAD33));
    assert_eq!(cpc.peek(0x4000, 512), [7; 512]);
    assert_eq!([0xBE40, 0xBE42].map(|at| cpc.peek_word(at)), [0xAE58, 0xADD8]);
}

#[test]
fn a_program_keeps_its_alternate_registers_through_the_firmware() {
    let (cpc, cpu) = boot(&[
        0x31, 0x00, 0x01, // ld sp,&0100
        0xD9, 0x01, 0x34, 0x12, 0xD9, // exx : ld bc,&1234 : exx
        0x3E, b'x', 0xCD, 0x9B, 0xBE, 0x5A, 0xBB, // ld a,"x" : ENTER FIRMWARE, for TXT OUTPUT
        0x0E, b'y', 0xCD, 0x8B, 0xC1, // ld c,"y" : call CONOUT
    ]);
    assert_eq!((cpu.alt_bc, cpu.sp), (0x1234, 0x100));
    assert_eq!(cpc.screen_text().trim(), "xy");
}

#[test]
fn a_disc_with_no_system_is_refused() {
    let mut cpc = start(Model::Cpc6128, Disc::formatted(Format::System));
    cpc.wait_for("Failed to load boot sector Retry, Ignore or Cancel?");
}

#[test]
fn cpm_2_lists_copies_and_returns_to_basic() {
    let Some(disc) = from_corpus("cpm-2.2.dsk") else { return };
    for model in [Model::Cpc464, Model::Cpc6128] {
        let mut cpc = start(model, disc.clone());
        cpc.machine.change_disc(DriveId::B, Some(Disc::formatted(Format::Data)));
        cpc.wait_for("A>");
        for (command, answer) in [
            ("dir", "XSUB COM : DISC BAS A>"),
            ("pip b:=ed.com[v]", "[v] A>"),
            ("stat b:*.*", "B:ED.COM Bytes Remaining On B: 171k A>"),
            ("amsdos", "Ready"),
        ] {
            cpc.type_text(&format!("{command}\n"));
            cpc.wait_for(answer);
        }
    }
}

#[test]
fn cpm_plus_boots() {
    let Some(disc) = from_corpus("cpm-plus.dsk") else { return };
    let mut cpc = start(Model::Cpc6128, disc);
    cpc.run_millis(15_000);
    cpc.type_text("era c10cpm3.ems\n");
    cpc.run_millis(4000);
    assert!(!cpc.names().contains(&"C10CPM3 EMS".to_owned()));
}
