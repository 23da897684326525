//! The Plus range as programs, boards and states find it.

use fiftyway_core::analyser::{CycleKind, Trigger};
use fiftyway_core::debug::{Bank, Space, Symbols};
use fiftyway_core::state::State;
use fiftyway_core::{Config, Firmware, Key, Model, ROM_SIZE, TStates};

use crate::bench::{Bench, assembled, start_crtc};

/// The sequence as Switchblade sends it, with a zero too many.
const UNLOCK: [u8; 18] = [
    0xFF, 0, 0, 0xFF, 0x77, 0xB3, 0x51, 0xA8, 0xD4, 0x62, 0x39, 0x9C, 0x46, 0x2B, 0x15, 0x8A, 0xCD,
    0xEE,
];
/// Where each page of a test's cartridge has its own number.
const LABEL: u16 = 0x3FFF;

fn out(port: u16, values: &[u8]) -> String {
    let write = |value| format!("ld bc,{} \n out (c),c \n", port | u16::from(value));
    values.iter().copied().map(write).collect()
}

fn show_asic() -> String {
    out(0xBC00, &UNLOCK) + &out(0x7F00, &[0xB8])
}

/// Eight pages, each of which begins with this program.
fn cartridge(source: &str) -> Vec<u8> {
    let mut page = assembled(source).0;
    page.resize(ROM_SIZE - 1, 0);
    (0..8).flat_map(|number| [&page[..], &[number]].concat()).collect()
}

fn start(model: Model, cartridge: &[u8]) -> Bench {
    let mut bench = Bench::with_rom(&[]);
    bench.machine.power_on(Config::new(model), Firmware::cartridge(cartridge));
    bench
}

fn run(model: Model, source: &str) -> Bench {
    let mut bench = start(model, &cartridge(&format!("{source} \n halt")));
    bench.run_to_halt();
    bench
}

#[test]
fn a_rom_s_number_chooses_a_page_and_a_small_cartridge_repeats() {
    let page = |model, number| run(model, &out(0xDF00, &[number])).machine.peek(0xC000 + LABEL);
    let pages = [0, 5, 7, 0x80, 0x86, 0x8D, 0xFF].map(|number| page(Model::Plus6128, number));
    assert_eq!(pages, [1, 1, 3, 0, 6, 5, 7]);
    assert_eq!([Model::Plus464, Model::Gx4000].map(|model| page(model, 7)), [3, 1]);
}

#[test]
fn three_roms_stand_in_for_a_cartridge() {
    let os = assembled(&(out(0xDF00, &[7]) + "halt")).0;
    for (model, byte) in [(Model::Plus6128, 0xD0), (Model::Plus464, 0xBA)] {
        let mut bench = Bench::with_rom(&[]);
        bench.machine.power_on(Config::new(model), Firmware::new(&os, &[0xBA], &[0xD0]));
        bench.run_to_halt();
        assert_eq!(bench.machine.peek(0xC000), byte);
    }
}

#[test]
fn rmr2_exists_only_after_the_whole_sequence_and_until_a_wrong_one() {
    let relock = [&UNLOCK[..], &UNLOCK[..16], &[0xA5]].concat();
    for (sequence, page) in [(&UNLOCK[..], 2), (&UNLOCK[..17], 0), (&UNLOCK[3..], 0), (&relock, 0)]
    {
        let bench = run(Model::Gx4000, &(out(0xBC00, sequence) + &out(0x7F00, &[0xA2])));
        assert_eq!(bench.machine.peek(LABEL), page, "{sequence:02X?}");
    }
}

#[test]
fn rmr2_moves_the_lower_rom() {
    // The program goes on in RAM, where it has put a HALT.
    let source =
        out(0xBC00, &UNLOCK) + "ld a,$76 \n ld (next),a \n" + &out(0x7F00, &[0xB5]) + "next:";
    let machine = run(Model::Plus464, &source).machine;
    let banks = [0, 0x4000, 0x8000].map(|address| machine.bank_at(address));
    assert_eq!(banks, [Bank::Ram(0), Bank::Ram(1), Bank::Cartridge(5)]);
    assert_eq!(machine.peek(0x8000 + LABEL), 5);
}

#[test]
fn what_nothing_drives_reads_as_the_instruction_s_last_byte() {
    let reads =
        "ld a,($5000) \n ld d,a \n ld hl,$6800 \n ld e,(hl) \n ld b,$EF \n in h,(c) \n in l,(c)";
    let machine = run(Model::Plus6128, &(show_asic() + reads)).machine;
    assert_eq!((machine.cpu().de(), machine.cpu().hl()), (0x505E, 0x6068));
}

#[test]
fn a_board_s_ram_takes_a_write_to_the_asic_s_page_but_the_machine_s_own_does_not() {
    for route in ["mapped", "cycles"] {
        let write = |address| format!("ld a,$5A \n ld ({address}),a \n");
        let source = show_asic() + &write(0x4000) + &out(0xFB00, &[0x16]) + &write(0x4001);
        let mut bench = start(Model::Plus6128, &cartridge(&(source + "ld hl,($4000) \n halt")));
        bench.give_file("image", &[]);
        let board = bench.try_fit(&format!("shadow route={route} image=image")).unwrap();
        bench.run_to_halt();
        let machine = &bench.machine;
        assert_eq!((machine.cpu().hl(), &machine.ram()[0x4000..0x4002]), (0x0A0A, &[0; 2][..]));
        let is_its = |space| matches!(space, Space::Board(id, _) if id == board);
        let ram = machine.regions().into_iter().find(|region| is_its(region.space)).unwrap();
        assert_eq!(machine.read_space(ram.space)[..2], [0, 0x5A]);
    }
}

#[test]
fn a_sideways_rom_takes_the_place_of_a_page() {
    let source = out(0xDF00, &[0x82]) + &out(0xFB00, &[0x31]) + "ld a,($C000) \n halt";
    let bench = start(Model::Plus6128, &cartridge(&source));
    bench.give_file("image", &[0x42]);
    let mut bench = bench.with("shadow route=mapped image=image");
    bench.run_to_halt();
    assert_eq!((bench.machine.cpu().a, bench.machine.bank_at(0xC000)), (0x42, Bank::Rom(0x82)));
}

#[test]
fn r12_has_the_printer_s_eighth_bit() {
    let print = out(0xEF00, &[0x41, 0xC1]);
    let source = print.clone() + &out(0xBC00, &[12]) + &out(0xBD00, &[0x38]) + &print + "halt";
    let mut bench = start(Model::Plus464, &cartridge(&source));
    bench.machine.attach_printer(true);
    bench.run_to_halt();
    assert_eq!(bench.machine.take_printed().1, [0x41, 0xC1]);
}

#[test]
fn the_first_four_analogue_inputs_are_the_paddles() {
    let mut machine = run(Model::Gx4000, &show_asic()).machine;
    (1..8).for_each(|channel| machine.set_analogue(channel, 30 * channel as u8));
    let levels: Vec<_> = (0x6808..0x6810).map(|address| machine.peek(address)).collect();
    assert_eq!(levels, [63, 30, 60, 63, 63, 0, 63, 0]);
}

#[test]
fn a_gx4000_has_pause_and_no_other_key() {
    let select = out(0xF700, &[0x82]) + &out(0xF400, &[14]) + &out(0xF600, &[0xC0, 0]);
    let read = out(0xF700, &[0x92]) + &out(0xF600, &[0x43]) + "ld b,$F4 \n in a,(c) \n halt";
    for (model, columns) in [(Model::Gx4000, 0xF7), (Model::Plus464, 0xF3)] {
        let mut bench = start(model, &cartridge(&(select.clone() + &read)));
        for key in [Key::P, Key::AT] {
            bench.machine.set_key(key, true);
        }
        bench.run_to_halt();
        assert_eq!(bench.machine.cpu().a, columns);
    }
}

#[test]
fn an_image_whose_first_instruction_was_stamped_out_starts_as_if_it_had_run() {
    for (start_of_image, expected) in [(b"\xC3\0\0AMS", (1, 0xC000)), (b"\0\x10\0AMS", (0, 0xFFFF))]
    {
        let machine = start(Model::Gx4000, start_of_image).machine;
        assert_eq!((machine.cpu().im, machine.cpu().sp), expected);
    }
}

/// Plays a square wave by DMA, polls the PPI, and from an interrupt in every fifth line moves a
/// sprite, the scroll and the colours.
fn busy_cartridge() -> Vec<u8> {
    let main = "
        ld sp,$C000
        ld hl,list
        ld de,$8000
        ld bc,16
        ldir
        ld hl,$8000
        ld ($6C00),hl
        ld a,1
        ld ($6C0F),a
        ld ($6800),a
        ld ($6805),a
        ld a,$0E
        ld ($6004),a
        ld a,$10
        ld i,a
        im 2
        ld hl,$4000
        ld de,$8100
        ei
loop:   ld b,$F5
        in a,(c)
        ld a,r
        ld (hl),a
        inc l
        ld ($6420),a
        ld (de),a
        inc e
        jr loop
list:   dw $073F, $2FFF, $080F, $1007, $0800, $1006, $4011, $4020
handler: ex af,af'
        add a,5
        ld ($6800),a
        ld ($6000),a
        ld ($6804),a
        ld ($6424),a
        ex af,af'
        push af
        ld a,$71
        ld ($6C0F),a
        pop af
        ei
        ret
        org $1000
        dw handler, handler, handler, handler";
    cartridge(&(start_crtc(&[(12, 0x20)]) + &show_asic() + main))
}

const BUSY_TIME: u64 = 400_000;

/// All that can be seen and heard of it after it has run on in steps of this length.
fn outcome(bench: &mut Bench, step: usize) -> impl PartialEq + std::fmt::Debug + use<> {
    for time in (bench.machine.now().0..BUSY_TIME).step_by(step).chain([BUSY_TIME]) {
        bench.run_to(time);
    }
    let (machine, mut samples) = (&mut bench.machine, Vec::new());
    machine.take_samples(&mut samples);
    let last = samples.split_off(samples.len() - 1000);
    (machine.now(), *machine.cpu(), machine.asic(), machine.frame().clone(), last)
}

#[test]
fn a_plus_runs_the_same_in_slices_on_either_bus_and_from_a_saved_state() {
    let cartridge = busy_cartridge();
    let new = || start(Model::Plus6128, &cartridge);
    let whole = outcome(&mut new(), usize::MAX);
    assert_eq!(outcome(&mut new(), 37), whole);

    assert_eq!(outcome(&mut new().with("watcher"), usize::MAX), whole);

    let firmware = Firmware::cartridge(&cartridge);
    let file = new().run_to(200_123).machine.state().carrying(firmware).to_bytes();
    let (state, mut other) = (State::parse(&file).unwrap(), Bench::with_rom(&[]));
    let refusal = other.machine.restore(&state, Firmware::cartridge(&[0])).unwrap_err();
    assert!(refusal.to_string().ends_with("(cartridge)"), "{refusal}");
    other.machine.restore(&state, state.carried()).unwrap();
    assert_eq!(outcome(&mut other, usize::MAX), whole);
}

#[test]
fn a_dma_list_is_heard_at_its_pitch() {
    let (mut bench, mut samples) = (start(Model::Gx4000, &busy_cartridge()), Vec::new());
    bench.run_to(TStates::PER_SECOND).machine.take_samples(&mut samples);
    // Half a second of a loop of sixteen lines.
    let left = samples[samples.len() - 24_000..].windows(2).map(|pair| (pair[0][0], pair[1][0]));
    let rises = left.filter(|&(before, after)| before < 0 && after >= 0).count();
    assert!((488..=489).contains(&rises), "{rises}");
}

#[test]
fn the_analyser_names_the_asic_and_shows_its_vector() {
    let mut bench = start(Model::Plus6128, &busy_cartridge());
    let trigger = Trigger::parse("signal INT", &Symbols::default()).unwrap();
    bench.run_to(100_000).machine.start_capture(Some(trigger), TStates::from_micros(200));
    let capture = bench.run_to(200_000).machine.capture().unwrap();
    let acknowledge =
        capture.cycles().iter().find(|cycle| cycle.kind == CycleKind::Acknowledge).unwrap();
    assert_eq!((acknowledge.data & !2, capture.drivers(acknowledge)), (4, vec!["ASIC".to_owned()]));
}
