//! Typing on the CPC's keyboard: as fast as it takes keys, and never faster.

mod key_manager;
mod layout;
mod listener;
mod menu;
mod watch;

use std::collections::VecDeque;
use std::iter::repeat_n;
use std::sync::{Arc, Mutex, OnceLock};

use fiftyway_core::{Font, Key, Machine, Stop, TStates};

use self::key_manager::{KM_READ_CHAR, KM_READ_KEY, KeyManager};
pub(crate) use self::layout::{Layout, Stroke};
use self::listener::Listener;
use self::menu::{Advice, Menu};
pub(crate) use self::menu::{MENU, TO_BASIC};
use self::watch::{Pace, Watch};
use crate::formats::text::{self, Untypable};
use crate::host::mutex::lock;

/// For how many scans a key is held, and then left up, for a program that looks at the keys themselves.
const STEADY_HOLD: usize = 4;
/// Text of more characters than this is worth running at full speed for.
const LONG_TEXT: usize = 100;

/// The keys that the typist has down.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Chord {
    key: Option<Key>,
    shift: bool,
    control: bool,
}

impl Chord {
    fn keys(self) -> impl Iterator<Item = Key> {
        let modifiers = [self.shift.then_some(Key::SHIFT), self.control.then_some(Key::CONTROL)];
        modifiers.into_iter().chain([self.key]).flatten()
    }
}

impl From<Stroke> for Chord {
    fn from(Stroke { key, shift, control }: Stroke) -> Self {
        Self { key: Some(key), shift, control }
    }
}

/// What a lower ROM has told of itself.
struct Known {
    layout: Layout,
    font: Option<Font>,
    /// With the routines by which it reads a key, if it is a firmware that has a jumpblock.
    key_manager: Option<(Mutex<KeyManager>, [u16; 2])>,
}

/// Presses keys for queued text.
#[derive(Clone)]
pub(crate) struct Typist {
    os: Arc<[u8]>,
    /// Found out when it is first wanted, since that takes a start of the firmware.
    known: Arc<OnceLock<Known>>,
    listener: Listener,
    /// For how many more frames to listen, although there is nothing to type.
    curious: u8,
    queue: VecDeque<Stroke>,
    /// What to hold for each of the coming scans.
    plan: VecDeque<Chord>,
    held: Chord,
    /// What was held for the scan before.
    held_before: Chord,
    watch: Watch,
    menu: Menu,
    /// Whether the first key of what is in the queue has been typed.
    has_begun: bool,
}

impl Typist {
    /// A typist for a machine with this lower ROM.
    pub(crate) fn new(os: &[u8]) -> Self {
        Self {
            os: os.into(),
            known: Arc::default(),
            listener: Listener::default(),
            curious: 0,
            queue: VecDeque::new(),
            plan: VecDeque::new(),
            held: Chord::default(),
            held_before: Chord::default(),
            watch: Watch::default(),
            menu: Menu::default(),
            has_begun: false,
        }
    }

    fn known(&self) -> &Known {
        self.known.get_or_init(|| match KeyManager::start(&self.os) {
            Some(mut manager) => {
                let routines = [KM_READ_CHAR, KM_READ_KEY]
                    .map(|entry| manager.routine(entry).unwrap_or_default());
                Known {
                    layout: manager.layout(),
                    font: Font::of(&self.os),
                    key_manager: Some((manager.into(), routines)),
                }
            }
            None => Known { layout: Layout::default(), font: None, key_manager: None },
        })
    }

    fn ask<T>(&self, question: impl FnOnce(&mut KeyManager) -> T) -> Option<T> {
        self.known().key_manager.as_ref().map(|(manager, _)| question(&mut lock(manager)))
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.known().layout
    }

    /// Whether the firmware has a jumpblock, so that [`Self::is_awaited`] can ever be true.
    pub(crate) fn knows_firmware(&self) -> bool {
        self.known().key_manager.is_some()
    }

    /// Whether the jumpblock in RAM leads into some other firmware, as a snapshot's may.
    pub(crate) fn has_other_jumpblock(&self, machine: &Machine) -> bool {
        let theirs = key_manager::routine(machine, KM_READ_KEY);
        self.known()
            .key_manager
            .as_ref()
            .zip(theirs)
            .is_some_and(|(own, theirs)| own.1[1] != theirs)
    }

    /// Queues all of `text`, or none of it if it has a character that cannot be typed.
    pub(crate) fn type_text(&mut self, text: &str) -> Result<(), Untypable> {
        let mut strokes = Vec::new();
        for (line, number) in text::normalise(text).split_inclusive('\n').zip(1..) {
            for character in line.chars() {
                let untypable = || Untypable::new(number, character, self.layout().language());
                strokes.push(self.layout().stroke(character).ok_or_else(untypable)?);
            }
        }
        self.queue.extend(strokes);
        Ok(())
    }

    /// Whether everything has been typed, and every key is up again.
    pub(crate) fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.plan.is_empty() && self.held == Chord::default()
    }

    /// Whether a long text is going in, and the only thing to wait for is the keyboard.
    pub(crate) fn wants_full_speed(&self) -> bool {
        self.queue.len() > LONG_TEXT && self.watch.is_keeping_up()
    }

    /// Drops what is left to type, and lets go of the keys.
    pub(crate) fn cancel(&mut self, machine: &mut Machine) {
        self.queue.clear();
        self.plan.clear();
        self.hold(machine, Chord::default());
        (self.watch, self.listener, self.menu, self.has_begun) = Default::default();
    }

    /// Whether the program is waiting for a key and has none, as it is at BASIC's prompt. Asking sets
    /// the typist listening, so ask at the end of every frame until the answer is yes.
    pub(crate) fn is_awaited(&mut self, machine: &Machine) -> bool {
        self.curious = 2;
        self.listener.is_waiting(machine) && !self.menu.is_in_the_way()
    }

    /// Whether a Plus is showing its system cartridge's menu.
    pub(crate) fn sees_menu(&self, machine: &Machine) -> bool {
        machine.config().model.is_plus()
            && self.known().font.as_ref().is_some_and(|font| menu::is_shown(machine, font))
    }

    /// Chooses BASIC, if that menu is there after this frame. Typing and waiting do so unasked.
    pub(crate) fn pass_menu(&mut self) {
        self.menu.is_sought = true;
    }

    /// Returns whether the menu keeps text from being typed.
    fn mind_menu(&mut self, machine: &Machine) -> bool {
        self.has_begun &= !self.queue.is_empty();
        let mut menu = std::mem::take(&mut self.menu);
        menu.is_sought |= self.curious > 0 || !self.queue.is_empty() && !self.has_begun;
        let advice = menu.advise(|| self.sees_menu(machine));
        self.menu = menu;
        if advice == Advice::Choose {
            // For one scan only, since the next is BASIC's.
            self.plan.push_back(Chord { key: Some(TO_BASIC), ..Chord::default() });
        }
        advice != Advice::TypeOn
    }

    /// Has `run` take the machine to `time`, in as many steps as listening to it needs.
    pub(crate) fn run_until(
        &mut self,
        machine: &mut Machine,
        time: TStates,
        mut run: impl FnMut(&mut Machine, TStates) -> Stop,
    ) -> Stop {
        let is_wanted = self.curious > 0 || !self.queue.is_empty() && self.watch.has_firmware();
        let manager = is_wanted.then(|| self.known().key_manager.as_ref()).flatten();
        let Some(&(_, routines)) = manager else {
            self.listener = Listener::default();
            return run(machine, time);
        };
        loop {
            let look = self.listener.listen(machine, routines);
            let stop = run(machine, look.min(time));
            if stop != Stop::Time || machine.now() >= time {
                return stop;
            }
        }
    }

    /// Presses and releases keys. Called at the end of every frame.
    pub(crate) fn tick(&mut self, machine: &mut Machine) {
        let is_held_up = self.mind_menu(machine);
        self.curious = self.curious.saturating_sub(1);
        if self.watch.passes_over(machine) {
            return;
        }
        // A game may read only the rows of the keys that it wants.
        if self.plan.is_empty() && self.held.key.is_none() {
            self.watch.key = self.queue.front().map(|stroke| stroke.key);
        }
        let clock = (!self.queue.is_empty()).then(|| self.ask(|manager| manager.clock(machine)));
        if !self.watch.note_scans(machine, clock.flatten()) {
            return;
        }
        let interest = self.listener.take_interest(machine);
        if self.plan.is_empty()
            && !is_held_up
            && let Some(&stroke) = self.queue.front()
            && let has_unread = self.ask(|manager| manager.has_unread_keys(machine))
            && let Some(pace) = self.watch.pace(machine, interest, has_unread)
        {
            self.begin(stroke, pace);
        }
        let chord = self.plan.pop_front().unwrap_or_default();
        self.hold(machine, chord);
    }

    /// Plans `stroke`, unless the firmware would take it for the keys that were just released: it
    /// counts a key as down until two scans in a row have found it up.
    fn begin(&mut self, stroke: Stroke, pace: Pace) {
        let chord = Chord::from(stroke);
        let key_lingers = [self.held.key, self.held_before.key].contains(&chord.key);
        let modifier_lingers =
            self.held.shift && !chord.shift || self.held.control && !chord.control;
        if key_lingers || modifier_lingers {
            return;
        }
        if pace == Pace::Steady {
            self.plan.push_back(Chord { key: None, ..chord });
            self.plan.extend(repeat_n(chord, STEADY_HOLD));
            self.plan.extend(repeat_n(Chord::default(), STEADY_HOLD));
        } else {
            self.plan.push_back(chord);
        }
        self.queue.pop_front();
        self.has_begun = true;
        self.watch.note_typed(stroke.key);
    }

    fn hold(&mut self, machine: &mut Machine, chord: Chord) {
        self.held.keys().for_each(|key| machine.set_key(key, false));
        chord.keys().for_each(|key| machine.set_key(key, true));
        self.held_before = std::mem::replace(&mut self.held, chord);
    }
}
