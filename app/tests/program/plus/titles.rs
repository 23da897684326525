//! Real cartridges, beside the pictures that CPCEC drew of them.

use std::fmt::Write;

use crate::support::{Home, decode_png};

const WIDTH: usize = 768;
const FRAME_MICROS: usize = 19_968;
/// The byte that CPCEC gives each of a gun's sixteen levels.
const CPCEC_LEVELS: [u8; 16] =
    [0, 47, 72, 93, 112, 128, 144, 158, 172, 185, 198, 210, 222, 233, 244, 255];

/// The scan lines of a screenshot, in which each is doubled.
fn lines(png: Vec<u8>) -> Vec<Vec<[u8; 3]>> {
    decode_png(png).1.chunks(WIDTH).step_by(2).map(<[_]>::to_vec).collect()
}

/// The least share of pixels in which CPCEC's picture differs from one of ours at about that frame.
/// Its monitor shows the picture a line or two lower. One pixel in `stride` is looked at.
fn difference(title: &str, frame: usize, stride: usize) -> Option<f64> {
    let home = Home::empty();
    let cartridge = home.corpus(&format!("plus/{title}.cpr"))?;
    let theirs = lines(home.read(&home.corpus(&format!("plus/{title}.png"))?));
    let mut script = format!("wait {}\n", (frame - 2) * FRAME_MICROS);
    for shot in 0..5 {
        writeln!(script, "screenshot_name '{shot}'\nscreenshot\nwait {FRAME_MICROS}").unwrap();
    }
    home.write("a.csl", script);
    home.headless([&cartridge, "--script", "a.csl"]).succeeds();
    let differences = (0..5).flat_map(|shot| {
        let ours = lines(home.read(&format!("{shot}.png")));
        [1, 2, 3].map(|lower| {
            let pairs = ours.iter().flatten().zip(theirs[lower..].iter().flatten()).step_by(stride);
            let as_theirs = |pixel: [u8; 3]| pixel.map(|gun| CPCEC_LEVELS[usize::from(gun >> 4)]);
            pairs.filter(|&(&ours, &theirs)| as_theirs(ours) != theirs).count()
        })
    });
    Some(differences.min()? as f64 / (WIDTH * theirs.len() / stride) as f64)
}

#[test]
fn the_pictures_are_those_of_cpcec() {
    // One demo changes colours along the line, which CPCEC shows only as each microsecond begins.
    let titles = [("burnin-rubber", 1000, 1), ("crtc3-projo", 2000, 16), ("eerie-forest", 2000, 1)];
    for (title, frame, stride) in titles {
        let Some(share) = difference(title, frame, stride) else { return };
        assert!(share < 0.001, "{title}: {share}");
    }
}
