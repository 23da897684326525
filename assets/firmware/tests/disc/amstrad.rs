//! Our disc ROM beside AMSDOS, and on Amstrad's OS.

use fiftyway_core::disc::{Disc, Format};

use crate::drive::with_disc;
use crate::rig::files::{BASIC, BINARY, CATALOG, IN_BUFFER, PROTECTED, TEXT, text};
use crate::rig::{Cpc, Random, Registers, Roms};

const NAMES: [&str; 9] = ["a", "a.bas", "A.BIN", "a.bak", "b", "b.", "2:a", "b.x", "a?"];
const PATTERNS: [&str; 5] = ["*.bak", "a.*", "b", "?.b??", "2:*.*"];

/// Does something at random, and says all that came of it.
fn act(cpc: &mut Cpc, random: &mut Random) -> String {
    let name = random.pick(&NAMES);
    let mut outcome = String::new();
    let shown = match random.range(0..=8) {
        0..=2 => {
            let kind = random.pick(&[BASIC, PROTECTED, BINARY, TEXT]);
            let length = random.pick(&[1, 127, 128, 129, 2048, 2500]);
            let data = if kind == TEXT { text(length) } else { random.bytes(length) };
            cpc.shown_by(|cpc| outcome = format!("{:?}", cpc.save(name, kind, &data)))
        }
        3 | 4 => cpc.shown_by(|cpc| outcome = format!("{:?}", cpc.load(name))),
        5 => cpc.bar("REN", &[name, random.pick(&NAMES)]),
        6 => cpc.bar("ERA", &[random.pick(&PATTERNS)]),
        7 => cpc.bar("DIR", &[random.pick(&PATTERNS)]),
        _ => cpc.shown_by(|cpc| _ = cpc.cas(CATALOG, Registers::default().de(IN_BUFFER))),
    };
    format!("{name}: {shown} {outcome} {:?}", cpc.directory())
}

#[test]
fn random_commands_give_the_same_results_and_directories() {
    let Some([ours, amstrad]) = Roms::both() else { return };
    let ours = Roms { disc: ours.disc, ..amstrad.clone() };
    for (format, seed) in [(Format::Data, 1), (Format::System, 2)] {
        let mut sides =
            [&ours, &amstrad].map(|roms| (with_disc(roms, Disc::formatted(format)), Random(seed)));
        for step in 0..40 {
            let [ours, amstrad] = sides.each_mut().map(|(cpc, random)| act(cpc, random));
            assert_eq!(ours, amstrad, "step {step} of seed {seed}");
        }
    }
}

#[test]
fn files_pass_both_ways() {
    let Some([ours, amstrad]) = Roms::both() else { return };
    let mut random = Random(3);
    let files = [(BINARY, random.bytes(17000)), (PROTECTED, random.bytes(700)), (TEXT, text(2100))];
    for (writer, reader) in [(&ours, &amstrad), (&amstrad, &ours)] {
        let mut writer = with_disc(writer, Disc::formatted(Format::Ibm));
        for (kind, data) in &files {
            writer.save(&format!("file{kind}"), *kind, data).unwrap();
        }
        let mut reader = with_disc(reader, writer.disc());
        for file in &files {
            assert_eq!(reader.load(&format!("file{}", file.0)).as_ref(), Ok(file));
        }
    }
}
