//! What lies beyond the connector: sound, the pointer and the beam, the sockets, streams, the user.

use fiftyway_abi as abi;

use super::{Host, c_text, call};
use crate::Result;

/// Bytes to and from the world outside. No call waits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stream(abi::FwStream);

/// The user's mouse.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pointer {
    /// Where it is on a 768 by 544 screenshot, if it is over the picture.
    pub place: Option<(u16, u16)>,
    /// Bit 0 is the left button, bit 1 the right and bit 2 the middle.
    pub buttons: u8,
    /// All its motion so far, to the right and downwards, wrapping round.
    pub travel: (i32, i32),
}

impl Host<'_> {
    /// Holds the board's sound output at these levels, each from -1 to 1, from now on. The host
    /// band-limits the steps and blocks DC.
    pub fn sound(&mut self, left: f32, right: f32) {
        self.sound_at(self.now(), left, right);
    }

    /// The same from an earlier moment. Give moments in order, and none before the last
    /// [`crate::Event::SoundDue`].
    pub fn sound_at(&mut self, at: u64, left: f32, right: f32) {
        call!(self, FwHostSound[FW_EXT_SOUND].output(at, left, right));
    }

    /// SOUND: the PSG's three channels together, from 0 to 1.
    pub fn psg_level(&mut self) -> f32 {
        call!(self, FwHostSound[FW_EXT_SOUND].level())
    }

    /// The user's mouse.
    pub fn pointer(&self) -> Pointer {
        let size = size_of::<abi::FwPointer>() as u32;
        let mut pointer = abi::FwPointer { size, ..Default::default() };
        call!(self, FwHostPointer[FW_EXT_POINTER].pointer(&raw mut pointer));
        Pointer {
            place: pointer.present.then_some((pointer.x, pointer.y)),
            buttons: pointer.buttons,
            travel: (pointer.travel_x, pointer.travel_y),
        }
    }

    /// When the beam, at its present pace, will next have just drawn this place of a screenshot.
    pub fn beam_time(&mut self, x: u16, y: u16) -> u64 {
        call!(self, FwHostPointer[FW_EXT_POINTER].beam_time(x, y))
    }

    /// How bright the beam has left this place, from 0 to 1. Ask at its [`Self::beam_time`].
    pub fn brightness(&mut self, x: u16, y: u16) -> f32 {
        call!(self, FwHostPointer[FW_EXT_POINTER].brightness(x, y))
    }

    /// Pulls the printer socket's BUSY line low, or lets it float high.
    pub fn set_printer_ready(&mut self, ready: bool) {
        call!(self, FwHostSockets[FW_EXT_SOCKETS].printer_ready(ready));
    }

    /// Closes switches of joystick 0 or 1. From bit 0: up, down, left, right, fire 2 (the usual
    /// button), fire 1, spare.
    pub fn set_joystick(&mut self, joystick: u8, switches: u8) {
        call!(self, FwHostSockets[FW_EXT_SOCKETS].joystick(joystick, switches));
    }

    /// Opens a file to write, `listen:[HOST:]PORT` (on loopback unless a host is given),
    /// `connect:[HOST:]PORT`, `pty` for a new pseudo-terminal, or `loop:`, which gives back what is
    /// sent.
    pub fn open_stream(&mut self, address: &str) -> Result<Stream> {
        self.open(address, false)
    }

    /// Opens a stream where a file's extension chooses between raw bytes, text and printed pages.
    /// An empty address is the window's paper, and an error where there is no window.
    pub fn open_printer(&mut self, address: &str) -> Result<Stream> {
        self.open(address, true)
    }

    fn open(&mut self, address: &str, printer: bool) -> Result<Stream> {
        let address = c_text(address);
        match call!(self, FwHostStreams[FW_EXT_STREAMS].open(address.as_ptr(), printer)) {
            0 => Err(self.last_error()),
            stream => Ok(Stream(stream)),
        }
    }

    /// Closes a stream.
    pub fn close(&mut self, stream: Stream) {
        call!(self, FwHostStreams[FW_EXT_STREAMS].close(stream.0));
    }

    /// Whether anything is at the other end of a stream.
    pub fn is_connected(&self, stream: Stream) -> bool {
        call!(self, FwHostStreams[FW_EXT_STREAMS].connected(stream.0))
    }

    /// The next byte that has arrived.
    pub fn receive(&mut self, stream: Stream) -> Option<u8> {
        let mut byte = 0;
        let count = call!(self, FwHostStreams[FW_EXT_STREAMS].read(stream.0, &raw mut byte, 1));
        (count == 1).then_some(byte)
    }

    /// Sends bytes. What is repeated after a rewind is not sent a second time.
    pub fn send(&mut self, stream: Stream, bytes: &[u8]) {
        call!(self, FwHostStreams[FW_EXT_STREAMS].write(stream.0, bytes.as_ptr(), bytes.len()));
    }

    /// Shows the user a line, under the board's id.
    pub fn inform(&self, text: &str) {
        self.log(false, text);
    }

    /// Shows the user a warning, under the board's id.
    pub fn warn(&self, text: &str) {
        self.log(true, text);
    }

    fn log(&self, warning: bool, text: &str) {
        let text = c_text(text);
        call!(self, FwHostLog[FW_EXT_LOG].log(warning, text.as_ptr()));
    }
}
