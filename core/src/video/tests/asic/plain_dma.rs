//! The DMA channels the plain way: one step of a sequencer in every microsecond.

use std::collections::VecDeque;

use crate::DmaChannel;
use crate::video::VideoRam;

#[derive(Debug, Clone, Copy)]
enum Step {
    Fetch,
    Execute {
        channel: usize,
        instruction: u16,
    },
    /// The PPI is in use, and the PSG takes this instruction's value if it is the last such step.
    Load(Option<u16>),
}

#[derive(Default)]
pub(super) struct PlainDma {
    pub channels: [DmaChannel; 3],
    pub enabled: [bool; 3],
    pub asking: [bool; 3],
    /// The microsecond at which each write reached the PSG, its register and its value.
    pub loads: Vec<(u64, u8, u8)>,
    was_at_r2: bool,
    /// Microseconds until the turn that has been asked for.
    countdown: Option<u8>,
    /// From this microsecond's on.
    steps: VecDeque<Step>,
}

impl PlainDma {
    pub(super) fn write(&mut self, offset: usize, value: u8) {
        let (number, word) = (offset / 4, u16::from(value));
        match (self.channels.get_mut(number), offset % 4) {
            (Some(channel), 0) => channel.address = channel.address & 0xFF00 | word & 0xFE,
            (Some(channel), 1) => channel.address = channel.address & 0x00FF | word << 8,
            (Some(channel), 2) => (channel.prescaler, channel.prescale_count) = (value, 0),
            (None, 3) => {
                for number in 0..3 {
                    self.enabled[number] = value >> number & 1 != 0;
                    self.asking[number] &= value >> (6 - number) & 1 == 0;
                }
            }
            _ => {}
        }
    }

    pub(super) fn status(&self) -> u8 {
        let bits = |n: usize| u8::from(self.enabled[n]) << n | u8::from(self.asking[n]) << (6 - n);
        (0..3).map(bits).sum()
    }

    pub(super) fn has_ppi(&self) -> bool {
        matches!(self.steps.front(), Some(Step::Load(_)))
    }

    /// Microsecond `clock` begins. In the last, C0 was `at_r2` or not.
    pub(super) fn begin_microsecond(&mut self, clock: u64, at_r2: bool, ram: &VideoRam) {
        if let Some(Step::Load(Some(instruction))) = self.steps.pop_front() {
            self.loads.push((clock, (instruction >> 8 & 15) as u8, instruction as u8));
        }
        self.countdown = self.countdown.map(|left| left - 1);
        if self.countdown.take_if(|left| *left == 0).is_some() && self.steps.is_empty() {
            self.take_turn(ram);
        }
        if at_r2 && !self.was_at_r2 {
            self.countdown.get_or_insert(2);
        }
        self.was_at_r2 = at_r2;
    }

    pub(super) fn mid_microsecond(&mut self) {
        if let Some(&Step::Execute { channel, instruction }) = self.steps.front() {
            self.asking[channel] |= instruction & 0x4010 == 0x4010;
            self.enabled[channel] &= instruction & 0x4020 != 0x4020;
        }
    }

    fn take_turn(&mut self, ram: &VideoRam) {
        for channel in (0..3).filter(|&number| self.enabled[number]) {
            let Some(instruction) = next_instruction(&mut self.channels[channel], ram) else {
                continue;
            };
            self.steps.push_front(Step::Fetch);
            if instruction & 0x7000 == 0 {
                self.steps
                    .extend((1..=8).map(|step| Step::Load((step == 8).then_some(instruction))));
            } else {
                self.steps.push_back(Step::Execute { channel, instruction });
            }
        }
    }
}

fn next_instruction(channel: &mut DmaChannel, ram: &VideoRam) -> Option<u16> {
    let mut fetched = None;
    if channel.pause_count == 0 && channel.prescale_count == 0 {
        let address = usize::from(channel.address);
        let instruction = u16::from_le_bytes([ram[address], ram[address + 1]]);
        channel.address = channel.address.wrapping_add(2);
        if instruction & 0x1000 != 0 {
            channel.pause_count = instruction & 0xFFF;
        }
        if instruction & 0x2000 != 0 {
            (channel.loop_count, channel.loop_address) = (instruction & 0xFFF, channel.address);
        }
        if instruction & 0x4021 == 0x4001 && channel.loop_count > 0 {
            channel.loop_count -= 1;
            if channel.loop_count > 0 {
                channel.address = channel.loop_address;
            }
        }
        fetched = Some(instruction);
    }
    match (channel.prescale_count, channel.pause_count) {
        (0, 0) => {}
        (0, left) => (channel.prescale_count, channel.pause_count) = (channel.prescaler, left - 1),
        (left, _) => channel.prescale_count = left - 1,
    }
    fetched
}
