//! The machine as one board may use it, during one call.

use bitflags::bitflags;
use fiftyway_abi::{
    Cycles, Decode, FW_EVENT_CURSOR, FwEvents, FwImage, FwMemory, FwPointer, FwStream, FwTimeOfDay,
    Layers, Pins,
};
use fiftyway_loader::{Folder, Host, Network, Value};

use super::chip::Chip;
use super::control::Control;
use super::image::check_span;
use super::resources::Resources;
use super::slot::{Panel, Slot};
use super::wiring::{LAYERS, Page, STALLING, Transfer, WRITING, Wiring};
use crate::memory::{DISC_ROM_NUMBER, PAGE_SIZE, PAGES};
use crate::motherboard::Motherboard;
use crate::{Colour, Frame, TStates};

/// A board's level of 1 in the mixer: about one PSG channel at full volume.
pub(super) const FULL_SCALE: i32 = 14_000;

bitflags! {
    /// Which of the connector's sums a call has put out of date.
    #[derive(Debug, Clone, Copy)]
    pub(super) struct Changes: u8 {
        const LINES = 1;
        const DECODING = 2;
        const MAPPING = 4;
        const ANSWER = 8;
    }
}

pub(super) struct Link<'call> {
    pub(super) motherboard: &'call mut Motherboard,
    pub(super) control: &'call mut Control,
    pub(super) wiring: &'call mut Wiring,
    pub(super) resources: &'call mut Resources,
    pub(super) panel: &'call Panel,
    /// The slots before and after its own.
    pub(super) neighbours: [&'call [Slot]; 2],
    pub(super) changes: Changes,
}

impl Link<'_> {
    /// The control lines that any board holds.
    fn lines(&self) -> Pins {
        let others = self.neighbours.iter().copied().flatten();
        others.fold(self.wiring.control_lines(), |lines, slot| lines | slot.wiring.control_lines())
    }

    /// Acts on the lines that have just become active.
    fn take_edges(&mut self, edges: Pins) {
        self.control.nmi |= edges.contains(Pins::NMI);
        self.control.reset_requested |= edges.contains(Pins::BUS_RESET);
        if edges.contains(Pins::LIGHT_PEN) {
            let Motherboard { video, memory, .. } = self.motherboard;
            video.strobe_light_pen(self.control.clock, memory.video_ram());
        }
    }

    /// A place on a screenshot as a pixel of the frame, with the video brought up to now.
    fn frame_pixel(&mut self, x: u16, y: u16) -> (u16, u16) {
        self.motherboard.run_video_to(self.control.clock);
        (x.min(Frame::WIDTH as u16 - 1), (y / 2).min(Frame::HEIGHT as u16 - 1))
    }
}

impl Host for Link<'_> {
    fn now(&self) -> u64 {
        self.control.clock.0
    }

    fn set_timer(&mut self, timer: u32, at: u64) -> Result<(), String> {
        let place = self.wiring.timers.get_mut(timer as usize);
        let at = TStates(at).max(self.control.clock + TStates(1));
        *place.ok_or_else(|| format!("it has no timer {timer}"))? =
            (at < TStates::NEVER).then_some(at);
        self.changes |= Changes::LINES;
        Ok(())
    }

    fn decode(&mut self, decodes: Vec<Decode>) {
        self.wiring.decodes = decodes;
        self.changes |= Changes::DECODING;
    }

    fn listen(&mut self, events: FwEvents) {
        if events & FW_EVENT_CURSOR != 0 {
            self.control.cursor_due = self.control.clock + TStates(1);
        }
        self.wiring.listening = events;
        self.changes |= Changes::DECODING;
    }

    fn drive(&mut self, pins: Pins, active: bool) -> Result<(), String> {
        let unwired = pins - self.panel.kind.drives();
        if !unwired.is_empty() {
            let name = unwired.names().next().unwrap_or("an unknown pin");
            return Err(format!("it drove {name}, which is not among the lines it declares"));
        }
        if active {
            self.take_edges(pins - self.lines());
            if !self.wiring.lines.intersects(STALLING) {
                self.wiring.stalling_since = self.control.clock;
            }
        }
        if pins.contains(Pins::A15) && self.wiring.lines.contains(Pins::A15) != active {
            self.changes |= Changes::MAPPING;
        }
        self.wiring.lines.set(pins, active);
        self.changes |= Changes::LINES;
        Ok(())
    }

    fn sense(&mut self) -> Pins {
        self.motherboard.run_video_to(self.control.clock);
        let mut pins = self.lines() | self.control.status();
        pins.set(Pins::CURSOR, self.motherboard.video.cursor());
        if self.motherboard.video.interrupt() { pins | Pins::INT } else { pins }
    }

    fn answer_late(&mut self, data: u8) {
        self.wiring.late_answer = Some(data);
        self.changes |= Changes::ANSWER;
    }

    fn transfer(&mut self, kind: Cycles, address: u16, data: u8) -> Result<(), String> {
        let transfer = Transfer { kind, address, data };
        if !transfer.is_possible() {
            return Err("it asked for a transfer that is no read, write, input or output".into());
        }
        self.wiring.transfer = Some(transfer);
        Ok(())
    }

    fn create_memory(&mut self, length: usize, ram: bool) -> Result<FwMemory, String> {
        let span = self.motherboard.memory.allocate(length, if ram { 0 } else { 0xFF });
        let span =
            span.ok_or_else(|| format!("there is no room for a memory of {length} bytes"))?;
        Ok(self.resources.chips.add(Chip::new(span, ram)))
    }

    fn destroy_memory(&mut self, memory: FwMemory) -> Result<(), String> {
        for page in self.wiring.pages.as_flattened_mut() {
            page.take_if(|page| page.memory == memory);
        }
        self.changes |= Changes::MAPPING;
        self.resources.free(self.motherboard, memory)
    }

    fn memory(&mut self, memory: FwMemory) -> Result<&mut [u8], String> {
        Ok(self.resources.chip(memory)?.bytes_mut(&mut self.motherboard.memory))
    }

    fn map(
        &mut self,
        layers: Layers,
        address: u16,
        length: usize,
        memory: FwMemory,
        offset: usize,
    ) -> Result<(), String> {
        let (first, count) = (usize::from(address) / PAGE_SIZE, length / PAGE_SIZE);
        if !(usize::from(address) | length | offset).is_multiple_of(PAGE_SIZE)
            || first + count > PAGES
        {
            return Err("it mapped memory other than in whole 8K pages of the 64K".into());
        }
        if memory != 0 {
            let chip = self.resources.chip(memory)?;
            if offset.saturating_add(length) > chip.span.len() {
                let size = chip.span.len();
                return Err(format!(
                    "it mapped {length} bytes at offset {offset} of a memory of {size}"
                ));
            }
            if !chip.ram && layers.intersects(WRITING) {
                return Err("it mapped a ROM for writing".into());
            }
        }
        for layer in LAYERS.into_iter().filter(|&layer| layers.contains(layer)) {
            for (step, page) in
                self.wiring.layer_mut(layer)[first..][..count].iter_mut().enumerate()
            {
                let new = (memory != 0)
                    .then(|| Page { memory, offset: (offset + step * PAGE_SIZE) as u32 });
                if std::mem::replace(page, new) != new {
                    self.changes |= Changes::MAPPING;
                }
            }
        }
        Ok(())
    }

    fn claim_rom(&mut self, number: u8, claimed: bool) {
        if !claimed {
            self.resources.roms.remove(&number);
        } else if self.resources.roms.insert(number)
            && number == DISC_ROM_NUMBER
            && self.motherboard.memory.has_disc_rom()
        {
            self.log(false, format!("the ROM in slot {number} replaces the disc ROM"));
        }
    }

    fn read_file(&mut self, path: &str) -> Result<Vec<u8>, String> {
        self.resources.services.read_file(path)
    }

    fn read_rom(&mut self, path: &str) -> Result<Vec<u8>, String> {
        self.resources.services.read_rom(path)
    }

    fn keep(&mut self, memory: FwMemory, path: &str) -> Result<(), String> {
        let services = self.resources.services.clone();
        self.resources.chip(memory)?.keep(&mut self.motherboard.memory, &*services, path)
    }

    fn open_image(&mut self, path: &str) -> Result<(FwImage, u64), String> {
        let image = self.resources.services.open_image(path)?;
        let length = image.length();
        Ok((self.resources.images.add(image), length))
    }

    fn close_image(&mut self, image: FwImage) -> Result<(), String> {
        self.resources.close_image(image)
    }

    fn read_image(&mut self, image: FwImage, offset: u64, bytes: &mut [u8]) -> Result<(), String> {
        let image = self.resources.image(image)?;
        check_span(&**image, offset, bytes.len()).and_then(|()| image.read(offset, bytes))
    }

    fn write_image(&mut self, image: FwImage, offset: u64, bytes: &[u8]) -> Result<(), String> {
        let image = self.resources.image(image)?;
        check_span(&**image, offset, bytes.len()).and_then(|()| image.write(offset, bytes))
    }

    fn time_of_day(&self) -> FwTimeOfDay {
        self.resources.services.time_of_day(self.control.clock)
    }

    fn open_stream(&mut self, address: &str, printer: bool) -> Result<FwStream, String> {
        let stream = self.resources.services.open_stream(address, printer)?;
        Ok(self.resources.streams.add(stream))
    }

    fn close_stream(&mut self, stream: FwStream) -> Result<(), String> {
        self.wiring.sent.remove(&stream);
        self.resources.close(stream)
    }

    fn is_connected(&mut self, stream: FwStream) -> Result<bool, String> {
        Ok(self.resources.stream(stream)?.is_connected())
    }

    fn receive(&mut self, stream: FwStream, bytes: &mut [u8]) -> Result<usize, String> {
        Ok(self.resources.stream(stream)?.receive(bytes))
    }

    fn send(&mut self, stream: FwStream, bytes: &[u8]) -> Result<(), String> {
        let (open, sent) =
            (self.resources.stream(stream)?, self.wiring.sent.entry(stream).or_default());
        open.send(*sent, bytes);
        *sent = sent.wrapping_add(bytes.len() as u64);
        Ok(())
    }

    fn open_folder(&mut self, place: &str, writable: bool) -> Result<(), String> {
        self.resources.beyond.open_folder(&*self.resources.services, place, writable)
    }

    fn folder(&mut self) -> Option<&mut dyn Folder> {
        self.resources.beyond.folder()
    }

    fn network(&mut self) -> Option<&mut dyn Network> {
        self.resources.beyond.network(&*self.resources.services, self.panel)
    }

    fn setting(&self, key: &str) -> Result<Option<&Value>, String> {
        let position = self.panel.kind.position(key);
        let position =
            position.ok_or_else(|| format!("it asked for `{key}`, which is not on its panel"))?;
        Ok(self.panel.values[position].as_ref())
    }

    fn log(&mut self, warning: bool, text: String) {
        self.motherboard.notices.post(warning, format!("{}: {text}", self.panel.kind.id()));
    }

    fn output_sound(&mut self, at: u64, left: f32, right: f32) {
        let new = [left, right].map(|level| (level.clamp(-1.0, 1.0) * FULL_SCALE as f32) as i32);
        let old = std::mem::replace(&mut self.wiring.sound, new);
        if new != old {
            let at = TStates(at).min(self.control.clock);
            self.motherboard.sound.add_step(at, new[0] - old[0], new[1] - old[1]);
        }
    }

    fn psg_level(&mut self) -> f32 {
        self.motherboard.sound_level(self.control.clock)
    }

    fn pointer(&self) -> FwPointer {
        let pointer = self.motherboard.pointer;
        let ((x, y), (travel_x, travel_y)) = (pointer.place.unwrap_or_default(), pointer.travel);
        let (present, buttons) = (pointer.place.is_some(), pointer.buttons);
        FwPointer { size: 0, present, buttons, x, y, travel_x, travel_y }
    }

    fn beam_time(&mut self, x: u16, y: u16) -> u64 {
        let (x, y) = self.frame_pixel(x, y);
        self.motherboard.video.time_of_beam(x, y).0
    }

    fn brightness(&mut self, x: u16, y: u16) -> f32 {
        let (x, y) = self.frame_pixel(x, y);
        let frame = self.motherboard.video.drawing();
        let at = usize::from(y) * Frame::WIDTH + usize::from(x);
        if let Some(pixels) = frame.grb() {
            // The same weights as below, which are those of the green screen.
            let [red, green, blue] = Colour::rgb_of(u16::from_le_bytes(pixels[at])).map(f32::from);
            return (9.0 * green + 3.0 * red + blue) / (13.0 * 255.0);
        }
        let colour = frame.pixels()[at];
        // The firmware numbers the colours in order of brightness, up to white's 26.
        f32::from(Colour::ALL[usize::from(colour) % Colour::ALL.len()].firmware_number()) / 26.0
    }

    fn set_printer_ready(&mut self, ready: bool) {
        self.wiring.printer_ready = ready;
        self.changes |= Changes::LINES;
    }

    fn set_joystick(&mut self, joystick: u8, switches: u8) -> Result<(), String> {
        let place = self.wiring.joysticks.get_mut(usize::from(joystick));
        *place.ok_or_else(|| format!("there is no joystick {joystick}"))? = switches;
        self.changes |= Changes::LINES;
        Ok(())
    }
}
