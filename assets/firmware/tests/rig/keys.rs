//! Typing on the keyboard itself.

use fiftyway_core::Key;

use super::Cpc;

/// What keys 16 to 71 type on a UK keyboard, alone and with SHIFT. A tilde stands for nothing.
const FIRST_KEY: u8 = 16;
const PLAIN: &str = "~[\n]~~\\~^-@p;:/.09oilkm,87uyhjn 65rtgfbv43ewsdcx12~q\ta~z";
const SHIFTED: &str = "~{~}~~`~£=|P+*?>_)OILKM<('UYHJN~&%RTGFBV$#EWSDCX!\"~Q~A~Z";
/// Long enough for the firmware to see a key go down, or come up.
const HOLD_MILLIS: u64 = 45;

impl Cpc {
    /// Types text, in which a new line is RETURN.
    pub(crate) fn type_text(&mut self, text: &str) {
        for character in text.chars() {
            let find = |keys: &str| {
                let place = keys.chars().position(|typed| typed == character && typed != '~')?;
                Key::new(FIRST_KEY + place as u8)
            };
            match (find(PLAIN), find(SHIFTED)) {
                (Some(key), _) => self.press(&[key]),
                (_, Some(key)) => self.press(&[Key::SHIFT, key]),
                _ => panic!("no key types {character:?}"),
            }
        }
    }

    /// Presses these keys together, and lets go.
    pub(crate) fn press(&mut self, keys: &[Key]) {
        for pressed in [true, false] {
            for &key in keys {
                self.machine.set_key(key, pressed);
            }
            self.run_millis(HOLD_MILLIS);
        }
    }
}
