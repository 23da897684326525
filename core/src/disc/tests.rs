//! Round trips through images.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::listing::{Listing, Sector};
use super::track::{
    Field, Formatting, ID_TO_DATA_MARK, Id, Mark, NOMINAL_LENGTH, Track, sector_size,
};
use super::{Disc, Format};

fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(765);
    ProptestConfig { cases: 64, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Bytes that depend on `seed`, and are cheaper to make than random ones.
fn noise(seed: u32, length: usize) -> Vec<u8> {
    (0..length as u32).map(|i| ((i ^ seed).wrapping_mul(0x9E37_79B1) >> 24) as u8).collect()
}

/// Sound, deleted, damaged and missing sectors: whole, weak, cut short or overlong.
fn sectors() -> impl Strategy<Value = Sector> {
    let statuses = prop::sample::select(vec![(0, 0), (0, 0x40), (0x20, 0x20), (0x20, 0), (1, 1)]);
    let eighths = prop::sample::select(vec![8, 8, 8, 3, 9, 16, 24]);
    (any::<[u8; 3]>(), 0..4u8, statuses, eighths, any::<u32>()).prop_map(
        |([c, h, r], n, (st1, st2), eighths, seed)| {
            let data = noise(seed, sector_size(n) * eighths / 8);
            Sector { id: Id { c, h, r, n }, st1, st2, data, offset: 0 }
        },
    )
}

fn listings() -> impl Strategy<Value = Listing> {
    (0..4u8, any::<u8>(), vec(sectors(), 1..12)).prop_map(|(n, gap_3, sectors)| Listing {
        n,
        gap_3,
        sectors,
        ..Listing::default()
    })
}

type Data = Option<(Mark, Field<Vec<u8>>)>;

/// Every sector that the controller would find on `track`, and where.
fn survey(track: &Track) -> Vec<(usize, Field<Id>, Data)> {
    let sectors = track.ids_from(0).map(|(at, id)| {
        let mark = track.data_mark_after(at).filter(|_| !id.damaged);
        let data = mark.map(|(at, mark)| (mark, track.read(at, sector_size(id.contents.n), 0)));
        (at, id, data)
    });
    sectors.collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn an_image_is_saved_as_it_came(tracks in vec(listings(), 1..4), double_sided: bool) {
        let tracks = tracks.into_iter().flat_map(|listing| [listing.clone(), listing]);
        let disc = Disc::new(tracks.map(Track::laid_out).collect(), double_sided);
        prop_assert_eq!(Disc::from_dsk(&disc.to_dsk()), Ok(disc));
    }

    #[test]
    fn every_listed_sector_reads_as_listed(listing in listings()) {
        let found = survey(&Track::laid_out(listing.clone()));
        prop_assert_eq!(found.len(), listing.sectors.len());
        for ((_, id, data), sector) in found.into_iter().zip(&listing.sectors) {
            prop_assert_eq!(id, Field { contents: sector.id, damaged: sector.id_is_damaged() });
            prop_assert_eq!(data.is_some(), sector.st2 != 1 && !sector.id_is_damaged());
            if let Some((mark, field)) = data {
                let listed = &sector.data[..sector.data.len().min(sector.size())];
                prop_assert!(field.contents.starts_with(listed));
                prop_assert_eq!(field.damaged, sector.st2 & 0x20 != 0);
                prop_assert_eq!(mark == Mark::DeletedData, sector.st2 & 0x40 != 0);
            }
        }
    }

    #[test]
    fn a_track_made_on_the_cpc_survives_its_image(
        (n, gap_3, filler) in (0..3u8, 1..100usize, any::<u8>()),
        sizes in vec(0..5u8, 1..10),
        writes in vec((any::<prop::sample::Index>(), any::<u32>()), 0..3),
    ) {
        let ids: Vec<Id> = (1..).zip(sizes).map(|(r, n)| Id { c: 0, h: 0, r, n }).collect();
        let mut track = Track::blank(NOMINAL_LENGTH);
        track.format(&ids, Formatting { n, gap_3, filler }, NOMINAL_LENGTH);
        for (which, seed) in writes {
            let found: Vec<_> = track.ids_from(0).collect();
            let (at, id) = which.get(&found);
            let data = noise(seed, sector_size(id.contents.n));
            track.write_field(at + ID_TO_DATA_MARK, Mark::DeletedData, &data);
        }
        let reloaded = Disc::from_dsk(&Disc::new(vec![track.clone()], false).to_dsk()).unwrap();
        prop_assert_eq!(survey(reloaded.track(0, 0)), survey(&track));
    }
}

/// Ten sectors with a gap of 49 pass the head one to a video frame, and track loaders rely on it.
#[test]
fn a_slightly_overfull_track_keeps_its_pitch() {
    let sector =
        |r| Sector { id: Id { r, n: 2, ..Id::default() }, data: vec![r; 512], ..Sector::default() };
    let sectors = (1..=10).map(sector).collect();
    let track = Track::laid_out(Listing { n: 2, gap_3: 49, sectors, ..Listing::default() });
    let ids: Vec<usize> = track.ids_from(0).take(10).map(|(at, _)| at).collect();
    assert_eq!(track.length(), NOMINAL_LENGTH);
    assert_eq!(ids[9] - ids[0], 9 * (62 + 512 + 49));
    for (r, at) in (1..).zip(ids) {
        let field = track.read(at + ID_TO_DATA_MARK, 512, 0);
        assert!(!field.damaged, "sector {r}");
    }
}

fn standard_image() -> Vec<u8> {
    let mut disc = Disc::formatted(Format::Data);
    disc.standard = true;
    disc.to_dsk()
}

#[test]
fn a_standard_image_stays_standard_while_it_can() {
    let mut disc = Disc::from_dsk(&standard_image()).unwrap();
    assert!(disc.write_sector(0, 0xC1, &[1; 512]));
    assert!(disc.to_dsk().starts_with(b"MV - CPC"));
    assert_eq!(disc.to_dsk().len(), 256 + 40 * (256 + 9 * 512));
    disc.track_mut(1, 0).write_field(158 + ID_TO_DATA_MARK, Mark::Data, &[1; 520]);
    assert!(disc.to_dsk().starts_with(b"EXTENDED"));
}

#[test]
fn harmless_oddities_are_accepted() {
    let oddities: [fn(&mut Vec<u8>); 4] = [
        |image| image[8..0x22].fill(b'?'),
        |image| image[0x30] = 42,
        |image| image[0x31] = 0x81,
        |image| image.extend(b"trailing rubbish"),
    ];
    for oddity in oddities {
        let mut image = standard_image();
        oddity(&mut image);
        assert_eq!(Disc::from_dsk(&image), Disc::from_dsk(&standard_image()));
    }
}

#[test]
fn a_header_with_no_tracks_is_an_unformatted_disc() {
    let mut image = standard_image();
    image[0x30] = 0;
    assert!(Disc::from_dsk(&image).is_err());
    let disc = Disc::from_dsk(&image[..256]).unwrap();
    assert_eq!(Disc::from_dsk(&disc.to_dsk()).unwrap().format(), None);
}

#[test]
fn faults_are_named() {
    let fault = |image: &[u8]| Disc::from_dsk(image).unwrap_err().to_string();
    for mut image in [standard_image(), Disc::formatted(Format::Data).to_dsk()] {
        assert_eq!(fault(&image[..100]), "the disc image is cut short in its header");
        assert_eq!(fault(&image[..10_000]), "the disc image is cut short at track 2, side 0");
        assert_eq!(fault(&image[..256 + 0x1300]), "the disc image is cut short at track 1, side 0");
        image[256] = b'?';
        assert_eq!(fault(&image), "the disc image is corrupt (no track header) at track 0, side 0");
        image[0x31] = 7;
        assert_eq!(fault(&image), "the disc image is corrupt: it claims 40 tracks on 7 sides");
    }
}
