//! The files of the disc in a drive.

use egui::{Atom, Button, CollapsingHeader, RichText, Ui};
use fiftyway_core::disc::{Disc, DriveId};

use super::{Desk, widgets};
use crate::formats::catalogue::Catalogue;
use crate::formats::names;

/// Folded away at first. A click runs a file of drive A.
pub(super) fn show(ui: &mut Ui, desk: &Desk, drive: DriveId, disc: &Disc) {
    CollapsingHeader::new(format!("Catalogue of {drive}")).show(ui, |ui| {
        let Ok(catalogue) = Catalogue::of(disc) else {
            return widgets::hint(ui, "This disc has none.");
        };
        ui.spacing_mut().item_spacing.y = 0.0;
        for file in &catalogue.files {
            let name = names::printable(&file.name.to_string());
            let size = RichText::new(format!("{}K", file.kilobytes())).weak();
            let row =
                Button::selectable(false, (RichText::new(&name).monospace(), Atom::grow(), size));
            let can_run = drive == DriveId::A && file.user == 0 && file.name.is_valid();
            if ui
                .add_enabled(can_run, row.min_size([ui.available_width(), 20.0].into()))
                .accessible_name(&name)
                .clicked()
            {
                desk.emulation.change(move |session| session.restart_disc(&format!("RUN\"{name}")));
            }
        }
        widgets::hint(ui, &format!("{}K free", catalogue.free_kilobytes()));
    });
}
