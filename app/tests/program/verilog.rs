//! Boards in Verilog.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::process::Command;

use crate::support::Home;

#[test]
fn the_scaffold_answers_and_the_printer_port_prints_as_the_rust_one_does() {
    let home = Home::new();
    home.fiftyway(["boards", "new", "--verilog", "gates"]).succeeds();
    let library = format!("gates/{DLL_PREFIX}gates{DLL_SUFFIX}");
    let build = |source: &str| {
        let made = Command::new("make")
            .arg(format!("SOURCE={source}"))
            .current_dir(home.path("gates"))
            .output()
            .unwrap();
        assert!(made.status.success(), "{}", String::from_utf8_lossy(&made.stderr));
        home.fiftyway(["boards", "check", &library]).succeeds();
    };
    let with = |board: &str| home.headless(["--plugin", &library, "--board", board]);

    build("board.v");
    with("gates")
        .types("?INP(&F8E0);INP(&F8E0);:OUT &F8E0,7:?INP(&F8E0)\n")
        .seconds(9)
        .until("42  43  7")
        .succeeds();

    // The same counter, holding READY for the first 40 clocks of each read.
    let counter = String::from_utf8(home.read("gates/board.v")).unwrap();
    let waits = "reg [5:0] waited; always @(posedge clk) waited <= reading ? waited + 6'd1 : 6'd0;
        assign ready = !reading || waited >= 40; assign d_out = ready ? count : 8'd0;";
    let slow = counter
        .replace("assign d_out = count;", waits)
        .replace(" ready, ", " ")
        .replace("6'b111111", "5'b11111");
    home.write("gates/slow.v", slow);
    build("slow.v");
    with("gates").types("?INP(&F8E0);INP(&F8E0)\n").seconds(9).until("42  43").succeeds();

    build("printer_port.v");
    home.write("all.bas", "10 WIDTH 255:FOR c=0 TO 255:PRINT #8,CHR$(c);:NEXT:PRINT \"Sent\"");
    let driver = ["--rom", "6=builtin:printer-8bit", "all.bas"];
    with("gates,output=verilog").args(driver).seconds(9).until("Sent").succeeds();
    with("printer-8bit,output=rust,driver=off").args(driver).until("Sent").succeeds();
    assert_eq!(home.read("verilog"), home.read("rust"));
    assert!(home.read("verilog").ends_with(&(128..=255).collect::<Vec<u8>>()));
}
