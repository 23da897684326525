//! Write boards for Fiftyway's expansion connector in safe Rust.
