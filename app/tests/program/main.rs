//! Tests that run the real `fiftyway` program, as a user would.

mod firmware;
mod headless;
mod support;
