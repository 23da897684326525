//! Images built here from the formats' descriptions, and what becomes of them.

mod hfe;
mod ipf;
mod scp;

use ciborium::{Value, cbor};

use super::encode;
use super::surface::Window;
use crate::disc::listing::{Listing, Sector};
use crate::disc::track::{Field, Id, Track, sector_size};
use crate::disc::{Disc, Format};

/// A xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        for shift in [13, -7, 17i32] {
            self.0 ^= if shift > 0 { self.0 << shift } else { self.0 >> -shift };
        }
        (self.0 >> 16) as usize % limit
    }

    fn bytes(&mut self, length: usize) -> Vec<u8> {
        (0..length).map(|_| self.below(256) as u8).collect()
    }
}

/// A data format track of random bytes.
fn track(cylinder: u8, head: u8) -> Track {
    Track::laid_out(listing(cylinder, head))
}

fn listing(cylinder: u8, head: u8) -> Listing {
    let mut random = Random(1 + u64::from(cylinder) * 2 + u64::from(head));
    let sector = |r| Sector {
        id: Id { c: cylinder, h: head, r, n: 2 },
        data: random.bytes(512),
        ..Sector::default()
    };
    Listing {
        n: 2,
        gap_3: 0x52,
        sectors: (0xC1..=0xC9).map(sector).collect(),
        ..Listing::default()
    }
}

/// A track whose second sector is steady for 256 bytes, and then weak.
fn weak_track() -> Track {
    let mut listing = listing(0, 0);
    let sector = &mut listing.sectors[1];
    let other: Vec<u8> = sector.data[256..].iter().map(|byte| !byte).collect();
    sector.data = [&sector.data, &sector.data[..256], &other].concat();
    (sector.st1, sector.st2) = (0x20, 0x20);
    Track::laid_out(listing)
}

/// Each sector as the controller would read it on the `pass`th time.
fn sectors(track: &Track, pass: usize) -> Vec<(Id, Field<Vec<u8>>)> {
    let read = |(at, id): (usize, Field<Id>)| {
        let (mark, _) = track.data_mark_after(at).unwrap();
        (id.contents, track.read(mark, sector_size(id.contents.n), pass))
    };
    track.ids_from(0).map(read).collect()
}

#[track_caller]
fn assert_same_sectors(one: &Disc, other: &Disc) {
    assert_eq!((one.cylinders(), one.sides()), (other.cylinders(), other.sides()));
    for (cylinder, side) in (0..one.cylinders()).flat_map(|at| [(at, 0), (at, 1)]) {
        let [one, other] = [one, other].map(|disc| sectors(disc.track(cylinder, side), 0));
        assert!(one == other, "track {cylinder}, side {side} differs");
    }
}

/// Checks a track that was made from [`weak_track`].
#[track_caller]
fn assert_weak(found: &Track) {
    let (wanted, [first, second]) = (sectors(&track(0, 0), 0), [0, 1].map(|it| sectors(found, it)));
    assert!(first[1].1.damaged && second[1].1.damaged);
    assert_eq!(second[1].1.contents[..256], wanted[1].1.contents[..256]);
    assert_ne!(first[1].1.contents[256..], second[1].1.contents[256..]);
    assert!(second[0] == wanted[0] && second[2..] == wanted[2..]);
}

fn error(image: &[u8]) -> String {
    Disc::from_image(image).unwrap_err().to_string()
}

/// Whatever happens to a few bytes of `image` or to its end, it is refused or can be saved.
fn survives_damage(image: &[u8], mend: impl Fn(&mut [u8])) {
    let (mut random, mut refused) = (Random(765), 0);
    for round in 0..120 {
        let mut image = image.to_vec();
        for _ in 0..=round % 4 {
            let reach = [32, 200, 1100, image.len()][random.below(4)].min(image.len());
            image[random.below(reach)] = [0, 0xFF, random.below(256) as u8][random.below(3)];
        }
        mend(&mut image);
        if round % 8 == 0 {
            image.truncate(random.below(image.len()));
        }
        let Ok(mut disc) = Disc::from_image(&image) else {
            refused += 1;
            continue;
        };
        let _ = disc.write_sector(0, 0xC1, &[1; 512]);
        Disc::from_dsk(&disc.to_dsk()).unwrap();
        for saved in [disc.to_hfe(), disc.update_hfe(&image)].into_iter().flatten() {
            Disc::from_image(&saved).unwrap();
        }
    }
    assert!((10..110).contains(&refused), "{refused} were refused");
}

#[test]
fn a_long_read_keeps_its_framing_over_a_splice() {
    // One extra window in the first gap puts the second sector half a bit out.
    let mut windows = encode::windows(&Disc::formatted(Format::Data).track(0, 0).clone());
    windows.insert(760 * 16, Window::Still);
    let track = super::decode::Revolution::new(windows).into_track(&[]);
    let (mark, _) = track.data_mark_after(158).unwrap();
    let long = track.read(mark, 1024, 0).contents;
    assert_eq!(long[510..516], [0xE5, 0xE5, 0xC4, 0x0B, 0x4E, 0x4E]);
    // The clock bits of &E5 are 00001000.
    assert_eq!(long[700..704], [0x08; 4]);
    assert_eq!(sectors(&track, 0)[1].1, Field { contents: vec![0xE5; 512], damaged: false });
}

#[test]
fn only_the_first_byte_of_a_mark_need_lack_its_clock() {
    let mut windows = encode::windows(&track(0, 0));
    for (at, _) in track(0, 0).marks_from(0) {
        windows[16 * (at + 1) + 10] = Window::Reversal;
        windows[16 * (at + 2) + 10] = Window::Reversal;
    }
    let found = super::decode::Revolution::new(windows).into_track(&[]);
    assert!(sectors(&found, 0) == sectors(&track(0, 0), 0));
}

#[test]
fn a_state_keeps_a_surface_and_survives_a_false_one() {
    let disc = Disc::from_image(&Disc::new(vec![weak_track()], false).to_hfe().unwrap()).unwrap();
    let mut saved = Vec::new();
    ciborium::into_writer(&disc, &mut saved).unwrap();
    let mut restored: Disc = ciborium::from_reader(&saved[..]).unwrap();
    restored.mend();
    assert!(restored == disc && restored.track(0, 0).surface.is_some());

    let (none, one) = (Value::Bytes(Vec::new()), Value::Bytes(vec![1]));
    let lie = cbor!({ "length" => 0, "reversals" => none, "weak" => one }).unwrap();
    let mut surface: super::Surface = lie.deserialized().unwrap();
    surface.mend();
    assert_eq!(surface.read(5000, 0..3, 1).len(), 3);
}

#[test]
fn a_file_of_another_kind_or_too_large_is_refused() {
    assert_eq!(error(b"ZXTape!"), "it is not a DSK, HFE, IPF or SCP disc image");
    let mut huge = vec![0; Disc::LARGEST_IMAGE + 1];
    huge[..8].copy_from_slice(b"HXCPICFE");
    assert_eq!(error(&huge), "it is larger than 16 MB, which no HFE image is");
}
