//! The call stack, kept by watching the CPU.
//!
//! A Z80's own stack cannot be read back: data lies among the return addresses, and programs drop
//! those, move them, forge them, and borrow SP to fill the screen. So a routine is known by two
//! things, the place of its return address and the stretch of code that it is running. It has ended
//! when it returns from that place, or when SP is back among its callers' words and PC has left that
//! code.

use std::collections::HashSet;
use std::sync::Arc;

use fiftyway_z80::Branch;

use super::goal::Operation;
use super::{Bank, Symbols, firmware_call};
use crate::{Machine, TStates};

/// Beyond this many routines under way, those in the middle are forgotten.
const DEEPEST: usize = 1024;
/// Beyond this many jumps from routine to routine, each takes the place of the one before.
const LONGEST_CHAIN: usize = 8;
/// A jump that lands within this many bytes of a routine's code is taken to stay in it.
const NEAR: u16 = 128;
/// A return address that is further than this below the one before is on another stack.
const LARGEST_FRAME: u16 = 1024;
/// How much a program may have pushed before the first call on a stack.
const FIRST_WORDS: u16 = 16;

/// An address, and what was behind it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    /// As the CPU put it out.
    pub address: u16,
    /// What answered.
    pub bank: Bank,
}

/// How the CPU came to be in a routine.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Arrival {
    /// It was there already, at power-on or when the following of calls began.
    Start,
    /// By CALL or RST.
    Call,
    /// By a jump from another routine, or a forged return.
    Jump,
    /// By INT or NMI.
    Interrupt,
}

/// A routine that is under way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// Where it was entered.
    pub routine: Place,
    /// The instruction that led there, or the one that was interrupted.
    pub site: Place,
    /// SP on entry, which is where its return address is.
    pub sp: u16,
    /// How it was entered.
    pub arrival: Arrival,
    /// When.
    pub at: TStates,
}

#[derive(Debug, Clone, Copy)]
struct Frame {
    call: Call,
    /// The top of the stack that it was entered on, as far as that is known.
    ceiling: u16,
    /// The first and last addresses of the code that it has run since it last jumped far, and
    /// where it is now.
    code: [u16; 2],
    pc: u16,
    /// It was entered by a jump to a computed address.
    computed: bool,
}

impl Frame {
    /// Whether SP has been put back above its return address. One that points elsewhere is borrowed.
    fn is_abandoned(&self, sp: u16) -> bool {
        let above = |address: u16| address.wrapping_sub(self.call.sp);
        self.call.arrival != Arrival::Start && (1..=above(self.ceiling)).contains(&above(sp))
    }

    fn returns_to(&self, address: u16) -> bool {
        let Call { site, arrival, .. } = self.call;
        matches!(
            (arrival, address.wrapping_sub(site.address)),
            (Arrival::Call, 1 | 3) | (Arrival::Interrupt, 0)
        )
    }

    /// Whether this is in its code, or at most `beyond` bytes after it.
    fn covers(&self, address: u16, beyond: u16) -> bool {
        (self.code[0]..=self.code[1].saturating_add(beyond)).contains(&address)
    }

    fn move_to(&mut self, pc: u16) {
        let [first, last] = self.code;
        let near = (first.saturating_sub(NEAR)..=last.saturating_add(NEAR)).contains(&pc);
        self.code = if near { [first.min(pc), last.max(pc)] } else { [pc; 2] };
        self.pc = pc;
    }
}

/// The routines that are under way, outermost first.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stack(Vec<Frame>);

/// How an instruction came to leave the straight path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Leap {
    /// JR, DJNZ, or a JP with a condition.
    Local,
    /// JP.
    Plain,
    /// Through a register or the stack.
    Computed,
}

#[derive(Default)]
pub(super) struct Calls {
    stack: Stack,
    pub(super) symbols: Arc<Symbols>,
    /// Whatever has been called is a routine, with a label or without.
    called: HashSet<Place>,
    /// How many frames have stood since [`Self::take_unchanged`].
    unchanged: usize,
}

impl Calls {
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = Call> + ExactSizeIterator {
        self.stack.0.iter().map(|frame| frame.call)
    }

    pub(super) fn stack(&self) -> &Stack {
        &self.stack
    }

    /// Takes up a stack that was kept, or with an empty one starts afresh.
    pub(super) fn adopt(&mut self, stack: Stack, machine: &Machine) {
        (self.stack, self.unchanged) = (stack, 0);
        if self.stack.0.is_empty() {
            self.enter(Arrival::Start, machine.cpu.pc, machine);
        }
    }

    /// How many of the outermost calls are the same as when it was last asked.
    pub(super) fn take_unchanged(&mut self) -> usize {
        std::mem::replace(&mut self.unchanged, self.stack.0.len())
    }

    /// Takes note of an operation that has left the machine so.
    pub(super) fn follow(&mut self, done: Operation, machine: &Machine) {
        let (pc, sp) = (machine.cpu.pc, machine.cpu.sp);
        let (popped, length) = (sp.wrapping_sub(done.sp) as i16, pc.wrapping_sub(done.pc));
        match (done.branch, done.opcode) {
            _ if done.interrupt && popped == -2 => self.call(Arrival::Interrupt, done.pc, machine),
            (Some(Branch::Call), _) if popped == -2 => self.call(Arrival::Call, done.pc, machine),
            (Some(Branch::Return), _) if popped == 2 => self.return_from(done, machine),
            (Some(Branch::Indirect), _) => self.jump(Leap::Computed, done.pc, machine),
            (Some(Branch::Jump), 0xC3) => self.jump(Leap::Plain, done.pc, machine),
            (Some(Branch::Jump), 0xC0..) if length != 3 => self.jump(Leap::Local, done.pc, machine),
            (Some(Branch::Jump), ..0xC0) if length != 2 => self.jump(Leap::Local, done.pc, machine),
            _ => self.top().move_to(pc),
        }
    }

    /// Notices a reset, or that PC has been changed from outside.
    pub(super) fn check(&mut self, machine: &Machine) {
        let (was, cpu) = (self.top().pc, &machine.cpu);
        if (cpu.pc, cpu.sp) == (0, 0xFFFF) && (was != 0 || self.stack.0.len() > 1) {
            self.adopt(Stack::default(), machine);
        } else if cpu.pc != was {
            self.jump(Leap::Computed, was, machine);
        }
    }

    fn call(&mut self, arrival: Arrival, from: u16, machine: &Machine) {
        let (site, sp) = (machine.place(from), machine.cpu.sp);
        // An instruction that pushes to the same place again will not be returned to from before.
        let repeats =
            |Frame { call, .. }: &Frame| (call.sp, call.site, call.arrival) == (sp, site, arrival);
        if let Some(depth) = self.stack.0.iter().rposition(repeats) {
            self.unwind_to(depth);
        }
        self.called.insert(machine.place(machine.cpu.pc));
        self.enter(arrival, from, machine);
    }

    fn return_from(&mut self, done: Operation, machine: &Machine) {
        let pc = machine.cpu.pc;
        let from_here = |frame: &Frame| frame.call.sp == done.sp;
        let expected = |frame: &Frame| from_here(frame) && frame.returns_to(pc);
        let frames = &self.stack.0;
        if let Some(depth) = frames.iter().rposition(expected) {
            self.unwind_to(depth);
            return self.top().move_to(pc);
        }
        // Data may have followed the call, or the address may be another altogether.
        let chain = self.chain();
        if chain == 0 && done.sp.wrapping_sub(frames[0].call.sp) <= LARGEST_FRAME {
            // This is the way back from a call that was made before any were followed.
            return self.adopt(Stack::default(), machine);
        }
        if let Some(first) = frames[chain..].iter().position(from_here) {
            self.unwind_to(chain + first);
        }
        self.jump(Leap::Computed, done.pc, machine);
    }

    fn jump(&mut self, leap: Leap, from: u16, machine: &Machine) {
        let to = machine.place(machine.cpu.pc);
        // Its return address may have made way for something that it leaves on the stack.
        if leap == Leap::Computed && self.stack.0[self.chain()].returns_to(to.address) {
            self.unwind_to(self.chain());
            return self.top().move_to(to.address);
        }
        let stranded = self.drop_abandoned(to.address, machine.cpu.sp);
        let chain = self.chain();
        let frames = &self.stack.0[chain..];
        // Of routines that have jumped to each other, it is in the one that begins last before it.
        let holders = frames.iter().enumerate().filter(|(_, frame)| {
            let entry = frame.call.routine;
            entry == to || frame.covers(to.address, NEAR) && entry.address <= to.address
        });
        let holder = holders.max_by_key(|(_, frame)| frame.call.routine.address);
        let (inside, entered) = holder.map_or((false, false), |(_, frame)| {
            (frame.covers(to.address, 0), frame.call.routine == to)
        });
        let holder = holder.map(|(index, _)| chain + index);
        let far = holder.is_none() && !self.top().covers(to.address, NEAR);
        let enters = !entered
            && (far && (stranded || leap == Leap::Computed)
                || self.called.contains(&to)
                || leap != Leap::Local && !inside && self.is_named(to, machine));
        if let Some(depth) = holder.filter(|_| !enters) {
            self.unwind_to(depth + 1);
        }
        if !enters {
            return self.top().move_to(to.address);
        }
        // The words of a threaded interpreter follow each other, and do not lie within each other.
        let computed = leap == Leap::Computed;
        let threaded = computed && self.top().computed && self.top().call.routine.bank == to.bank;
        if threaded || self.stack.0.len() - chain > LONGEST_CHAIN {
            self.unwind_to(self.stack.0.len() - 1);
        }
        self.enter(Arrival::Jump, from, machine);
        self.top().computed = computed;
    }

    /// Ends the routines that have given up their return addresses and are now jumping out of their
    /// code. Says whether there were any.
    fn drop_abandoned(&mut self, to: u16, sp: u16) -> bool {
        let mut depth = self.stack.0.len();
        while let [.., caller, frame] = &self.stack.0[..depth] {
            let nearer_home = to.abs_diff(caller.pc) < to.abs_diff(frame.pc);
            let stays = frame.covers(to, NEAR) && !nearer_home
                || frame.covers(to, 0) && !caller.covers(to, 3);
            if stays || !frame.is_abandoned(sp) {
                break;
            }
            depth -= 1;
        }
        let any = depth < self.stack.0.len();
        self.unwind_to(depth);
        any
    }

    fn is_named(&self, place: Place, machine: &Machine) -> bool {
        matches!(self.symbols.routine_at(place.address, place.bank), Some((_, 0)))
            || firmware_call(place.address).is_some() && machine.has_firmware()
    }

    /// The depth of the innermost routine that was not jumped to.
    fn chain(&self) -> usize {
        self.stack.0.iter().rposition(|frame| frame.call.arrival != Arrival::Jump).unwrap_or(0)
    }

    fn enter(&mut self, arrival: Arrival, from: u16, machine: &Machine) {
        if self.stack.0.len() == DEEPEST {
            self.stack.0.drain(DEEPEST / 4..DEEPEST * 3 / 4);
            self.unchanged = self.unchanged.min(DEEPEST / 4);
        }
        let (pc, sp) = (machine.cpu.pc, machine.cpu.sp);
        let same_stack = |caller: &&Frame| {
            caller.ceiling.wrapping_sub(sp) <= LARGEST_FRAME
                || caller.call.sp.wrapping_sub(sp) <= LARGEST_FRAME
        };
        let caller = self.stack.0.last().filter(same_stack);
        let ceiling = caller.map_or(0, |caller| caller.ceiling.wrapping_sub(sp));
        let ceiling = sp.wrapping_add(ceiling.max(FIRST_WORDS));
        let [routine, site] = [pc, from].map(|address| machine.place(address));
        let call = Call { routine, site, sp, arrival, at: machine.bus.now };
        self.stack.0.push(Frame { call, ceiling, code: [pc; 2], pc, computed: false });
    }

    /// Leaves so many frames, and always the first.
    fn unwind_to(&mut self, depth: usize) {
        self.stack.0.truncate(depth.max(1));
        self.unchanged = self.unchanged.min(self.stack.0.len());
    }

    fn top(&mut self) -> &mut Frame {
        self.stack.0.last_mut().expect("the first frame is never dropped")
    }
}

impl Machine {
    fn place(&self, address: u16) -> Place {
        Place { address, bank: self.bank_at(address) }
    }
}
