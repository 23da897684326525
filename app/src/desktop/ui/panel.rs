//! What a panel beside the monitor, or a tool under it, must be able to do.

use egui::Ui;

use super::Desk;

/// A view of the machine. It is made when it is opened and dropped when it is closed, so the
/// [`Watch`](crate::desktop::emulation::Watch) that feeds it costs nothing in between.
pub(crate) trait Panel {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk);
}

/// An open tool.
pub(super) trait Instrument: Panel {
    /// What it is doing, for the rest of the row of tabs.
    fn show_status(&mut self, ui: &mut Ui, desk: &Desk);
}
