//! RESET, BUS RESET, LIGHT PEN, CURSOR, EXP, SOUND and CLOCK; and the two sockets.

use crate::bench::{Bench, start_crtc};

/// Sets up the CRTC as the firmware does, from &0000 of memory, with these further registers.
fn with_crtc(registers: &[(u8, u8)], then: &str) -> Bench {
    Bench::new(&(start_crtc(registers) + then))
}

fn time_of(line: &str) -> u64 {
    line.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn bus_reset_resets_everything_and_holds_the_cpu() {
    let source = "ld hl,$8000 \n inc (hl) \n jr $";
    let mut bench = Bench::new(source).with("recorder").with("line pin=reset from=100 until=1000");
    // The jump that is under way ends at 108.
    assert_eq!(bench.run_to(999).log(), ["108 Reset"]);
    assert_eq!((bench.machine.cpu().pc, bench.machine.ram()[0x8000]), (0, 1));
    assert_eq!(bench.run_to(1005).machine.now().0, 1015);
    assert_eq!(bench.run_to(2000).machine.ram()[0x8000], 2);
}

#[test]
fn a_write_to_f8ff_is_the_peripherals_reset() {
    let source = "ld bc,$F8FE \n out (c),c \n inc c \n in a,(c) \n out (c),c \n jr $";
    assert_eq!(Bench::new(source).with("recorder").run_to(200).log(), ["57 SoftReset"]);
}

#[test]
fn the_light_pen_latches_an_address_that_moves_on_each_microsecond() {
    let read = "wait: dec de \n ld a,d \n or e \n jr nz,wait
        ld bc,$BC10 \n out (c),c \n ld b,$BF \n in h,(c)
        ld bc,$BC11 \n out (c),c \n ld b,$BF \n in l,(c) \n halt";
    let latched = |from: u64| {
        let bench = with_crtc(&[], &format!("ld de,9000 \n {read}"));
        let mut bench = bench.with(&format!("line pin=pen from={from}"));
        bench.run_to_halt();
        i32::from(bench.machine.cpu().hl())
    };
    // The address restarts at each scan line, so of two moments half a line apart, take the better.
    let steps = |from, later| {
        (latched(from + later) - latched(from), latched(from + 128 + later) - latched(from + 128))
    };
    assert!(<[i32; 2]>::from(steps(170_000, 40)).contains(&10));
    assert_eq!(steps(170_000, 8 * 256), (40, 40));
}

#[test]
fn cursor_pulses_for_one_character_on_each_of_its_scan_lines() {
    let mut bench =
        with_crtc(&[(10, 2), (11, 4), (14, 0), (15, 3 * 40 + 30)], "jr $").with("recorder");
    bench.run_to(160_000).log();
    let log = bench.run_to(160_000 + 2 * 79_872).log();
    let edges: Vec<_> = log.iter().map(|line| time_of(line) - time_of(&log[0])).collect();
    let frame = [0, 4, 256, 260, 512, 516];
    assert!(log[0].ends_with("Cursor(true)") && log[1].ends_with("Cursor(false)"));
    assert_eq!(edges, [frame, frame.map(|edge| edge + 79_872)].concat());
}

#[test]
fn exp_reads_on_ppi_port_b_at_the_strobe() {
    // IORQ falls at 21.
    for (from, bit_5) in [(21, 0x00), (22, 0x20)] {
        let mut bench = Bench::new("ld bc,$F500 \n in a,(c) \n halt")
            .with(&format!("line pin=exp from={from}"));
        bench.run_to_halt();
        assert_eq!(bench.machine.cpu().a & 0x20, bit_5);
    }
}

/// Z80 source that sets a PSG register, once the PPI's ports A and C are outputs.
fn psg(register: u8, value: u8) -> String {
    let put = |byte, function| {
        format!(
            "ld bc,$F400+{byte} \n out (c),c \n ld bc,$F600+{function} \n out (c),c \n ld c,0 \n out (c),c \n"
        )
    };
    put(register, 0xC0) + &put(value, 0x80)
}

const PPI_OUTPUTS: &str = "ld bc,$F782 \n out (c),c \n";

#[test]
fn sound_carries_the_three_channels_in_equal_parts() {
    let probe = "ld bc,$FAE0 \n out (c),c \n";
    let loud = |channel: u8| psg(8 + channel, 15) + probe;
    let source = [PPI_OUTPUTS, &psg(7, 0x3F), probe, &loud(0), &loud(1), &loud(2), "halt"].concat();
    let mut bench = Bench::new(&source).with("recorder");
    bench.run_to_halt();
    let log = bench.log();
    let levels: Vec<_> = log.iter().filter_map(|line| Some(line.split_once("SOUND ")?.1)).collect();
    assert_eq!(levels, ["0.00", "0.33", "0.67", "1.00"]);
}

#[test]
fn a_timer_comes_at_its_very_t_state_whatever_the_cpu_is_doing() {
    for source in ["halt", "loop: ex (sp),ix \n jr loop"] {
        for at in [1, 1234, 79_873, 1_000_003] {
            let mut bench = Bench::new(source).with(&format!("dma at={at} length=0"));
            assert_eq!(bench.run_to(at + 50).log()[0], format!("{at} Timer(0)"));
        }
    }
}

#[test]
fn boards_reach_the_printer_and_joystick_sockets() {
    let source = [
        "ld bc,$EFC1 \n out (c),c \n",
        PPI_OUTPUTS,
        "ld bc,$FAE0 \n ld a,$91 \n out (c),a \n ld b,$F5 \n in d,(c) \n",
        "ld bc,$F40E \n out (c),c \n ld bc,$F6C0 \n out (c),c \n ld bc,$F792 \n out (c),c \n",
        "ld bc,$F649 \n out (c),c \n ld b,$F4 \n in e,(c) \n halt",
    ];
    let mut bench = Bench::new(&source.concat()).with("recorder");
    bench.run_to_halt();
    let log = bench.log();
    assert_eq!(log[..2], ["21 Printer(193)", "49 KeyboardRow(0)"]);
    assert!(log[3].ends_with("KeyboardRow(9)"));
    assert_eq!((bench.machine.cpu().d & 0x40, bench.machine.cpu().e), (0, !0x11));
}
