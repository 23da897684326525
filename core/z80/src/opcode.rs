//! Opcodes are decoded by their three octal digits, here called `x`, `y` and `z`.

#[inline(always)]
pub(crate) const fn octal(opcode: u8) -> (u8, u8, u8) {
    (opcode >> 6, opcode >> 3 & 7, opcode & 7)
}
