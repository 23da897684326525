//! Breakpoints, stepping, symbols, the call stack, the profile, and views of what is inside the machine.
//!
//! None of it changes how a program runs. A breakpoint, a goal or the following of calls keeps the
//! machine on its cycle-by-cycle bus, where [`Machine::run_until`](crate::Machine::run_until) looks at
//! it between instructions; with none, the fast loop runs as ever.

mod assembler;
mod breakpoint;
mod calls;
mod chips;
mod expression;
mod firmware;
mod follower;
mod goal;
mod probe;
mod profile;
mod scanner;
mod spaces;
mod symbols;

pub use self::assembler::assemble;
pub use self::breakpoint::Breakpoint;
pub(crate) use self::breakpoint::Moment;
pub(crate) use self::calls::Stack;
pub use self::calls::{Arrival, Call, Place};
pub use self::chips::Chip;
use self::expression::Expression;
pub use self::firmware::firmware_call;
pub use self::goal::Goal;
pub use self::probe::Hit;
pub(crate) use self::probe::Probe;
pub use self::profile::{Node, Profile, Stint, Task};
pub use self::scanner::SyntaxError;
pub use self::spaces::{Region, Space};
pub use self::symbols::Symbols;
pub use crate::memory::Bank;
pub use crate::state::trail::{Back, Trail};
