//! The cartridge in a Plus's slot.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, ensure};

use crate::formats::cartridge::{self, Contents};
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::names;
use crate::host::firmware;
use crate::host::notice::Notices;
use crate::host::titles::Title;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cartridge {
    pub(crate) name: String,
    /// Where it was read from, unless it came in a state or a snapshot.
    pub(crate) address: Option<PathBuf>,
    /// Its pages, end to end.
    pub(crate) image: Arc<[u8]>,
}

impl Cartridge {
    pub(crate) fn read(medium: &Medium, notices: &mut Notices) -> Result<Arc<Self>> {
        ensure!(medium.kind == Kind::Cartridge, "it is a {}, not a cartridge", medium.kind);
        let (Contents { image, warning }, name) = (cartridge::read(&medium.bytes)?, medium.name());
        if let Some(warning) = warning {
            notices.warn(format!("{name}: {warning}"));
        }
        Ok(Arc::new(Self { name, address: Some(medium.address()), image: image.into() }))
    }

    /// One that came in a state or a snapshot.
    pub(crate) fn carried(name: Option<&str>, image: &[u8]) -> Arc<Self> {
        let name = names::printable(name.unwrap_or("cartridge"));
        Arc::new(Self { name, address: None, image: image.into() })
    }

    /// Its pages, for a state or a snapshot to carry. Amstrad's system cartridge is only ever named.
    pub(crate) fn to_carry(&self) -> &[u8] {
        if firmware::is_system_cartridge(&self.image) { &[] } else { &self.image }
    }

    /// It is known by its pages, whatever sort of file they came in.
    pub(crate) fn title(&self) -> Title {
        Title::of(&self.image, names::stem(&self.name), self.address.as_deref())
    }
}
