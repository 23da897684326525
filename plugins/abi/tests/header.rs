//! The C header is what this crate generates.

use std::fs;
use std::path::Path;

#[test]
fn the_header_is_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    config.header = Some(rules(&fs::read_to_string(folder.join("src/lib.rs")).unwrap()));
    config.after_includes = config.after_includes.map(|text| text + &extension_ids());
    let builder = cbindgen::Builder::new().with_config(config).with_src(folder.join("src/lib.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);

    let header = folder.join("include/fiftyway.h");
    if std::env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&header, &generated).unwrap();
    }
    assert!(fs::read(header).unwrap() == generated, "run this test with UPDATE_HEADER=1");
}

/// The generator passes over C string constants.
fn extension_ids() -> String {
    macro_rules! defines {
        ($($id:ident)*) => {
            [$(format!("\n#define {} {:?}", stringify!($id), fiftyway_abi::$id)),*].concat()
        };
    }
    let defines = defines!(
        FW_EXT_CLOCK FW_EXT_FILES FW_EXT_FOLDER FW_EXT_GUIDE FW_EXT_IMAGES FW_EXT_LOG FW_EXT_MEMORY
        FW_EXT_NETWORK FW_EXT_PANEL FW_EXT_POINTER FW_EXT_SOCKETS FW_EXT_SOUND FW_EXT_STATE
        FW_EXT_STREAMS
    );
    format!("\n\n// The ids of the extensions.{defines}")
}

/// The crate's first line and its general rules, as a C comment.
fn rules(source: &str) -> String {
    let docs: Vec<_> = source.lines().filter_map(|line| line.strip_prefix("//!")).collect();
    let first_rule = docs.iter().position(|line| line.starts_with(" - ")).unwrap();
    let lines: Vec<_> =
        docs[..2].iter().chain(&docs[first_rule..]).map(|line| format!("//{line}")).collect();
    lines.join("\n").replace("**", "")
}
