//! What a machine must offer a board: the host's functions of the C interface, in safe Rust.

use fiftyway_abi::{
    Cycles, Decode, FwEvents, FwImage, FwMemory, FwPointer, FwStream, FwTimeOfDay, Layers, Pins,
};

use crate::{Folder, Network, Value};

const NO_IMAGES: &str = "this machine has no images";

/// The machine, for the length of one call to a board. `fiftyway-abi` documents each function, and
/// those of its later versions will come with a default.
///
/// An error is a line for the user. Where the C function can fail, it goes to the board as its
/// `last_error`. Elsewhere it says how the board broke the rules, and gets it unplugged.
#[expect(missing_docs, reason = "one function for each of the C interface's")]
pub trait Host {
    fn now(&self) -> u64;
    fn set_timer(&mut self, timer: u32, at: u64) -> Result<(), String>;
    fn decode(&mut self, decodes: Vec<Decode>);
    fn listen(&mut self, events: FwEvents);
    fn drive(&mut self, pins: Pins, active: bool) -> Result<(), String>;
    fn sense(&mut self) -> Pins;
    fn answer_late(&mut self, data: u8);
    fn transfer(&mut self, kind: Cycles, address: u16, data: u8) -> Result<(), String>;

    fn create_memory(&mut self, length: usize, ram: bool) -> Result<FwMemory, String>;
    fn destroy_memory(&mut self, memory: FwMemory) -> Result<(), String>;
    fn memory(&mut self, memory: FwMemory) -> Result<&mut [u8], String>;
    fn map(
        &mut self,
        layers: Layers,
        address: u16,
        length: usize,
        memory: FwMemory,
        offset: usize,
    ) -> Result<(), String>;
    fn claim_rom(&mut self, number: u8, claimed: bool);

    fn read_file(&mut self, path: &str) -> Result<Vec<u8>, String>;
    fn read_rom(&mut self, path: &str) -> Result<Vec<u8>, String>;
    fn keep(&mut self, memory: FwMemory, path: &str) -> Result<(), String>;

    /// Returns its number and its length.
    fn open_image(&mut self, _path: &str) -> Result<(FwImage, u64), String> {
        Err(NO_IMAGES.into())
    }
    fn close_image(&mut self, _image: FwImage) -> Result<(), String> {
        Err(NO_IMAGES.into())
    }
    fn read_image(&mut self, _image: FwImage, _at: u64, _bytes: &mut [u8]) -> Result<(), String> {
        Err(NO_IMAGES.into())
    }
    fn write_image(&mut self, _image: FwImage, _at: u64, _bytes: &[u8]) -> Result<(), String> {
        Err(NO_IMAGES.into())
    }
    fn time_of_day(&self) -> FwTimeOfDay {
        FwTimeOfDay::default()
    }

    fn open_stream(&mut self, address: &str, printer: bool) -> Result<FwStream, String>;
    fn close_stream(&mut self, stream: FwStream) -> Result<(), String>;
    fn is_connected(&mut self, stream: FwStream) -> Result<bool, String>;
    fn receive(&mut self, stream: FwStream, bytes: &mut [u8]) -> Result<usize, String>;
    fn send(&mut self, stream: FwStream, bytes: &[u8]) -> Result<(), String>;

    fn open_folder(&mut self, place: &str, _writable: bool) -> Result<(), String> {
        Err(format!("cannot open {place}: this host has no folders"))
    }
    fn folder(&mut self) -> Option<&mut dyn Folder> {
        None
    }
    fn network(&mut self) -> Option<&mut dyn Network> {
        None
    }

    fn setting(&self, key: &str) -> Result<Option<&Value>, String>;
    fn log(&mut self, warning: bool, text: String);
    fn output_sound(&mut self, at: u64, left: f32, right: f32);
    fn psg_level(&mut self) -> f32;
    fn pointer(&self) -> FwPointer;
    fn beam_time(&mut self, x: u16, y: u16) -> u64;
    fn brightness(&mut self, x: u16, y: u16) -> f32;
    fn set_printer_ready(&mut self, ready: bool);
    fn set_joystick(&mut self, joystick: u8, switches: u8) -> Result<(), String>;
}
