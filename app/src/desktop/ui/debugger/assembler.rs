//! The field in which an instruction is typed over the one at the cursor.

use egui::Ui;
use fiftyway_core::debug::{Space, assemble};

use super::View;
use crate::desktop::ui::theme::FADED;
use crate::desktop::ui::{Desk, code};
use crate::formats::names;

/// The field, and a line beneath it.
pub(super) const HEIGHT: f32 = 48.0;

#[derive(Default)]
pub(super) struct Assembler {
    text: String,
    /// RETURN has been pressed on this text, and it was wrong.
    refused: Option<String>,
}

impl Assembler {
    /// Returns the address after any code that has just been written.
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &Desk, view: &View, at: u16) -> Option<u16> {
        ui.spacing_mut().item_spacing.y = 2.0;
        let (hint, width) = (format!("Assemble at &{at:04X}"), ui.available_width() - 8.0);
        let entered = code::field(ui, &mut self.text, "Assemble", &hint, width);
        if self.text.trim().is_empty() {
            return None;
        }
        let code = assemble(&self.text, at, &view.symbols);
        entered.as_ref().inspect(|field| field.request_focus());
        let (ink, note) = match code {
            Ok(bytes) if entered.is_some() => {
                let next = at.wrapping_add(bytes.len() as u16);
                *self = Self::default();
                desk.emulation.control(move |worker| {
                    for (offset, byte) in (usize::from(at)..).zip(bytes) {
                        worker.session.machine.write_space(Space::Cpu, offset & 0xFFFF, byte);
                    }
                });
                return Some(next);
            }
            Ok(bytes) => (FADED, format!("{at:04X}  {}", code::hex(bytes))),
            // What is half typed is not yet wrong.
            Err(_) if entered.is_none() && self.refused.as_ref() != Some(&self.text) => {
                return None;
            }
            Err(error) => {
                self.refused = Some(self.text.clone());
                (ui.visuals().error_fg_color, names::printable(&error.to_string()))
            }
        };
        ui.add(egui::Label::new(egui::RichText::new(note).font(code::FONT).color(ink)).truncate());
        None
    }
}
