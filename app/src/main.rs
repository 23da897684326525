//! The `fiftyway` program.

fn main() {}
