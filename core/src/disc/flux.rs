//! HFE, IPF and SCP images, which hold what is on a disc's surface and not a list of its sectors.
//!
//! Each format is first made into a [`Surface`] for every track. The address marks are then found
//! on that, as the controller's data separator would find them.

mod decode;
mod encode;
mod hfe;
mod ipf;
mod scp;
mod surface;
#[cfg(test)]
mod tests;

use thiserror::Error;

pub(super) use self::surface::Surface;
use super::medium::MOST_TRACKS;
use super::track::{Field, Id, NOMINAL_LENGTH, Track, sector_size};
use super::{Disc, DskError};

/// The kinds of file that hold a disc.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Container {
    /// A list of sectors, standard or extended.
    Dsk,
    /// The bit cells that a Gotek or an HxC plays, in version 1 or 3.
    Hfe,
    /// The Software Preservation Society's description of a master.
    Ipf,
    /// The times between flux reversals, as a SuperCard Pro or a Greaseweazle captures them.
    Scp,
}

impl Container {
    /// What a file that starts with `bytes` is meant to be.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let kinds = [
            (Disc::is_dsk(bytes), Self::Dsk),
            (hfe::has_signature(bytes), Self::Hfe),
            (bytes.starts_with(ipf::SIGNATURE), Self::Ipf),
            (bytes.starts_with(scp::SIGNATURE), Self::Scp),
        ];
        kinds.into_iter().find_map(|(matches, kind)| matches.then_some(kind))
    }

    /// The size limit of such a file in bytes.
    pub fn largest(self) -> usize {
        // Five revolutions of both sides of 84 cylinders take about 80 MB.
        if self == Self::Scp { 256 << 20 } else { Disc::LARGEST_IMAGE }
    }
}

impl std::fmt::Display for Container {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Self::Dsk => "DSK",
            Self::Hfe => "HFE",
            Self::Ipf => "IPF",
            Self::Scp => "SCP",
        })
    }
}

/// Why a file cannot be read as a disc, or a disc cannot be written as such a file.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[error(transparent)]
pub struct ImageError(Cause);

#[derive(Debug, Clone, PartialEq, Eq, Error)]
enum Cause {
    #[error("it is not a DSK, HFE, IPF or SCP disc image")]
    NotAnImage,
    #[error(transparent)]
    Dsk(DskError),
    #[error("it is larger than {} MB, which no {} image is", .0.largest() >> 20, .0)]
    TooLarge(Container),
    #[error("the {0} image {1}")]
    Flux(Container, Fault),
}

/// The rest of a sentence about an image.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
enum Fault {
    #[error("is cut short in its {0}")]
    Truncated(&'static str),
    #[error("is corrupt: {0}")]
    Corrupt(String),
    #[error("is corrupt: it claims {cylinders} tracks on {sides} sides")]
    Geometry { cylinders: usize, sides: usize },
    #[error("is {fault} at track {cylinder}, side {side}")]
    Track { cylinder: usize, side: usize, fault: &'static str },
    #[error("{0}, which is not supported")]
    Unsupported(String),
    #[error("has no track that a CPC can read: it is blank, or is not double-density MFM")]
    Unreadable,
    #[error("is marked as write-protected")]
    Protected,
    #[error("has no room for track {cylinder}, side {side}, which holds too much")]
    Overfull { cylinder: usize, side: usize },
}

const TRUNCATED: &str = "cut short";
const TOO_LONG: &str = "corrupt (longer than any track)";

impl Disc {
    /// Reads an image in any [`Container`].
    pub fn from_image(image: &[u8]) -> Result<Self, ImageError> {
        let container = Container::of(image).ok_or(ImageError(Cause::NotAnImage))?;
        let disc = match container {
            Container::Dsk => return Self::from_dsk(image).map_err(|e| ImageError(Cause::Dsk(e))),
            _ if image.len() > container.largest() => {
                return Err(ImageError(Cause::TooLarge(container)));
            }
            Container::Hfe => hfe::read(image),
            Container::Ipf => ipf::read(image).and_then(Capture::into_disc),
            Container::Scp => scp::read(image).and_then(Capture::into_disc),
        };
        disc.map_err(|fault| ImageError(Cause::Flux(container, fault)))
    }

    /// The disc as a new HFE image: version 1, or version 3 if it has a weak sector.
    pub fn to_hfe(&self) -> Result<Vec<u8>, ImageError> {
        hfe::create(self).map_err(|fault| ImageError(Cause::Flux(Container::Hfe, fault)))
    }

    /// The HFE image `original`, with this disc's tracks in place of those that differ. The
    /// others, and the version, stay as they are.
    pub fn update_hfe(&self, original: &[u8]) -> Result<Vec<u8>, ImageError> {
        hfe::update(self, original).map_err(|fault| ImageError(Cause::Flux(Container::Hfe, fault)))
    }

    /// The cylinder and side of each track on which some sector of `other` reads differently, weak
    /// bits apart. This is what a conversion has lost.
    pub fn differences(&self, other: &Self) -> Vec<(usize, usize)> {
        let sides = self.sides().max(other.sides());
        let count = self.cylinders().max(other.cylinders()) * sides;
        let differs = |&(at, side): &(usize, usize)| {
            survey(self.track(at, side)) != survey(other.track(at, side))
        };
        (0..count).map(|index| (index / sides, index % sides)).filter(differs).collect()
    }
}

/// Each ID on `track`, with the kind of its data and whatever of that is steady.
fn survey(track: &Track) -> Vec<impl PartialEq + use<>> {
    let sector = |(at, id): (usize, Field<Id>)| {
        let data = track.data_mark_after(at).filter(|_| !id.damaged).map(|(at, mark)| {
            let [first, second] =
                [0, 1].map(|pass| track.read(at, sector_size(id.contents.n), pass));
            (mark, (first == second).then_some(first))
        });
        (id, data)
    };
    track.ids_from(0).map(sector).collect()
}

/// Both sides of each cylinder, as an image numbers them.
#[derive(Default)]
struct Capture(Vec<[Track; 2]>);

impl Capture {
    fn put(&mut self, cylinder: usize, side: usize, track: Track) -> Result<(), Fault> {
        if cylinder >= MOST_TRACKS / 2 || side > 1 {
            let (cylinders, sides) = (cylinder.saturating_add(1), side.saturating_add(1));
            return Err(Fault::Geometry { cylinders, sides });
        }
        if self.0.len() <= cylinder {
            self.0.resize(cylinder + 1, [unformatted(), unformatted()]);
        }
        self.0[cylinder][side] = track;
        Ok(())
    }

    /// How many of the image's cylinders there are to one of the disc's: two, if a 40-track disc
    /// was read in an 80-track drive. The IDs on the even cylinders tell.
    fn step(&self) -> usize {
        let agreeing = |step: usize| {
            let even = self.0.iter().enumerate().skip(2).step_by(2);
            let agrees = |cylinder: usize, track: &Track| {
                track.ids_from(0).any(|(_, id)| usize::from(id.contents.c) == cylinder / step)
            };
            even.filter(|(cylinder, sides)| sides.iter().any(|it| agrees(*cylinder, it))).count()
        };
        let cylinders = self.0.len();
        if cylinders > 50 && agreeing(2) > agreeing(1).max(1) { 2 } else { 1 }
    }

    /// The disc that has these `sides` of the capture.
    fn disc(&self, sides: &[usize]) -> Disc {
        let cylinders = self.0.iter().step_by(self.step());
        let tracks = cylinders.flat_map(|tracks| sides.iter().map(|&side| tracks[side].clone()));
        Disc::new(tracks.collect(), sides.len() == 2)
    }

    /// Tools capture both sides whether or not the drive has two heads, so an empty one is left
    /// out.
    fn into_disc(self) -> Result<Disc, Fault> {
        let is_used = |&side: &usize| self.0.iter().any(|tracks| is_formatted(&tracks[side]));
        let sides: Vec<usize> = (0..2).filter(is_used).collect();
        if sides.is_empty() { Err(Fault::Unreadable) } else { Ok(self.disc(&sides)) }
    }
}

fn unformatted() -> Track {
    Track::blank(NOMINAL_LENGTH)
}

fn is_formatted(track: &Track) -> bool {
    track.marks_from(0).next().is_some()
}
