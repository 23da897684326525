//! The boards that were sold: Multiface II, AmDrum, Digiblaster and PlayCity.

use crate::support::{Home, pitch};

#[test]
fn amdrum_and_digiblaster_play_a_program_s_samples() {
    let home = Home::new();
    home.write("amdrum.bas", include_str!("../../../assets/examples/amdrum.bas"));
    home.write("digiblaster.bas", include_str!("../../../assets/examples/digiblaster.bas"));
    for board in ["amdrum", "digiblaster"] {
        let run = home.headless(["--board", board, &format!("{board}.bas"), "--wav", "out.wav"]);
        run.until("Played").succeeds();
        let pitch = pitch(&home.path("out.wav"));
        assert!((pitch - 500.0).abs() < 0.5, "{board}: {pitch}");
    }
}

#[test]
fn playcity_sounds_and_interrupts_by_timer_and_by_cursor() {
    let home = Home::new();
    home.write("playcity.bas", include_str!("../../../assets/examples/playcity.bas"));
    let run = home.headless(["--board", "playcity", "playcity.bas", "--wav", "out.wav"]);
    let screen = run.until("raster 50").screen();
    // The first NMI comes within a frame, and 49 more frames take 978 ms.
    let timer = screen
        .lines()
        .find_map(|line| line.strip_prefix("Timer ")?.split(' ').next()?.parse().ok());
    assert!((978..=999).contains(&timer.unwrap_or(0)), "{screen}");
    assert!((pitch(&home.path("out.wav")) - 62_500.0 / 142.0).abs() < 0.5);
    let mut wav = hound::WavReader::open(home.path("out.wav")).unwrap();
    assert!(wav.samples::<i16>().skip(1).step_by(2).all(|right| right.unwrap() == 0));
}

#[test]
fn the_multiface_stops_a_program_shows_its_menu_and_lets_it_go_on() {
    let Some(home) = Home::with_amstrads() else { return };
    home.write("count.bas", "10 MODE 0:INK 0,3:BORDER 9:FOR i=1 TO 6000:NEXT:PRINT \"counted\";i");
    let run =
        |options: &[&str]| home.headless(["--board", "multiface-2", "count.bas"]).args(options);
    run(&["--screenshot", "plain.png"]).seconds(12).succeeds();

    let stopped =
        run(&["--press", "multiface-2.stop@2", "--save-state", "stopped"]).seconds(12).screen();
    assert!(stopped.contains("Romantic Robot") && !stopped.contains("counted"), "{stopped}");
    home.write("return.csl", "key_delay 200000 200000\nkey_output 'r'\nwait 10000000\n");
    let resumed =
        home.headless(["--board", "multiface-2", "stopped", "--screenshot", "resumed.png"]);
    assert!(resumed.args(["--script", "return.csl"]).screen().contains("counted 6001"));
    assert!(home.read("resumed.png") == home.read("plain.png"), "mode, inks or screen differ");
}

/// As Kevin Thacker's MF2 test finds it.
#[test]
fn until_it_is_stopped_the_multiface_goes_with_the_lower_rom_and_cannot_be_hidden() {
    let Some(home) = Home::with_amstrads() else { return };
    let program = "
        org &4000
        di
        ld hl,&3000
        ld (hl),'c'
        ld de,&FEE8
        call gate
        ld (hl),'m'
        call &65
        ld de,&7F8D
        call send
        ld a,(hl)
        push af
        ld de,&FEE8
        call gate
        ld a,(hl)
        push af
        ld de,&FEEA
        call gate
        ei
        pop af
        call &BB5A
        pop af
        call &BB5A
        jr $
gate:   ld bc,&7F89         ; with the lower ROM
        out (c),c
send:   ld b,d
        ld c,e
        out (c),c
        ret";
    home.write("probe.bin", home.assemble(program));
    let run = home.headless(["--board", "multiface-2", "--binary", "0x4000=probe.bin"]);
    run.seconds(3).until("mc").succeeds();
}

#[test]
fn a_button_that_no_board_has_is_refused_at_once() {
    let message = Home::new().headless(["--press", "dac.go@99"]).seconds(1).exits(2).stderr;
    assert!(message.contains("no board `dac` with a button `go`"), "{message}");
}
