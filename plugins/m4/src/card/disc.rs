//! A DSK image, which the card offers as a folder that can only be read.

use std::collections::BTreeMap;

use fiftyway_filing::word;

use super::tree::Entry;

/// The image begins with a header of this length, and so does each track.
const HEADER: usize = 0x100;
const TRACKS: usize = 0x30;
const SIDES: usize = 0x31;
const TRACK_SIZE: usize = 0x32;
const TRACK_SIZES: usize = 0x34;
const SIZE_CODE: usize = 0x14;
const SECTORS: usize = 0x15;
const SECTOR_LIST: usize = 0x18;

/// AMSDOS's formats: the first sector, the sectors in a track, and the tracks before the directory.
const FORMATS: [(u8, usize, usize); 3] = [(0xC1, 9, 0), (0x41, 9, 2), (0x01, 8, 1)];
const SECTOR_SIZE: usize = 512;
const RECORD: usize = 128;
const DIRECTORY_BLOCKS: [u8; 2] = [0, 1];

pub(super) struct Disc {
    image: Vec<u8>,
    is_extended: bool,
}

impl Disc {
    pub(super) fn new(image: Vec<u8>) -> Option<Self> {
        let is_extended = image.starts_with(b"EXTENDED");
        let is_image = image.len() > HEADER && (is_extended || image.starts_with(b"MV - CPC"));
        is_image.then_some(Self { image, is_extended })
    }

    /// The number and the bytes of each sector of a track of the first side.
    fn sectors(&self, track: usize) -> impl Iterator<Item = (u8, &[u8])> {
        let image = &self.image;
        let size_of = |index: usize| match image[TRACK_SIZES..HEADER].get(index) {
            Some(&pages) if self.is_extended => usize::from(pages) * 0x100,
            _ => word(image, TRACK_SIZE).into(),
        };
        let index = track * usize::from(image[SIDES]);
        let is_there = track < image[TRACKS].into() && size_of(index) > 0;
        let start = HEADER + (0..index).map(size_of).sum::<usize>();
        let track = image.get(start..).filter(|_| is_there).and_then(<[u8]>::split_first_chunk);
        track.into_iter().flat_map(|(header, mut rest): (&[u8; HEADER], _)| {
            let list = header[SECTOR_LIST..].chunks_exact(8).take(header[SECTORS].into());
            let (is_extended, usual) = (self.is_extended, RECORD << header[SIZE_CODE].min(7));
            list.map_while(move |item| {
                let length = if is_extended { word(item, 6).into() } else { usual };
                Some((item[2], rest.split_off(..length)?))
            })
        })
    }

    pub(super) fn sector(&self, track: usize, id: u8) -> Option<&[u8]> {
        self.sectors(track).find(|&(other, _)| other == id)?.1.get(..SECTOR_SIZE)
    }

    /// These blocks of 1K, as far as they can be read.
    fn blocks(&self, numbers: &[u8]) -> Vec<u8> {
        let any = self.sectors(0).next().map_or(0, |(id, _)| id);
        let format = FORMATS.into_iter().find(|(first, ..)| first & 0xC0 == any & 0xC0);
        let (first, in_track, reserved) = format.unwrap_or(FORMATS[0]);
        let sectors =
            numbers.iter().flat_map(|&block| [0, 1].map(|half| 2 * usize::from(block) + half));
        let read = |at: usize| self.sector(reserved + at / in_track, first + (at % in_track) as u8);
        sectors.map_while(read).flatten().copied().collect()
    }

    /// The files of user 0, in order of name.
    pub(super) fn files(&self) -> Vec<(Entry, Vec<u8>)> {
        let directory = self.blocks(&DIRECTORY_BLOCKS);
        let mut extents: Vec<_> = directory.chunks_exact(32).filter(|it| it[0] == 0).collect();
        extents.sort_by_key(|extent| extent[12]);
        let mut files = BTreeMap::<String, (Entry, Vec<u8>)>::new();
        for extent in extents {
            let plain =
                |&code: &u8| Some(char::from(code & 0x7F)).filter(|c| !c.is_control() && *c != '/');
            let [stem, ending] = [&extent[1..9], &extent[9..12]]
                .map(|part| part.iter().map(|code| plain(code).unwrap_or('_')).collect::<String>());
            let name =
                format!("{}.{ending}", stem.trim_end()).trim_end_matches([' ', '.']).to_owned();
            let [is_read_only, is_system] = [9, 10].map(|at| extent[at] & 0x80 != 0);
            let entry = Entry {
                name: name.clone(),
                short: name.clone(),
                is_read_only,
                is_system,
                ..Entry::default()
            };
            let (entry, bytes) = files.entry(name).or_insert((entry, Vec::new()));
            bytes.extend(
                self.blocks(&extent[16..]).into_iter().take(usize::from(extent[15]) * RECORD),
            );
            entry.length = bytes.len() as u64;
        }
        files.into_values().collect()
    }
}
