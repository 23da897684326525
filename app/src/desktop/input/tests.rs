//! Host keys against real firmware, judged by what appears on the screen.

use fiftyway_core::{Config, Model};
use winit::keyboard::{KeyCode as Code, NamedKey};

use super::*;
use crate::formats::text::Language;
use crate::parts::sockets::Setup;
use crate::session::Session;
use crate::testing::{corpus, has_amstrads, in_empty_home, install};

struct Rig {
    session: Session,
    controls: Controls,
}

impl Rig {
    fn new(model: Model, language: Language) -> Self {
        let setup = Setup { config: Config::new(model), language, ..Setup::default() };
        let mut rig = Self { session: Session::new(setup).unwrap(), controls: Controls::default() };
        assert_eq!(rig.session.language(), language);
        rig.run(100);
        rig
    }

    fn english() -> Self {
        Self::new(Model::Cpc6128, Language::English)
    }

    fn run(&mut self, frames: usize) {
        for _ in 0..frames {
            self.controls.apply(&mut self.session.machine, self.session.typist.is_idle());
            self.session.run_frame();
        }
    }

    fn send(&mut self, event: Event) -> Result<(), NoKey> {
        self.controls.handle(event, self.session.typist.layout())
    }

    fn down(&mut self, place: Code, meaning: Meaning, text: Option<&str>) -> Result<(), NoKey> {
        let (text, bare) = (text.map(Into::into), (place == Code::KeyE).then_some('e'));
        self.send(Event::KeyDown(HostKey { place: place.into(), meaning, text, bare }))
    }

    fn hold(&mut self, place: Code, name: NamedKey) {
        self.down(place, name.into(), None).unwrap();
    }

    fn hold_symbol(&mut self, place: Code, symbol: &str) {
        self.down(place, Meaning::Character(symbol.into()), Some(symbol)).unwrap();
    }

    fn up(&mut self, place: Code) {
        self.send(Event::KeyUp(place.into())).unwrap();
    }

    /// Types with no time passing at all, holding Shift for what is in `shifted`.
    fn tap(&mut self, text: &str, shifted: &str) {
        for symbol in text.chars() {
            if shifted.contains(symbol) || symbol.is_ascii_uppercase() {
                self.hold(Code::ShiftLeft, NamedKey::Shift);
            }
            match symbol {
                '\n' => self.hold(Code::KeyA, NamedKey::Enter),
                _ => self.hold_symbol(Code::KeyA, &symbol.to_string()),
            }
            self.up(Code::KeyA);
            self.up(Code::ShiftLeft);
        }
    }

    /// The last line with anything on it, once all has been typed. The cursor is left off.
    fn line(&mut self) -> String {
        self.run(400);
        let screen = self.session.screen_text();
        screen.trim_end_matches(['█', ' ', '\n']).lines().last().unwrap().to_owned()
    }

    fn keys_down(&self) -> Vec<Key> {
        (0..).map_while(Key::new).filter(|&key| self.session.machine.is_pressed(key)).collect()
    }
}

#[test]
fn the_shortest_taps_arrive_in_order_whatever_the_host_shifts() {
    in_empty_home(|firmware| {
        install(firmware);
        let text = "aaAAa 1122 |@[]{}\":;=+*#'<>?_\\~^£zZ";
        // A German keyboard, a French one, and one that shifts nothing.
        for shifted in ["\":;=*'>?_", "12+>?£", ""] {
            for model in [Model::Cpc464, Model::Cpc6128] {
                let mut rig = Rig::new(model, Language::English);
                rig.tap(text, shifted);
                assert_eq!(rig.line(), text, "{model} with {shifted}");
            }
        }
    });
}

#[test]
fn each_national_firmware_gets_the_characters_that_it_has() {
    let Some(corpus) = corpus() else { return };
    in_empty_home(|firmware| {
        if !has_amstrads(firmware) {
            return;
        }
        install(firmware);
        install(&corpus.join("firmware"));
        let texts = [
            (Language::French, "azqwm AZ 1234567890 \"éèàùç.,;:"),
            (Language::Spanish, "añoÑ 1234567890 \"|@[];:"),
            (Language::Danish, "æøåÆØÅ 1234567890 \"@;:"),
        ];
        for (language, text) in texts {
            let mut rig = Rig::new(Model::Cpc6128, language);
            rig.tap(text, "1234567890.");
            assert_eq!(rig.line(), text, "{language}");
        }
    });
}

#[test]
fn rolled_keys_keep_their_own_shift() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        // On a German keyboard Shift+0 is = and Shift+. is a colon, which the CPC does not shift.
        rig.hold(Code::ShiftLeft, NamedKey::Shift);
        for (place, symbol) in [(Code::Digit0, "="), (Code::Period, ":")] {
            rig.hold_symbol(place, symbol);
            rig.run(3);
        }
        rig.up(Code::Digit0);
        rig.hold_symbol(Code::KeyX, "X");
        rig.run(3);
        for place in [Code::ShiftLeft, Code::Period, Code::KeyX] {
            rig.up(place);
        }
        assert_eq!(rig.line(), "=:X");
    });
}

#[test]
fn a_dead_key_gives_its_accent_where_the_cpc_has_no_such_letter() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        for (place, composed) in [(Code::Digit2, "²"), (Code::Space, "^"), (Code::KeyE, "ê")] {
            rig.down(Code::Backquote, Meaning::Dead(Some('^')), None).unwrap();
            rig.up(Code::Backquote);
            rig.hold_symbol(place, composed);
            rig.up(place);
        }
        assert_eq!(
            rig.down(Code::Quote, Meaning::Character("ä".into()), Some("ä")),
            Err(NoKey('ä'))
        );
        assert_eq!(rig.line(), "^2^^e");
    });
}

#[test]
fn control_goes_with_the_letter_that_the_host_s_layout_names() {
    in_empty_home(|firmware| {
        install(firmware);
        for (mode, code) in [(Mode::Symbolic, " 26"), (Mode::Positional, " 25")] {
            let mut rig = Rig::english();
            rig.tap("1 a$=inkey$:if a$=\"\" then 1 else ?asc(a$)\nrun\n", "");
            rig.run(300);
            rig.controls.settings.keyboard = mode;
            rig.hold(Code::ControlLeft, NamedKey::Control);
            rig.hold_symbol(Code::KeyY, "z");
            rig.send(Event::FocusLost).unwrap();
            rig.run(20);
            let screen = rig.session.screen_text();
            assert!(screen.lines().any(|line| line.trim_end() == code), "{screen}");
        }
    });
}

#[test]
fn nothing_stays_down_when_focus_leaves_or_a_state_had_it_down() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        rig.session.machine.set_key(Key::Q, true);
        rig.hold_symbol(Code::KeyA, "|");
        rig.run(5);
        assert_eq!(rig.keys_down(), [Key::SHIFT, Key::AT]);
        rig.send(Event::FocusLost).unwrap();
        rig.run(5);
        assert_eq!(rig.keys_down(), []);
    });
}

#[test]
fn a_key_at_a_person_s_speed_is_down_in_the_next_frame() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        rig.hold_symbol(Code::KeyO, "o");
        rig.run(1);
        assert_eq!(rig.keys_down(), [Key::O]);
        rig.run(3);
        rig.up(Code::KeyO);
        rig.hold_symbol(Code::KeyP, "p");
        rig.run(1);
        assert_eq!(rig.keys_down(), [Key::P]);
    });
}

#[test]
fn a_flick_of_the_cursor_keys_or_a_gamepad_reaches_the_joysticks() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        rig.tap("1 a=joy(0):b=joy(1):if a*b=0 then 1 else ?a;b\nrun\n", "");
        rig.run(300);
        rig.controls.settings.cursor_joystick = true;
        rig.hold(Code::ArrowUp, NamedKey::ArrowUp);
        rig.hold(Code::ControlLeft, NamedKey::Control);
        rig.send(Event::Gamepads([0, joystick::RIGHT.into()])).unwrap();
        rig.send(Event::Gamepads([0, 0])).unwrap();
        rig.send(Event::FocusLost).unwrap();
        rig.run(20);
        assert!(rig.session.screen_text().contains(" 17  8"), "{}", rig.session.screen_text());
    });
}

#[test]
fn the_typist_takes_over_with_its_first_key_already_down() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        rig.session.typist.type_text("|abc").unwrap();
        rig.session.run_frame();
        assert_eq!(rig.line(), "|abc");
        rig.hold(Code::ControlLeft, NamedKey::Control);
        rig.run(3);
        rig.session.typist.type_text("def").unwrap();
        assert_eq!(rig.line(), "|abcdef");
    });
}

#[test]
fn the_dead_quotes_of_an_international_layout_are_the_cpc_s_quotes() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        // XKB gives no text for a key that makes nothing with the accent; Windows gives both.
        let after = [
            ('¨', "d", None),
            ('¨', "ä", Some("ä")),
            ('¨', "!", None),
            ('¨', "¨", Some("¨")),
            ('´', "s", Some("´s")),
            ('¨', " ", Some("\"")),
        ];
        for (accent, meaning, text) in after {
            rig.down(Code::Quote, Meaning::Dead(Some(accent)), None).unwrap();
            rig.up(Code::Quote);
            rig.down(Code::KeyA, Meaning::Character(meaning.into()), text).unwrap();
            rig.up(Code::KeyA);
        }
        rig.send(Event::Text("ö^".into())).unwrap();
        rig.hold_symbol(Code::KeyR, "к");
        rig.up(Code::KeyR);
        rig.down(Code::Quote, Meaning::Dead(Some('¨')), None).unwrap();
        rig.tap("\n", "");
        rig.run(400);
        let screen = rig.session.screen_text();
        assert!(screen.lines().any(|line| line.trim_end() == r#""d"a"!""'s""o^r""#), "{screen}");
    });
}

#[test]
fn alt_is_copy_unless_it_leads_to_another_window() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        rig.tap("1 a$=inkey$:if a$>\"\" then ?asc(a$);\n2 goto 1\nrun\n", "");
        rig.run(400);
        // With a desktop that takes the Tab, and with none.
        rig.hold(Code::AltLeft, NamedKey::Alt);
        rig.run(3);
        rig.send(Event::FocusLost).unwrap();
        rig.hold(Code::AltLeft, NamedKey::Alt);
        rig.hold(Code::Tab, NamedKey::Tab);
        rig.up(Code::Tab);
        rig.up(Code::AltLeft);
        rig.tap("a", "");
        for (place, name) in [(Code::AltLeft, NamedKey::Alt), (Code::End, NamedKey::End)] {
            rig.hold(place, name);
            rig.up(place);
        }
        assert_eq!(rig.line().trim(), "97  224  224");
    });
}

#[test]
fn alt_with_a_digit_is_a_function_key() {
    in_empty_home(|firmware| {
        install(firmware);
        let mut rig = Rig::english();
        rig.tap("key 7,\"seven\"\n", "\"");
        rig.run(100);
        rig.hold(Code::AltLeft, NamedKey::Alt);
        rig.hold_symbol(Code::Digit7, "7");
        rig.up(Code::Digit7);
        rig.up(Code::AltLeft);
        rig.run(20);
        let screen = rig.session.screen_text();
        assert_eq!(screen.matches("seven").count(), 2, "{screen}");
    });
}

#[test]
fn autofire_presses_a_key_or_a_switch_eight_times_a_second() {
    in_empty_home(|firmware| {
        install(firmware);
        for (target, test) in [("space", "inkey(47)=0"), ("joystick0-fire", "joy(0)=16")] {
            let mut rig = Rig::english();
            let program = format!(
                "while inkey(18)=0:wend:while inkey(79):d={test}:n=n-(d and not p):p=d:wend:?\"n\";n\n"
            );
            rig.session.typist.type_text(&program).unwrap();
            rig.run(300);
            let binding = format!("{target} autofire").parse().unwrap();
            rig.controls.remap.bindings.insert("KeyZ".into(), binding);
            rig.hold_symbol(Code::KeyZ, "z");
            rig.run(58);
            rig.up(Code::KeyZ);
            rig.run(20);
            rig.hold(Code::Backspace, NamedKey::Backspace);
            rig.run(20);
            assert!(rig.session.shows("n 10"), "{}", rig.session.screen_text());
        }
    });
}
