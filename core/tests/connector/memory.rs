//! ROMEN, ROMDIS, RAMRD and RAMDIS.

use std::hash::{DefaultHasher, Hash, Hasher};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::bench::{BASIC_BYTE, Bench};

const ROUTES: [&str; 2] = ["mapped", "cycles"];

fn with_shadow(bench: Bench, route: &str, image: &[u8]) -> Bench {
    bench.give_file("image", image);
    bench.with(&format!("shadow route={route} image=image"))
}

/// Places the shadow, runs some code, and checks that the board cost no time.
fn run(latch: u8, code: &str, check: impl Fn(&Bench)) {
    let source = format!("ld bc,$FB00 \n ld a,{latch} \n out (c),a \n {code} \n halt");
    let time = Bench::new(&source).run_to_halt();
    for route in ROUTES {
        let mut bench = with_shadow(Bench::new(&source), route, &[0x77; 0x4000]);
        assert_eq!(bench.run_to_halt(), time, "{route}");
        assert_eq!(bench.notices(), [""; 0]);
        check(&bench);
    }
}

#[test]
fn romdis_replaces_the_upper_rom_only_while_romen_is_low() {
    let code = "ld hl,$C000 \n ld d,(hl) \n ld bc,$7F88 \n out (c),c \n ld e,(hl)";
    run(0x31, code, |bench| assert_eq!(bench.machine.cpu().de(), 0x7700));
    run(0x32, code, |bench| assert_eq!(bench.machine.cpu().de().to_be_bytes(), [BASIC_BYTE, 0x77]));
}

#[test]
fn romdis_replaces_the_lower_rom_from_the_next_fetch() {
    for route in ROUTES {
        // The shadow holds LD A,&42 and HALT where the ROM goes on with a jump.
        let bench = Bench::new("ld bc,$FB01 \n out (c),c \n jr $");
        let mut bench = with_shadow(bench, route, &[0, 0, 0, 0, 0, 0x3E, 0x42, 0x76]);
        assert_eq!((bench.run_to_halt(), bench.machine.cpu().a), (40, 0x42), "{route}");
    }
}

#[test]
fn ramdis_keeps_a_write_from_the_cpc_s_ram() {
    let code = "ld hl,$8000 \n ld (hl),$11 \n ld d,(hl)";
    let result = |bench: &Bench| (bench.machine.cpu().d, bench.machine.ram()[0x8000]);
    run(0x26, code, |bench| assert_eq!(result(bench), (0x11, 0x00), "read and write"));
    run(0x22, code, |bench| assert_eq!(result(bench), (0x77, 0x11), "read only"));
    run(0x24, code, |bench| assert_eq!(result(bench), (0x00, 0x00), "write only"));
    run(0x2A, code, |bench| assert_eq!(result(bench), (0x11, 0x11), "write through"));
}

#[test]
fn two_memories_at_one_address_contend() {
    for route in ROUTES {
        let bench = Bench::new("ld bc,$FB31 \n out (c),c \n ld a,($C000) \n halt");
        let mut bench = with_shadow(with_shadow(bench, "mapped", &[0x3C]), route, &[0x0F]);
        bench.run_to_halt();
        assert_eq!(bench.machine.cpu().a, 0x0C);
        assert!(bench.notices()[0].ends_with("both answer address &C000"));
    }
}

/// Random code with no HALT, thick with writes to the shadow's latch and to the Gate Array.
fn code() -> impl Strategy<Value = Vec<u8>> {
    let out = |port| any::<u8>().prop_map(move |byte| vec![0x01, byte, port, 0xED, 0x49]);
    let any_bytes =
        prop::collection::vec((0..=255u8).prop_filter("no HALT", |&byte| byte != 0x76), 12);
    let piece = prop_oneof![4 => any_bytes, 2 => out(0xFB), 1 => out(0x7F)];
    prop::collection::vec(piece, 200)
        .prop_map(|pieces| pieces.concat().into_iter().cycle().take(0x4000).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(50),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The mapped board leaves the machine in its fast loop and the other does not, so this also
    /// shows the two loops equal.
    #[test]
    fn mapped_memory_and_every_cycle_give_the_same_machine(rom in code(), image in code()) {
        let [mut mapped, mut cycles] = ROUTES.map(|route| {
            let mut bench = with_shadow(Bench::with_rom(&rom), route, &image);
            bench.machine.ram_mut().chunks_mut(0x4000).for_each(|bank| bank.copy_from_slice(&rom));
            bench
        });
        for step in 1..=60 {
            let [a, b] = [&mut mapped, &mut cycles].map(|bench| {
                let (machine, mut sound) = (&mut bench.run_to(step * 4001).machine, Vec::new());
                machine.take_samples(&mut sound);
                let mut hash = DefaultHasher::new();
                (machine.ram(), machine.frame().pixels(), sound).hash(&mut hash);
                let outcome = (machine.now(), *machine.cpu(), hash.finish());
                // Random code soon finds a tight loop, so it is sent elsewhere.
                (machine.cpu_mut().pc, machine.cpu_mut().halted) = ((step * 1093) as u16, false);
                outcome
            });
            prop_assert_eq!(a, b, "step {}", step);
        }
    }
}
