use super::*;

/// When the reversals of `windows` come, in windows from the index hole.
fn reversals(windows: &[Window]) -> Vec<f64> {
    let reversals = windows.iter().enumerate().filter(|(_, it)| **it == Window::Reversal);
    reversals.map(|(at, _)| at as f64 + 1.0).collect()
}

fn flux(track: &Track) -> Vec<f64> {
    reversals(&encode::windows(track))
}

/// An image of numbered tracks, each of revolutions of 100,000 windows of so many `ticks`.
fn image(tracks: &[(usize, Vec<Vec<f64>>)], ticks: f64) -> Vec<u8> {
    let mut image = [*b"SCP\0", [0x70, tracks[0].1.len() as u8, 0, 167], [1, 0, 0, 0]].concat();
    image.resize(16 + 4 * 168, 0);
    for (number, revolutions) in tracks {
        let offset = image.len() as u32;
        image[16 + 4 * number..][..4].copy_from_slice(&offset.to_le_bytes());
        image.extend([b'T', b'R', b'K', *number as u8]);
        let (mut times, mut last) = (Vec::new(), 0);
        for (index, revolution) in revolutions.iter().enumerate() {
            let before = times.len();
            for at in revolution {
                let now = ((index as f64 * 100_000.0 + at) * ticks) as usize;
                let time = now - std::mem::replace(&mut last, now);
                times.resize(times.len() + 2 * (time >> 16), 0);
                times.extend((time as u16).to_be_bytes());
            }
            let start = 4 + 12 * revolutions.len() + before;
            let entry = [(100_000.0 * ticks) as usize, (times.len() - before) / 2, start];
            image.extend(entry.iter().flat_map(|&it| (it as u32).to_le_bytes()));
        }
        image.extend(times);
    }
    image
}

fn only_track(revolutions: Vec<Vec<f64>>, ticks: f64) -> Track {
    Disc::from_image(&image(&[(0, revolutions)], ticks)).unwrap().track(0, 0).clone()
}

#[test]
fn jitter_drift_and_another_speed_are_followed() {
    let mut random = Random(2);
    // At 300 rpm, 4% slow and 360 rpm; each reversal up to 500 ns out, and the speed up to 3%.
    for ticks in [80.0, 83.2, 66.7] {
        let mut disturb = |at: f64| {
            let drift = 0.03 * 4000.0 * (1.0 - (at / 4000.0).cos());
            at + drift + random.below(501) as f64 / 1000.0 - 0.25
        };
        let revolution = flux(&track(0, 0)).into_iter().map(&mut disturb).collect();
        assert!(sectors(&only_track(vec![revolution], ticks), 0) == sectors(&track(0, 0), 0));
    }
}

#[test]
fn each_sector_is_taken_from_a_revolution_that_has_it() {
    // The first loses some data and an ID, and the second other data.
    let spoilt = |cells: &[f64]| {
        let is_lost = |at: &f64| cells.iter().any(|cell| (0.0..8.0).contains(&(at - 16.0 * cell)));
        flux(&track(0, 0)).into_iter().filter(|at| !is_lost(at)).collect()
    };
    let found = only_track(vec![spoilt(&[400.0, 815.0]), spoilt(&[1700.0, 2400.0, 3000.0])], 80.0);
    assert!(sectors(&found, 1) == sectors(&track(0, 0), 0));
}

#[test]
fn a_sector_over_the_index_hole_survives_an_unsteady_pulse() {
    let mut windows = encode::windows(&track(0, 0));
    windows.rotate_left(400 * 16);
    let mut early = reversals(&windows);
    let moved = early.split_off(early.len() - 9).into_iter().map(|at| at - 100_000.0);
    let late = moved.chain(reversals(&windows)).collect();
    let found = sectors(&only_track(vec![early, late], 80.0), 0);
    assert!(found.len() == 9 && found[8] == sectors(&track(0, 0), 0)[0]);
}

#[test]
fn weak_bits_show_as_no_flux_as_fuzzy_flux_or_as_revolutions_that_differ() {
    let weak = encode::windows(&weak_track());
    assert_weak(&only_track(vec![reversals(&weak); 2], 80.0));

    let start = weak.iter().position(|&it| it == Window::Weak).unwrap() as f64;
    let filled = |pattern: &[f64]| {
        let cells =
            (1..255).flat_map(|cell| pattern.iter().map(move |at| f64::from(16 * cell) + at));
        let ends = (0..7).flat_map(|at| [2.0, 4082.0].map(|end| end + f64::from(2 * at)));
        let mut all = reversals(&weak);
        all.extend(cells.chain(ends).map(|at| start + at));
        all.sort_by(f64::total_cmp);
        all
    };
    assert_weak(&only_track(vec![filled(&[0.0, 4.0, 7.0, 9.0, 11.5, 14.0]); 2], 80.0));
    let [one, other] = [[0.0, 4.0, 8.0, 12.0], [0.0, 3.0, 7.0, 12.0]].map(|it| filled(&it));
    assert_weak(&only_track(vec![one.clone(), other], 80.0));

    let steady = only_track(vec![one; 2], 80.0);
    assert!(sectors(&steady, 0) == sectors(&steady, 1) && sectors(&steady, 0)[1].1.damaged);
}

#[test]
fn forty_tracks_are_found_among_eighty_and_an_empty_side_is_left_out() {
    let captured = |cylinder: u8, step: usize| {
        (2 * step * usize::from(cylinder), vec![flux(&track(cylinder, 0))])
    };
    let noise = (1, vec![(1..40_000).map(|at| f64::from(at) * 2.4).collect()]);
    for step in [1, 2] {
        let tracks = [0, 2, 4, 39].map(|cylinder| captured(cylinder, step));
        let image = image(&[&tracks[..], std::slice::from_ref(&noise)].concat(), 80.0);
        let disc = Disc::from_image(&image).unwrap();
        assert_eq!((disc.cylinders(), disc.sides()), (40, 1));
        assert!(sectors(disc.track(39, 0), 0) == sectors(&track(39, 0), 0));
    }
}

#[test]
fn faults_are_named() {
    let good = image(&[(3, vec![flux(&track(1, 1))])], 80.0);
    assert_eq!(error(&good[..100]), "the SCP image is cut short in its list of tracks");
    assert_eq!(error(&good[..9000]), "the SCP image is cut short at track 1, side 1");
    let high_density = image(&[(0, vec![flux(&track(0, 0))])], 40.0);
    assert!(error(&high_density).contains("no track that a CPC can read"));
}

#[test]
fn damage_is_survived() {
    survives_damage(&image(&[(0, vec![flux(&track(0, 0)); 2])], 80.0), |_| {});
}
