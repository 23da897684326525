//! Changes to the keyboard, paced by the CPC's scans so that it sees each one, and in order.
//!
//! At a person's speed nothing waits. A tap shorter than a frame is stretched, and a character that
//! needs SHIFT where the host's did not has SHIFT settle first.

use std::collections::VecDeque;

use fiftyway_core::Key;
use winit::keyboard::PhysicalKey;

/// The firmware believes that a key is up after two scans. Keys stay down as long, so that one of
/// the scans is a whole one.
const SETTLED: u8 = 2;
const KEYS: usize = 80;

/// What holds a key down.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Host(PhysicalKey),
    Cap(Key),
    /// Whatever has been mapped to this key.
    Mapped(Key),
    /// Characters that no key is being held for.
    Text,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Press {
    source: Source,
    key: Key,
    /// Where SHIFT must be, whatever the host's Shift keys say.
    shift: Option<bool>,
    /// Whether CONTROL must be down.
    control: bool,
}

impl Press {
    pub(super) fn plain(source: Source, key: Key) -> Self {
        Self { source, key, shift: None, control: false }
    }

    pub(super) fn with(self, shift: bool, control: bool) -> Self {
        Self { shift: Some(shift), control, ..self }
    }

    fn is_modifier(&self) -> bool {
        self.key == Key::SHIFT || self.key == Key::CONTROL
    }
}

#[derive(Debug, Clone, Copy)]
enum Change {
    Down(Press),
    Up(Source),
}

#[derive(Debug, Clone, Copy)]
struct Held {
    press: Press,
    /// The user has let go, and it is down only until it has been seen.
    let_go: bool,
}

#[derive(Debug, Clone, Copy)]
struct Switch {
    closed: bool,
    /// Scans since it last moved.
    age: u8,
}

#[derive(Debug)]
pub(super) struct Matrix {
    queue: VecDeque<Change>,
    held: Vec<Held>,
    /// The newest press, which rules the modifiers until the CPC has seen it end.
    ruling: Option<Press>,
    switches: [Switch; KEYS],
    /// Two keys that first show in one scan are taken in the matrix's order, not the typist's.
    pressed_this_scan: bool,
}

impl Default for Matrix {
    fn default() -> Self {
        Self {
            queue: VecDeque::new(),
            held: Vec::new(),
            ruling: None,
            switches: [Switch { closed: false, age: SETTLED }; KEYS],
            pressed_this_scan: false,
        }
    }
}

impl Matrix {
    pub(super) fn press(&mut self, press: Press) {
        self.queue.push_back(Change::Down(press));
    }

    pub(super) fn release(&mut self, source: Source) {
        self.queue.push_back(Change::Up(source));
    }

    pub(super) fn release_host_keys(&mut self) {
        let queued = self.queue.iter().filter_map(|change| match change {
            Change::Down(press) => Some(press.source),
            Change::Up(_) => None,
        });
        let sources = queued.chain(self.held.iter().map(|held| held.press.source));
        let hosts: Vec<_> = sources.filter(|source| matches!(source, Source::Host(_))).collect();
        self.queue.extend(hosts.into_iter().map(Change::Up));
    }

    pub(super) fn is_key_held(&self) -> bool {
        self.queue.is_empty() && self.held.iter().any(|held| !held.let_go)
    }

    /// Drops the waiting presses whose keys are already up again.
    pub(super) fn forget_taps(&mut self) {
        for change in std::mem::take(&mut self.queue) {
            if let Change::Up(source) = change {
                self.queue.retain(|earlier| match earlier {
                    Change::Down(press) => press.source != source,
                    Change::Up(released) => *released != source,
                });
            }
            self.queue.push_back(change);
        }
    }

    /// The CPC has read the keyboard.
    pub(super) fn scanned(&mut self) {
        self.pressed_this_scan = false;
        for switch in &mut self.switches {
            switch.age = switch.age.saturating_add(1);
        }
    }

    /// Makes every change that can be made now, and returns each key and whether it is down.
    pub(super) fn advance(&mut self) -> impl Iterator<Item = (Key, bool)> {
        self.settle();
        while let Some(&change) = self.queue.front() {
            match change {
                Change::Down(press) if !self.try_press(press) => break,
                Change::Down(_) => {}
                Change::Up(source) => self.let_go(|press| press.source == source),
            }
            self.queue.pop_front();
            self.settle();
        }
        (0..).map_while(Key::new).zip(self.switches.map(|switch| switch.closed))
    }

    fn let_go(&mut self, which: impl Fn(&Press) -> bool) {
        for held in &mut self.held {
            held.let_go |= which(&held.press);
        }
    }

    fn try_press(&mut self, press: Press) -> bool {
        if !press.is_modifier() {
            // Two host keys may share one of the CPC's, as " and 2 do.
            self.let_go(|earlier| earlier.key == press.key);
            self.settle();
        }
        // A key that lingers must not meet the next ones: three keys at once can make a ghost.
        if self.pressed_this_scan || self.held.iter().any(|held| held.let_go) {
            return false;
        }
        if !press.is_modifier() {
            self.ruling = Some(press);
            self.move_switches();
            if ![press.key, Key::SHIFT, Key::CONTROL].iter().all(|&key| self.is_believed(key)) {
                return false;
            }
            self.pressed_this_scan = true;
        }
        self.held.push(Held { press, let_go: false });
        true
    }

    /// Whether the firmware knows by now where this key is.
    fn is_believed(&self, key: Key) -> bool {
        let Switch { closed, age } = self.switches[usize::from(key.number())];
        age >= if closed { 1 } else { SETTLED }
    }

    /// Lifts the keys that have been let go and seen.
    fn settle(&mut self) {
        self.move_switches();
        let switches = self.switches;
        let switch = |key: Key| switches[usize::from(key.number())];
        self.held.retain(|held| !held.let_go || switch(held.press.key).age < SETTLED);
        self.move_switches();
        if let Some(Press { key, .. }) = self.ruling
            && self.queue.is_empty()
            && !self.switches[usize::from(key.number())].closed
            && self.is_believed(key)
        {
            self.ruling = None;
            self.move_switches();
        }
    }

    fn move_switches(&mut self) {
        let mut closed = [false; KEYS];
        for held in &self.held {
            closed[usize::from(held.press.key.number())] = true;
        }
        if let Some(ruling) = self.ruling {
            let shift = &mut closed[usize::from(Key::SHIFT.number())];
            *shift = ruling.shift.unwrap_or(*shift);
            closed[usize::from(Key::CONTROL.number())] |= ruling.control;
        }
        for (switch, closed) in self.switches.iter_mut().zip(closed) {
            if switch.closed != closed {
                *switch = Switch { closed, age: 0 };
            }
        }
    }
}
