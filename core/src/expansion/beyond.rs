//! A board's folder and sockets, which lie beyond the reach of a saved state.

use fiftyway_loader::{Folder, Network, Reach};

use super::Services;
use super::slot::Panel;

#[derive(Default)]
pub(super) struct Beyond {
    folder: Option<Box<dyn Folder>>,
    /// Opened when first wanted, with the reach that it was opened for.
    network: Option<(Reach, Box<dyn Network>)>,
}

impl Beyond {
    pub(super) fn open_folder(
        &mut self,
        services: &dyn Services,
        place: &str,
        writable: bool,
    ) -> Result<(), String> {
        self.folder =
            (!place.is_empty()).then(|| services.open_folder(place, writable)).transpose()?;
        Ok(())
    }

    pub(super) fn folder(&mut self) -> Option<&mut dyn Folder> {
        Some(&mut **self.folder.as_mut()?)
    }

    pub(super) fn network(
        &mut self,
        services: &dyn Services,
        panel: &Panel,
    ) -> Option<&mut dyn Network> {
        if self.network.is_none() {
            let reach = reach_of(panel);
            self.network = services.open_network(reach).map(|network| (reach, network));
        }
        Some(&mut *self.network.as_mut()?.1)
    }

    /// Closes the sockets if the user has changed how far they may reach.
    pub(super) fn follow(&mut self, panel: &Panel) {
        self.network.take_if(|(reach, _)| *reach != reach_of(panel));
    }

    /// The other end of a connection has not jumped in time, so the two could not go on together.
    pub(super) fn jump(&mut self) {
        self.network = None;
        if let Some(folder) = &mut self.folder {
            folder.jumped();
        }
    }
}

fn reach_of(panel: &Panel) -> Reach {
    let mut items = panel.kind.items().iter().zip(&panel.values);
    items.find_map(|(item, value)| item.reach(value.as_ref())).unwrap_or_default()
}
