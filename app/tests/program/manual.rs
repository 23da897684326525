//! The manual pages and shell completions that the packages hold.

use crate::support::Home;

#[test]
fn each_command_has_a_manual_page() {
    let home = Home::empty();
    home.fiftyway(["manual", "man/man1"]).succeeds();
    let page = |name| String::from_utf8(home.read(&format!("man/man1/{name}.1"))).unwrap();
    assert!(page("fiftyway").contains(r"\-\-headless"));
    assert!(page("fiftyway").contains(".SH \"EXIT STATUS\"\n.nf\n0  Done"));
    assert!(page("fiftyway-disc-get").contains("fiftyway disc get [OPTIONS] <IMAGE>"));
    assert!(page("fiftyway-boards-new").contains("instead of Rust"));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Home::empty().fiftyway(["completions", shell]).succeeds().stdout;
        assert!(script.contains("crt-screenshot"), "{shell}");
    }
}
