//! Real arithmetic.

use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, LN_10, PI, SQRT_2};

use crate::rig::{CARRY, Cpc, Random, Registers, Roms, SIGN, ZERO};

const MOVE: u16 = 0xBD61;
const FROM_INTEGER: u16 = 0xBD64;
const FROM_BINARY: u16 = 0xBD67;
const TO_INTEGER: u16 = 0xBD6A;
const TO_BINARY: u16 = 0xBD6D;
const FIX: u16 = 0xBD70;
const INT: u16 = 0xBD73;
const TO_DECIMAL: u16 = 0xBD76;
const SCALE: u16 = 0xBD79;
const ADD: u16 = 0xBD7C;
const RND: u16 = 0xBD7F;
const REVERSE_SUBTRACT: u16 = 0xBD82;
const MULTIPLY: u16 = 0xBD85;
const DIVIDE: u16 = 0xBD88;
const LAST_RND: u16 = 0xBD8B;
const COMPARE: u16 = 0xBD8E;
const NEGATE: u16 = 0xBD91;
const SGN: u16 = 0xBD94;
const SET_ANGLE: u16 = 0xBD97;
const GET_PI: u16 = 0xBD9A;
const SQR: u16 = 0xBD9D;
const POWER: u16 = 0xBDA0;
const LOG: u16 = 0xBDA3;
const LOG10: u16 = 0xBDA6;
const EXP: u16 = 0xBDA9;
const SIN: u16 = 0xBDAC;
const COS: u16 = 0xBDAF;
const TAN: u16 = 0xBDB2;
const ATN: u16 = 0xBDB5;
const FROM_LONG: u16 = 0xBDB8;
const RESET_RND: u16 = 0xBDBB;
const RANDOMIZE: u16 = 0xBDBE;

const FIRST: u16 = 0x5000;
const SECOND: u16 = 0x5010;
const LARGEST: f64 = 1.701_411_834_208_551_5e38;

type Real = [u8; 5];

fn pack(mantissa: u32, negative: bool, exponent: u8) -> Real {
    let [low, second, third, top] = mantissa.to_le_bytes();
    [low, second, third, top & 0x7F | u8::from(negative) << 7, exponent]
}

/// The nearest real.
fn real(value: f64) -> Real {
    if value == 0.0 {
        return [0; 5];
    }
    let bits = value.abs().to_bits() + (1 << 20);
    pack((bits >> 21) as u32, value < 0.0, ((bits >> 52) + 128 - 1022) as u8)
}

fn binary(real: Real) -> u32 {
    u32::from_le_bytes([real[0], real[1], real[2], real[3]])
}

fn value(real: Real) -> f64 {
    let magnitude = f64::from(binary(real) | 1 << 31) * 2_f64.powi(i32::from(real[4]) - 160);
    match real {
        [.., 0] => 0.0,
        [.., 0x80..=0xFF, _] => -magnitude,
        _ => magnitude,
    }
}

fn operands() -> Registers {
    Registers::default().hl(FIRST).de(SECOND)
}

/// Makes a call, and returns what takes the place of the first operand.
fn apply(cpc: &mut Cpc, entry: u16, [x, y]: [Real; 2], given: Registers) -> (Real, Registers) {
    cpc.poke(FIRST, &x);
    cpc.poke(SECOND, &y);
    let out = cpc.call(entry, given);
    assert_eq!(cpc.peek(SECOND, 5), y, "&{entry:04X} changed its second operand");
    (cpc.peek(FIRST, 5).try_into().unwrap(), out)
}

fn compute(cpc: &mut Cpc, entry: u16, x: f64, y: f64) -> (Real, Registers) {
    apply(cpc, entry, [real(x), real(y)], operands())
}

fn assert_near(cpc: &mut Cpc, (entry, x, y, wanted): (u16, f64, f64, f64)) {
    let (result, out) = compute(cpc, entry, x, y);
    let near = (value(result) - wanted).abs() <= wanted.abs() * 2e-9;
    assert!(near && out.carry(), "&{entry:04X} of {x}, {y} gave {}, {out:?}", value(result));
    assert_eq!(out.hl, FIRST);
}

#[test]
fn operations_and_functions_are_good_to_nine_digits() {
    let mut cpc = Cpc::bare(&Roms::ours());
    for case in [
        (MOVE, 1.0, -2.5, -2.5),
        (GET_PI, 0.0, 0.0, PI),
        (ADD, 1.5, -4.25, -2.75),
        (ADD, 1e20, 1.0, 1e20),
        (REVERSE_SUBTRACT, 1.5, 4.0, 2.5),
        (REVERSE_SUBTRACT, 0.1, 0.1, 0.0),
        (MULTIPLY, -1.1, 3e10, -3.3e10),
        (MULTIPLY, 1e-30, 1e-30, 0.0),
        (DIVIDE, 2.0, -3.0, -2.0 / 3.0),
        (SQR, 2.0, 0.0, SQRT_2),
        (POWER, -2.0, 5.0, -32.0),
        (POWER, -2.0, -41.0, -(2_f64.powi(-41))),
        (POWER, 10.0, 0.3, 10_f64.powf(0.3)),
        (POWER, 0.0, 0.0, 1.0),
        (LOG, 10.0, 0.0, LN_10),
        (LOG10, 1e-5, 0.0, -5.0),
        (EXP, 1.0, 0.0, E),
        (EXP, -100.0, 0.0, 0.0),
        (SIN, -2.0, 0.0, -2_f64.sin()),
        (COS, 4.0, 0.0, 4_f64.cos()),
        (TAN, 1.0, 0.0, 1_f64.tan()),
        (ATN, 1.0, 0.0, FRAC_PI_4),
        (ATN, -1e30, 0.0, -FRAC_PI_2),
    ] {
        assert_near(&mut cpc, case);
    }
    cpc.call(SET_ANGLE, Registers::default().a(0xFF));
    for case in [(SIN, 30.0, 0.0, 0.5), (COS, 90.0, 0.0, 0.0), (ATN, 1.0, 0.0, 45.0)] {
        assert_near(&mut cpc, case);
    }
}

#[test]
fn sums_products_and_quotients_are_the_nearest_reals() {
    let (mut cpc, mut random) = (Cpc::bare(&Roms::ours()), Random(1));
    for _ in 0..500 {
        let [x, y] = [(); 2].map(|()| {
            value(pack(random.bits() as u32, random.one_in(2), random.range(125..=132) as u8))
        });
        for (entry, exact) in [(ADD, x + y), (MULTIPLY, x * y), (DIVIDE, x / y)] {
            assert_eq!(compute(&mut cpc, entry, x, y).0, real(exact), "&{entry:04X} of {x}, {y}");
        }
    }
}

#[test]
fn the_flags_tell_the_errors_apart() {
    let mut cpc = Cpc::bare(&Roms::ours());
    for (entry, x, y, flags, result) in [
        (ADD, 1e38, 1e38, SIGN, Some(LARGEST)),
        (MULTIPLY, -1e20, 1e20, SIGN, Some(-LARGEST)),
        (EXP, 89.0, 0.0, SIGN, Some(LARGEST)),
        (DIVIDE, -1.0, 0.0, ZERO, Some(-LARGEST)),
        (POWER, 0.0, -1.0, ZERO, Some(LARGEST)),
        (SQR, -1.0, 0.0, 0, None),
        (POWER, -8.0, 0.5, 0, None),
        (SIN, 1e6, 0.0, 0, None),
    ] {
        let (got, out) = compute(&mut cpc, entry, x, y);
        assert_eq!(out.f & (SIGN | ZERO | CARRY), flags, "&{entry:04X}");
        assert!(result.is_none_or(|result| real(result) == got), "&{entry:04X}");
    }
}

#[test]
fn signs_are_tested_compared_and_reversed() {
    let mut cpc = Cpc::bare(&Roms::ours());
    for (x, y, sign) in [(2.0, 1.0, 1), (-2.0, -1.0, 0xFF), (0.0, 0.0, 0), (-1e-9, 5.0, 0xFF)] {
        for entry in [COMPARE, SGN] {
            let (_, out) = compute(&mut cpc, entry, x, y);
            assert_eq!((out.a, out.zero(), out.carry()), (sign, sign == 0, sign == 0xFF));
            assert_eq!((out.bc, out.de, out.hl), (0, SECOND, FIRST));
        }
    }
    assert_eq!(compute(&mut cpc, NEGATE, 2.5, 0.0).0, real(-2.5));
}

#[test]
fn reals_are_made_whole() {
    let mut cpc = Cpc::bare(&Roms::ours());
    for (x, rounded, fixed, floor) in
        [(2.5, 3, 2, 2), (-2.5, 3, 2, 3), (-7.0, 7, 7, 7), (-300.25, 300, 300, 301)]
    {
        for (entry, wanted) in [(TO_BINARY, rounded), (FIX, fixed), (INT, floor)] {
            let (result, out) = compute(&mut cpc, entry, x, 0.0);
            assert_eq!((binary(result), out.bc >= 0x8000), (wanted, x < 0.0), "&{entry:04X}, {x}");
        }
        let (_, out) = compute(&mut cpc, TO_INTEGER, x, 0.0);
        assert_eq!((u32::from(out.hl), out.f & SIGN != 0, out.carry()), (rounded, x < 0.0, true));
    }
    assert!(!compute(&mut cpc, TO_INTEGER, 65535.5, 0.0).1.carry());
    assert!(!compute(&mut cpc, FIX, 5e9, 0.0).1.carry());
    let (digits, out) = compute(&mut cpc, TO_DECIMAL, -PI, 0.0);
    assert_eq!((binary(digits), out.de as i8, out.bc), (314_159_265, -8, 0xFF04));
}

#[test]
fn reals_are_made_from_whole_numbers() {
    let mut cpc = Cpc::bare(&Roms::ours());
    let bytes = [0x40, 0x42, 0x0F, 0, 0];
    for (entry, x, given, wanted) in [
        (FROM_INTEGER, bytes, Registers::default().hl(40_000).de(FIRST).a(0x80), -40_000.0),
        (FROM_BINARY, bytes, operands(), 1e6),
        (FROM_LONG, bytes, operands().bc(7).a(0x80), -256_000_007.0),
        (SCALE, real(1.5), operands().a(12), 1.5e12),
        (SCALE, real(1.5e12), operands().a(-11_i8 as u8), 15.0),
    ] {
        let (result, out) = apply(&mut cpc, entry, [x, x], given);
        assert_eq!((result, out.hl), (real(wanted), FIRST), "&{entry:04X}");
    }
}

#[test]
fn random_numbers_follow_from_their_seed() {
    let mut cpc = Cpc::bare(&Roms::ours());
    let mut sequence = |start, seed| {
        compute(&mut cpc, start, seed, 0.0);
        [RND, LAST_RND, RND].map(|entry| value(compute(&mut cpc, entry, 0.0, 0.0).0))
    };
    let first = sequence(RESET_RND, 0.0);
    assert!((first[0] - 0.271_940_658).abs() < 1e-9, "the first RND of every CPC");
    assert_eq!(real(first[1]), real(first[0]));
    assert_ne!(real(first[2]), real(first[0]));
    let [seeded, again] = [(); 2].map(|()| sequence(RANDOMIZE, 1.234).map(real));
    assert_eq!(seeded, again);
    assert_ne!(seeded, first.map(real));
}

/// Mostly of everyday sizes, with the runs of like bits that make rounding hard.
fn any_real(random: &mut Random) -> Real {
    let bits = random.bits() as u32;
    let shift = random.range(0..=31);
    let mantissa = random.pick(&[bits, bits, bits << shift, bits >> shift, !(bits >> shift)]);
    let exponents = [(122, 136), (122, 136), (95, 165), (0, 255)];
    let (least, most) = random.pick(&exponents);
    pack(mantissa, random.one_in(2), random.range(least..=most) as u8)
}

/// What a caller may rely on. A zero's mantissa is not among it.
fn outcome(entry: u16, (result, out): (Real, Registers)) -> (Real, [u16; 3]) {
    let tidy = real(value(result));
    let flags = u16::from(out.f & (SIGN | ZERO | CARRY));
    let carry = u16::from(out.carry());
    match entry {
        TO_BINARY | FIX | INT => (result, [out.bc, out.de, carry]),
        TO_DECIMAL if out.bc > 0xFF => (result, [out.bc, out.de, out.hl]),
        TO_DECIMAL => ([result[0]; 5], [out.bc, out.de & 0xFF, out.hl]),
        TO_INTEGER => (result, [out.bc, out.hl * carry, flags * carry]),
        COMPARE | SGN => (result, [out.bc, out.a.into(), flags]),
        FROM_INTEGER | FROM_BINARY | FROM_LONG | NEGATE | RESET_RND | RANDOMIZE => (tidy, [0; 3]),
        _ if out.carry() => (tidy, [out.hl, 0, 0]),
        _ => (if flags == 0 { [0; 5] } else { tidy }, [flags, 0, 0]),
    }
}

#[test]
fn random_operands_give_amstrad_s_bits() {
    const ROUNDS: usize = 250;
    let Some(roms) = Roms::both() else { return };
    let (mut cpcs, mut random) = (roms.map(|roms| Cpc::bare(&roms)), Random(2));
    let mut last_bits = 0;
    for _ in 0..ROUNDS {
        for entry in (MOVE..=RANDOMIZE).step_by(3) {
            let pair = [any_real(&mut random), any_real(&mut random)];
            let given = match entry {
                FROM_INTEGER => random.registers().de(FIRST),
                SET_ANGLE => operands().a(random.pick(&[0, 0xFF])).f(CARRY),
                _ => random.registers().hl(FIRST).de(SECOND),
            };
            let [ours, theirs] =
                cpcs.each_mut().map(|cpc| outcome(entry, apply(cpc, entry, pair, given)));
            let gap = binary(ours.0).abs_diff(binary(theirs.0));
            if entry == ATN && gap <= 2 && ours.0[4] == theirs.0[4] {
                last_bits += gap.min(1);
            } else {
                assert_eq!(ours, theirs, "&{entry:04X} of {pair:02X?}, given {given:?}");
            }
        }
    }
    assert!(last_bits as usize <= ROUNDS / 100, "{last_bits} arctangents are a bit out");
}
