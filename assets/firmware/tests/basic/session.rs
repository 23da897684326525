//! BASIC as a person meets it.

use fiftyway_core::Model;

use crate::rig::{Cpc, Registers, Roms};

#[test]
fn a_typed_line_is_obeyed_on_every_model() {
    // A GX4000 has no keys to type with.
    for &model in Model::ALL.iter().filter(|&&model| model != Model::Gx4000) {
        let mut cpc = Cpc::boot_on(model, &Roms::ours());
        cpc.type_text("print \"Six\";6*7\n");
        cpc.wait_for("Six 42 Ready");
    }
}

#[test]
fn a_program_runs_and_asks() {
    let mut cpc = Cpc::boot(&Roms::ours());
    assert_eq!(cpc.basic("10 INPUT a:PRINT a*2\nRUN\n21"), "? \n 42 ");
    assert_eq!(cpc.fork().basic("PRINT a"), " 21 ");
}

#[test]
fn the_firmware_sees_what_basic_set() {
    const SCR_GET_MODE: u16 = 0xBC11;
    let mut cpc = Cpc::boot(&Roms::ours());
    cpc.basic("MODE 2");
    assert_eq!(cpc.call(SCR_GET_MODE, Registers::default()).a, 2);
    assert_eq!(Cpc::bare(&cpc.roms).call(SCR_GET_MODE, Registers::default()).a, 1);
}
