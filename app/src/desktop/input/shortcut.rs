//! Keys as the interface knows them.

use winit::keyboard::{Key, PhysicalKey};

use super::letter_at;

/// The key as egui will know it: by its place, if the layout has no Latin letter there.
pub(crate) fn shortcut_key(meaning: &Key, place: PhysicalKey) -> Option<egui::Key> {
    let named = match meaning {
        Key::Named(named) => return egui::Key::from_name(&format!("{named:?}")),
        Key::Character(text) => egui::Key::from_name(text),
        Key::Dead(_) | Key::Unidentified(_) => None,
    };
    named.or_else(|| egui::Key::from_name(&letter_at(place)?.to_string()))
}

#[cfg(test)]
mod tests {
    use winit::keyboard::KeyCode;

    use super::*;

    #[test]
    fn a_shortcut_goes_by_the_layout_s_latin_letter_or_else_by_its_place() {
        let on_r = |text: &str| shortcut_key(&Key::Character(text.into()), KeyCode::KeyR.into());
        // Russian, Greek, Hebrew and Dvorak.
        let (r, p) = (Some(egui::Key::R), Some(egui::Key::P));
        assert_eq!(["К", "Ρ", "ר", "P"].map(on_r), [r, r, r, p]);
    }
}
