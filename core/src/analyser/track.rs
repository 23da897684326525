//! The history of one line.

use std::collections::VecDeque;

use crate::TStates;

/// Each change, in order of time. Before the first, it has its default value.
#[derive(Debug, Clone, Default)]
pub(super) struct Track<T>(VecDeque<(TStates, T)>);

impl<T: Copy + Default + PartialEq> Track<T> {
    /// A change cannot come before the last one.
    pub(super) fn set(&mut self, at: TStates, value: T) {
        match self.0.back() {
            Some(&(_, last)) if last == value => {}
            Some(&(since, _)) => self.0.push_back((at.max(since), value)),
            None => self.0.push_back((at, value)),
        }
    }

    /// The value from the start of this T-state.
    pub(super) fn at(&self, time: TStates) -> T {
        let later = self.0.partition_point(|&(at, _)| at <= time);
        later.checked_sub(1).map(|index| self.0[index].1).unwrap_or_default()
    }

    /// The first moment, from `since` on, at which `test` has come to hold.
    pub(super) fn onset(&self, since: TStates, test: impl Fn(T) -> bool) -> Option<TStates> {
        let recent = self.0.iter().rev().take_while(|&&(at, _)| at >= since).count();
        let mut changes = (self.0.len() - recent).max(1)..self.0.len();
        let index = changes.find(|&index| test(self.0[index].1) && !test(self.0[index - 1].1))?;
        Some(self.0[index].0)
    }

    /// How often the result of `test` has changed from `since` on.
    pub(super) fn changes(&self, since: TStates, test: impl Fn(T) -> bool) -> usize {
        let pairs = self.0.iter().zip(self.0.iter().skip(1));
        pairs.filter(|(was, is)| is.0 >= since && test(was.1) != test(is.1)).count()
    }

    pub(super) fn forget_before(&mut self, time: TStates) {
        while self.0.get(1).is_some_and(|&(at, _)| at <= time) {
            self.0.pop_front();
        }
    }

    pub(super) fn cut_at(&mut self, time: TStates) {
        self.0.truncate(self.0.partition_point(|&(at, _)| at <= time));
    }
}
