//! The two resistor networks. Each gives the unloaded output for a byte, as a fraction of the supply.

/// How far each resistor is from its marked value, as a fraction of its tolerance. Every board is
/// built from this one handful, so that a run can be repeated.
const ERRORS: [f32; 16] =
    [0.3, -0.8, 0.6, 0.1, -0.4, 0.9, -0.7, 0.5, -0.2, 0.7, -0.9, -0.1, 0.8, -0.5, 0.4, -0.6];

fn resistor(number: u8, marked: f32, tolerance: f32) -> f32 {
    marked * (1.0 + tolerance * ERRORS[usize::from(number)])
}

/// A resistor from each bit to the output, halving in value from D0 to D7, and one like D0's to ground.
pub(super) fn weighted(byte: u8, tolerance: f32) -> f32 {
    let conductance = |bit| 1.0 / resistor(bit, f32::from(128_u8 >> bit), tolerance);
    let to_supply: f32 = (0..8).filter(|bit| byte >> bit & 1 != 0).map(conductance).sum();
    let to_ground = 1.0 / resistor(8, 128.0, tolerance);
    to_supply / ((0..8).map(conductance).sum::<f32>() + to_ground)
}

/// A leg of 2R from each bit, with R between one leg and the next, and 2R from D0's to ground.
pub(super) fn ladder(byte: u8, tolerance: f32) -> f32 {
    // All that lies below a leg is one voltage behind one resistance, by Thévenin's theorem.
    let (mut volts, mut behind) = (0.0, 0.0);
    for bit in 0..8 {
        let below = behind + resistor(8 + bit, if bit == 0 { 2.0 } else { 1.0 }, tolerance);
        let leg = resistor(bit, 2.0, tolerance);
        volts = (volts * leg + f32::from(byte >> bit & 1) * below) / (leg + below);
        behind = leg * below / (leg + below);
    }
    volts
}
