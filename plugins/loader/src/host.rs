//! What a machine must offer a board: the host's functions of the C interface, in safe Rust.

use fiftyway_abi::{Cycles, Decode, FwEvents, FwMemory, FwPointer, FwStream, Layers, Pins};

use crate::Value;

/// How a board broke the interface's rules. It gets the board unplugged.
#[derive(Debug)]
pub struct Misuse(pub String);

impl<T: Into<String>> From<T> for Misuse {
    fn from(text: T) -> Self {
        Self(text.into())
    }
}

/// The machine, for the length of one call to a board. `fiftyway-abi` documents each function.
///
/// An error that is a `String` is the world's fault, and goes to the board as its `last_error`.
#[expect(missing_docs, reason = "one function for each of the C interface's")]
pub trait Host {
    fn now(&self) -> u64;
    fn set_timer(&mut self, timer: u32, at: u64) -> Result<(), Misuse>;
    fn decode(&mut self, decodes: Vec<Decode>);
    fn listen(&mut self, events: FwEvents);
    fn drive(&mut self, pins: Pins, active: bool) -> Result<(), Misuse>;
    fn sense(&mut self) -> Pins;
    fn answer_late(&mut self, data: u8);
    fn transfer(&mut self, kind: Cycles, address: u16, data: u8) -> Result<(), Misuse>;

    fn create_memory(&mut self, length: usize, ram: bool) -> Result<FwMemory, String>;
    fn destroy_memory(&mut self, memory: FwMemory) -> Result<(), Misuse>;
    fn memory(&mut self, memory: FwMemory) -> Result<&mut [u8], Misuse>;
    fn map(
        &mut self,
        layers: Layers,
        address: u16,
        length: usize,
        memory: FwMemory,
        offset: usize,
    ) -> Result<(), Misuse>;
    fn claim_rom(&mut self, number: u8, claimed: bool);

    fn read_file(&mut self, path: &str) -> Result<Vec<u8>, String>;
    fn read_rom(&mut self, path: &str) -> Result<Vec<u8>, String>;
    fn keep(&mut self, memory: FwMemory, path: &str) -> Result<(), String>;

    fn open_stream(&mut self, address: &str, printer: bool) -> Result<FwStream, String>;
    fn close_stream(&mut self, stream: FwStream) -> Result<(), Misuse>;
    fn is_connected(&mut self, stream: FwStream) -> Result<bool, Misuse>;
    fn receive(&mut self, stream: FwStream, bytes: &mut [u8]) -> Result<usize, Misuse>;
    fn send(&mut self, stream: FwStream, bytes: &[u8]) -> Result<(), Misuse>;

    fn setting(&self, key: &str) -> Result<Option<&Value>, Misuse>;
    fn log(&mut self, warning: bool, text: String);
    fn output_sound(&mut self, at: u64, left: f32, right: f32);
    fn psg_level(&mut self) -> f32;
    fn pointer(&self) -> FwPointer;
    fn beam_time(&mut self, x: u16, y: u16) -> u64;
    fn brightness(&mut self, x: u16, y: u16) -> f32;
    fn set_printer_ready(&mut self, ready: bool);
    fn set_joystick(&mut self, joystick: u8, switches: u8) -> Result<(), Misuse>;
}
