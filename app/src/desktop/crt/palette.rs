//! The voltages that reach the tube.

use super::Preset;

/// Red, green and blue for each hardware colour, as Grim of Grimware measured them on the outputs
/// of a 40010 Gate Array. The middle level is well under half, and the guns load each other.
const MEASURED: [u32; 32] = [
    0x6E_7D_6B, 0x6E_7B_6D, 0x00_F3_6B, 0xF3_F3_6D, 0x00_02_6B, 0xF0_02_68, 0x00_78_68, 0xF3_7D_6B,
    0xF3_02_68, 0xF3_F3_6B, 0xF3_F3_0D, 0xFF_F3_F9, 0xF3_05_06, 0xF3_02_F4, 0xF3_7D_0D, 0xFA_80_F9,
    0x00_02_68, 0x02_F3_6B, 0x02_F0_01, 0x0F_F3_F2, 0x00_02_01, 0x0C_02_F4, 0x02_78_01, 0x0C_7B_F4,
    0x69_02_68, 0x71_F3_6B, 0x71_F5_04, 0x71_F3_F4, 0x6C_02_01, 0x6C_02_F2, 0x6E_7B_01, 0x6E_7B_F6,
];

/// The resistors that sum red, green and blue into the LUM pin, which is all that the GT65 sees.
const LUM_OHMS: [f32; 3] = [3_300.0, 1_000.0, 10_000.0];

/// The shares of red, green and blue in a Plus's LUM pin, from the Arnold V specification.
const ASIC_LUM: [f32; 3] = [3.0 / 13.0, 9.0 / 13.0, 1.0 / 13.0];

/// A green monitor is turned up until the darkest colours can be told from black.
const GREEN_BLACK_LEVEL: f32 = 0.12;

/// The linear light of a green phosphor. The brightest colour does not quite drive it fully.
const GREEN_PHOSPHOR: [f32; 4] = [0.06, 1.1, 0.17, 1.0];

/// The drive of the three guns for each hardware colour, from 0 to 1.
pub(super) fn drives(preset: Preset) -> [[f32; 4]; 32] {
    MEASURED.map(|colour| {
        let [_, red, green, blue] = colour.to_be_bytes().map(|level| f32::from(level) / 255.0);
        if preset == Preset::Green {
            [GREEN_BLACK_LEVEL + (1.0 - GREEN_BLACK_LEVEL) * lum([red, green, blue]); 4]
        } else {
            [red, green, blue, 1.0]
        }
    })
}

/// What each of a Plus's red, green and blue adds to the drive of the guns, and the drive for black.
pub(super) fn asic_drives(preset: Preset) -> [[f32; 4]; 4] {
    std::array::from_fn(|level| match (preset, ASIC_LUM.get(level)) {
        (Preset::Green, Some(share)) => [(1.0 - GREEN_BLACK_LEVEL) * share; 4],
        (Preset::Green, None) => [GREEN_BLACK_LEVEL; 4],
        _ => std::array::from_fn(|gun| f32::from(gun == level)),
    })
}

/// The linear light of the tube at full drive.
pub(super) fn phosphor(preset: Preset) -> [f32; 4] {
    if preset == Preset::Green { GREEN_PHOSPHOR } else { [1.0; 4] }
}

fn lum(guns: [f32; 3]) -> f32 {
    let current = |levels: [f32; 3]| (0..3).map(|gun| levels[gun] / LUM_OHMS[gun]).sum::<f32>();
    current(guns) / current([1.0; 3])
}

#[cfg(test)]
mod tests {
    use fiftyway_core::Colour;

    use super::*;

    #[test]
    fn each_measured_colour_is_near_its_nominal_levels() {
        for (colour, drive) in Colour::ALL.iter().zip(drives(Preset::Colour)) {
            for (level, measured) in colour.levels().into_iter().zip(drive) {
                assert!((f32::from(level) / 2.0 - measured).abs() < 0.1, "{colour:?}: {drive:?}");
            }
        }
    }
}
