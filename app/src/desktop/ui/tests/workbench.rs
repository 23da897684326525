//! The debugger and the bus analyser.

use std::fs;
use std::path::Path;

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use fiftyway_core::debug::Space;

use super::user::User;
use crate::desktop::ui::tabs::Tool;
use crate::formats::amsdos::Header;
use crate::testing::{in_empty_home, install};

/// Runs a program that counts for ever, in A and at &9000, and writes each count to &F8E1.
fn counting(firmware: &Path, arguments: &[&str]) -> User {
    let code = [
        &[0x01, 0xE1, 0xF8][..], // start: LD BC,&F8E1
        &[0xF3],                 //        DI
        &[0xCD, 0x0B, 0x40],     // again: CALL count
        &[0xED, 0x79],           //        OUT (C),A
        &[0x18, 0xF9],           //        JR again
        &[0x3C],                 // count: INC A
        &[0x32, 0x00, 0x90],     //        LD (total),A
        &[0xC9],                 //        RET
    ]
    .concat();
    let header = Header::binary(0x4000, 0x4000, code.len()).to_bytes();
    fs::write("count.bin", [&header[..], &code].concat()).unwrap();
    fs::write("count.sym", "again EQU 04004H\ncount EQU 0400BH\ntotal EQU 09000H\n").unwrap();
    install(firmware);
    User::starts(&[&["count.bin"], arguments].concat())
}

fn types(user: &mut User, text: &str) {
    user.0.run_steps(3);
    user.0.event(egui::Event::Text(text.into()));
    user.0.run_steps(2);
}

#[test]
fn a_breakpoint_is_set_by_label_hit_stepped_from_and_stepped_back_over() {
    in_empty_home(|firmware| {
        let mut user = counting(firmware, &[]);
        user.chooses(&["Tools", "Debugger", "Symbols…"]).picks("count.sym").reads("Read 3 labels");
        user.enters("New breakpoint", "cuont").reads("there is no label `cuont`");
        user.enters("New breakpoint", "count if a == 7 and [total] == 7");
        user.reads("Stopped at &400B (count) by").reads("400C 32 00 90 LD (total),A");
        user.clicks("Step").reads("Stopped at &400C").clicks("Step out").reads("Stopped at &4007");
        assert_eq!(user.asks(|session| session.machine.peek(0x9000)), 8);
        user.clicks("Step back").reads("Stopped at &400F");
        user.0.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::ArrowUp);
        user.reads("Stopped at &400C").reads("-4 µs");
        assert_eq!(user.asks(|session| session.machine.peek(0x9000)), 7);

        user.enters("AF", "4100").clicks("4009 18 F9 JR again").clicks("Run to cursor");
        user.reads("Stopped at &4009");
        assert_eq!(user.asks(|session| session.machine.peek(0x9000)), 0x41);
        user.clicks("Run back").reads("Stopped at &400B (count) by");
        user.quits();
    });
}

#[test]
fn a_break_on_the_command_line_opens_the_debugger_in_which_memory_is_edited() {
    in_empty_home(|firmware| {
        let mut user = counting(firmware, &["--symbols", "count.sym", "--break", "again"]);
        user.reads("Stopped at &4004 (again)");
        // However fast they come, two steps on and two back.
        for key in [Key::ArrowRight, Key::ArrowUp] {
            let modifiers = Modifiers::COMMAND | Modifiers::SHIFT;
            let (physical_key, pressed, repeat) = (None, true, false);
            let press = egui::Event::Key { key, physical_key, pressed, repeat, modifiers };
            user.0.input_mut().events.extend([press.clone(), press]);
            user.reads(if key == Key::ArrowUp { "Stopped at &4004" } else { "Stopped at &400C" });
        }
        user.clicks("Memory").enters("Memory address", "total+1");
        types(&mut user, "48 69");
        user.reads("9000 00 48 69 00");
        user.chooses(&["Which memory", "RAM bank 6"]).enters("Memory address", "&4002");
        types(&mut user, "c9");
        user.reads("4000 00 00 C9");
        let edited = user.asks(|session| {
            (session.machine.read_space(Space::Bank(6))[2], session.machine.peek(0x4002))
        });
        assert_eq!(edited, (0xC9, 0xF8));
        user.clicks("Video").reads("R0 H total &3F").clicks("Beam").reads("Click to break");
        user.clicks("Sound").reads("Mixer &3F").clicks("Disc").reads("Phase Idle");

        // Closed, it stops nothing.
        user.clicks("Close the debugger").presses(Key::F9);
        user.waits_until("counting", |user| user.asks(|session| session.machine.peek(0x9000)) > 9);
        assert!(!user.desk().tools.is_open(Tool::Debugger));
        user.quits();
    });
}

#[test]
fn the_analyser_triggers_on_a_port_and_exports_what_it_saw() {
    in_empty_home(|firmware| {
        let mut user = counting(firmware, &[]);
        user.chooses(&["Tools", "Bus analyser"]).reads("Recording");
        user.enters("Trigger", "signal NMI").reads("Waiting for the trigger");
        user.enters("Trigger", "out &F8E1 if value == &42").reads("Triggered");
        user.reads("0.00 out F8E1 42 3 CPU").reads("RAM bank 1 OUT (C),A");
        user.clicks("Export VCD…").picks("port.vcd");
        user.waits_until("file", |_| Path::new("port.vcd").exists());
        assert!(fs::read_to_string("port.vcd").unwrap().contains("nIORQ"));
        user.quits();
    });
}

#[test]
fn the_tools_leave_the_monitor_in_sight_and_their_edge_can_be_dragged() {
    in_empty_home(|firmware| {
        let mut user = counting(firmware, &[]);
        user.chooses(&["Tools", "Debugger"]).reads("Running");
        let tab = |user: &User| user.0.get_by_label("Close the debugger").rect().top();
        let before = tab(&user);
        assert!(before > 700.0, "{before}");
        let [from, to] = [0.0, 200.0].map(|rise| egui::pos2(500.0, before - 9.0 - rise));
        user.0.hover_at(from);
        user.0.drag_at(from);
        user.0.hover_at(to);
        user.0.drop_at(to);
        user.0.run_steps(3);
        assert!((before - tab(&user) - 200.0).abs() < 3.0, "{before} {}", tab(&user));
        user.quits();
    });
}

#[test]
fn code_is_found_in_memory_and_assembled_over() {
    in_empty_home(|firmware| {
        let mut user = counting(firmware, &["--symbols", "count.sym", "--break", "count"]);
        user.reads("Stopped at &400B").clicks("Calls").reads("400B count").reads("4004 &4000");
        user.clicks("Memory").enters("Find", "ld (total),a").reads("1 of 1");
        user.reads("4000 01 E1 F8").enters("Find", "\"no such text\"").reads("Not in this memory");
        user.enters("Assemble", "ld a,256").reads("expected a number from -128 to 255");
        user.enters("Assemble", "dec a").reads("400B 3D DEC A").reads("Stopped at &400B");
        user.enters("Assemble", "ld (total+1),a").reads("400C 32 01 90");
        user.enters("AF", "4300").clicks("Step out").reads("Stopped at &4007");
        assert_eq!(user.asks(|session| session.machine.peek(0x9001)), 0x42);
        user.quits();
    });
}

#[test]
fn source_is_shown_stepped_through_and_given_breakpoints() {
    in_empty_home(|firmware| {
        install(firmware);
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/editor/programs/sjasmplus");
        let [binary, lines] = ["main.bin", "main.sld"].map(|name| folder.join(name));
        let [binary, lines] = [&binary, &lines].map(|path| path.to_str().unwrap());
        let mut user = User::starts(&[binary, "--symbols", lines, "--break", "main.asm:11"]);
        // The line has two instructions, and is one step.
        user.reads("by `main.asm:11`").reads("11 ld hl,0 : ld b,3");
        user.clicks("Step").reads("+5 µs").clicks("Step").reads("(add_one)").reads("2 inc hl");
        user.clicks("Calls").reads("add.asm:2").reads("main.asm:12");

        let margin = user.0.get_by_label("3 ret").rect().left_center() + egui::vec2(9.0, 0.0);
        user.0.hover_at(margin);
        user.0.drag_at(margin);
        user.0.drop_at(margin);
        user.clicks("Breaks").reads("Remove add.asm:3").clicks("Continue").reads("by `add.asm:3`");
        user.clicks("Remove add.asm:3").enters("New breakpoint", "main.asm:400");
        user.reads("main.asm has no code from line 400 on");
        user.enters("New breakpoint", "main.asm:35 if c == &C6").clicks("Continue");
        user.reads("(six) by `main.asm:35 if c == &C6`").reads("PC in bank 6");
        user.clicks("Disassembly").reads("4000 3E 06 LD A,&06");
        user.quits();
    });
}

#[test]
fn the_profiler_shows_a_frame_by_routine_and_exports_the_run() {
    in_empty_home(|firmware| {
        let mut user = counting(firmware, &["--symbols", "count.sym"]);
        user.chooses(&["Tools", "Profiler"]).reads("Measuring");
        // `count` takes 8 µs of every 20, give or take a pass that the frame's ends cut.
        let own = |user: &User| {
            let row = user.labels().into_iter().find(|label| label.starts_with("count "))?;
            row.split(' ').nth(1)?.parse::<u32>().ok()
        };
        user.waits_until("row", |user| {
            own(user).is_some_and(|own| own.abs_diff(19968 * 8 / 20) < 8)
        });
        user.clicks("Pause").reads("Paused");
        let middle = user.0.get_by_label("The frame's time").rect().center();
        user.0.hover_at(middle);
        user.reads("in a stretch of ").clicks("Since the start").reads("Calls");
        user.clicks("Export…").picks("run.json");
        user.waits_until("file", |_| Path::new("run.json").exists());
        assert!(fs::read_to_string("run.json").unwrap().contains(r#"{"name":"count"}"#));
        user.clicks("Close the profiler");
        let is_idle = |session: &mut crate::session::Session| session.machine.calls().count() == 0;
        user.waits_until("the end of the profile", |user| user.asks(is_idle));
        user.quits();
    });
}
