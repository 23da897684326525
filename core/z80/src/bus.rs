//! The Z80's pins, as one call for each machine cycle.

/// Whatever a Z80 is wired to. The lengths given are those before any wait states.
pub trait Bus {
    /// An opcode fetch (M1), 4 T-states. `refresh` is I and R, the address of its second half.
    fn fetch(&mut self, address: u16, refresh: u16) -> u8;

    /// A memory read, 3 T-states.
    fn read(&mut self, address: u16) -> u8;

    /// A memory write, 3 T-states.
    fn write(&mut self, address: u16, value: u8);

    /// An I/O read, 4 T-states.
    fn input(&mut self, port: u16) -> u8;

    /// An I/O write, 4 T-states.
    fn output(&mut self, port: u16, value: u8);

    /// An interrupt acknowledge, 6 T-states. Returns the mode 2 vector or the mode 0 opcode.
    fn acknowledge(&mut self, address: u16, refresh: u16) -> u8;

    /// Extra T-states that lengthen the machine cycle just run.
    #[inline(always)]
    fn extend(&mut self, t_states: u8) {
        self.idle(t_states);
    }

    /// A whole machine cycle of internal work. BUSRQ can be granted before it.
    fn idle(&mut self, t_states: u8);

    /// Whether [`Z80::run`](crate::Z80::run) should start another instruction.
    fn running(&self) -> bool;

    /// RETI (ED 4D), for which Zilog's peripherals watch, has been executed.
    fn reti(&mut self) {}

    /// A DD or FD prefix has been fetched straight after another, which it overrides.
    fn prefixes(&mut self, _opcodes: [u8; 2]) {}

    /// An ED-prefixed opcode that does nothing has been executed.
    fn undefined(&mut self, _opcode: u8) {}

    /// Whether PC stands still while an instruction is read, as it does in a mode 0 interrupt.
    #[doc(hidden)]
    #[inline(always)]
    fn holds_pc(&self) -> bool {
        false
    }
}
