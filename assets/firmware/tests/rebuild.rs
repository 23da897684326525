//! The committed ROMs are what their source assembles to.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn the_source_rebuilds_the_three_roms() {
    if Command::new("pasmo").output().is_err() {
        return eprintln!("skipped: pasmo is not installed");
    }
    let source = Path::new(env!("CARGO_MANIFEST_DIR"));
    let built = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rebuilt-firmware");
    _ = fs::remove_dir_all(&built);
    fs::create_dir_all(&built).unwrap();

    let script = source.join("../../scripts/build-firmware");
    let build = Command::new(script).arg("--into").arg(&built).output().unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));

    for name in ["os.rom", "basic.rom", "disc.rom"] {
        let [committed, rebuilt] = [source, &built].map(|from| fs::read(from.join(name)).unwrap());
        assert!(committed == rebuilt, "{name} is out of date; run scripts/build-firmware");
    }
}
