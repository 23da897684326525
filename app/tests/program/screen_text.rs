//! `--print-screen` and `--until`, on screens that the firmware draws.

use crate::support::Home;

#[test]
fn text_is_read_in_any_mode_ink_and_position() {
    let home = Home::new();
    for preparation in [
        "MODE 0:PEN 5:PAPER 9",
        "MODE 1:PEN 0:PAPER 1",
        "MODE 2:BORDER 24",
        "MODE 2:PRINT CHR$(24)",
        "MODE 1:OUT &BC00,2:OUT &BD00,49:OUT &BC00,7:OUT &BD00,33",
        "MODE 0:OUT &BC00,2:OUT &BD00,45:OUT &BC00,6:OUT &BD00,9",
        "MODE 1:FOR i=1 TO 30:PRINT:NEXT",
    ] {
        let basic = format!("{preparation}:PRINT \"Qu\";\"ay_#|\";-1/8\n");
        let screen =
            home.headless(["--no-autorun"]).types(&basic).until("Quay_#|-0.125 Ready").screen();
        assert!(screen.lines().any(|line| line.ends_with("Quay_#|-0.125")), "{screen}");
    }
}

#[test]
fn rows_and_columns_are_kept() {
    let basic = "MODE 2:LOCATE 71,3:PRINT \"£\";CHR$(164)\n";
    let screen = Home::new().headless(["--until", "£©"]).types(basic).seconds(9).screen();
    let lines: Vec<&str> = screen.lines().collect();
    assert_eq!(lines[2], format!("{:>72}", "£©"), "{screen}");
}

#[test]
fn the_o_and_zero_of_cpm_plus_are_told_apart() {
    // CP/M Plus has a copy of Amstrad's font, which only that firmware's can read.
    let Some(home) = Home::with_amstrads() else { return };
    let Some(disc) = home.corpus("discs/cpm-plus.dsk") else { return };
    home.headless([disc]).types("|CPM\n\nO0O00\n").until("O0O00?").succeeds();
}
