//! The microcontroller: it gathers a command, and has the right part answer it.

use fiftyway_sdk::{Host, Image, Pins, TimeOfDay};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::card::{Card, sectors};
use super::net::{Download, Net};
use super::packet::{self, Data, FAILED, MOST_DATA, OK, code, text};
use super::roms::{Paging, Roms, Switches};
use super::window::{Area, Window};

/// A command's own few bytes, and as much data as a word can count.
const LONGEST_PACKET: usize = 0x1_0010;
/// The firmware whose commands these are.
const VERSION: &str = "M4 firmware v2.0.7\r\n";
/// Where in its configuration the ROM looks for the name of the file to run as it starts.
const RUN_POINTER: u8 = 20;
const MENU_ROM: u8 = 2;
const MENU_BANK: u8 = 0xFF;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Controller {
    packet: ByteBuf,
    pub(super) paging: Paging,
    pub(super) card: Card,
    pub(super) net: Net,
    download: Option<Download>,
    /// The last download to memory.
    downloaded: ByteBuf,
    restart: Option<Restart>,
}

/// What outlasts a reset that the board has caused.
#[derive(Default, Serialize, Deserialize)]
struct Restart {
    switches: Switches,
    run: Option<ByteBuf>,
}

impl Controller {
    pub(super) fn reset(&mut self, host: &mut Host, window: Window) {
        self.net.close_all(host);
        let Self { mut card, restart, .. } = std::mem::take(self);
        let Restart { switches, run } = restart.unwrap_or_default();
        card.reset();
        (self.card, self.paging.switches) = (card, switches);
        if let Some(name) = run {
            window.write_in(host, Area::RunName, 0, &[&name[..name.len().min(255)], &[0]].concat());
            let pointer = window.address_of(host, Area::RunName).to_le_bytes();
            window.write_in(host, Area::Config, RUN_POINTER, &pointer);
        }
    }

    pub(super) fn take(&mut self, byte: u8) {
        if self.packet.len() < LONGEST_PACKET {
            self.packet.push(byte);
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.download.is_some()
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.is_busy() || self.net.is_active()
    }

    /// Looks at the network, and shows the CPC how it stands.
    pub(super) fn poll(&mut self, host: &mut Host, window: Window) {
        if let Some(download) = &mut self.download
            && let Some(answer) = download.poll(host, &self.card, &mut self.downloaded)
        {
            window.write_in(host, Area::Answer, 0, &answer);
            self.download = None;
        }
        let table = self.net.poll(host);
        window.write_in(host, Area::Sockets, 0, &table);
    }

    pub(super) fn execute(&mut self, host: &mut Host, roms: &mut Roms, image: Option<Image>) {
        let packet = std::mem::take(&mut self.packet);
        let Some((code, mut data)) = packet::parse(&packet) else { return };
        if self.act(host, roms, code, &mut data) {
            return;
        }
        let answer = self
            .card
            .answer(host, code, &mut data)
            .or_else(|| sectors::answer(host, image, code, &mut data))
            .or_else(|| self.net.answer(host, code, &mut data))
            .unwrap_or_else(|| self.answer(host, code, &mut data));
        roms.window.write_in(host, Area::Answer, 0, &packet::answer(code, &answer));
    }

    /// Obeys a command that leaves the last answer as it is, if this is one.
    fn act(&mut self, host: &mut Host, roms: &mut Roms, code: u8, data: &mut Data) -> bool {
        let window = roms.window;
        match code {
            code::CONFIG => window.write_in(host, Area::Config, data.byte(), data.rest()),
            code::ROMWRITE => {
                let (address, length, bank) = (data.word(), data.word(), data.byte());
                if bank != MENU_BANK {
                    window.write(host, address, data.bytes(length.into()));
                }
            }
            code::ROMCP => {
                let [(to, to_bank), (from, from_bank)] =
                    [(); 2].map(|()| (data.word(), data.byte()));
                if to_bank != MENU_BANK && from_bank != MENU_BANK {
                    window.write(host, to, &window.read(host, from, data.word().into()));
                }
            }
            code::ROMLOW => self.paging.shows_menu = data.byte() == MENU_ROM,
            code::ROMSUPDATE => roms.update(host),
            code::M4OFF => self.restart(host, Switches::OwnOff, None),
            code::ROMSOFF => {
                self.paging.switches = Switches::AllOffBut(data.byte());
                if data.byte() != 0 {
                    self.restart(host, self.paging.switches, None);
                }
            }
            code::CMDRBTRUN => self.restart(host, Switches::AllOn, Some(data.name())),
            code::HTTPGET => self.download = Some(Download::to_file(data.name())),
            code::HTTPGETMEM => self.download = Some(Download::to_memory(data.word(), data.name())),
            _ => return false,
        }
        true
    }

    fn restart(&mut self, host: &mut Host, switches: Switches, run: Option<&[u8]>) {
        self.restart = Some(Restart { switches, run: run.map(|name| name.to_vec().into()) });
        host.pulse(Pins::BUS_RESET);
    }

    fn answer(&self, host: &Host, code: u8, data: &mut Data) -> Vec<u8> {
        match code {
            code::VERSION => text(VERSION),
            code::TIME => {
                let TimeOfDay { year, month, day, hour, minute, second, .. } = host.time_of_day();
                text(&format!("{hour:02}:{minute:02}:{second:02} {year}-{month:02}-{day:02}\r\n"))
            }
            code::COPYBUF => {
                let rest = self.downloaded.get(data.word().into()..).unwrap_or_default();
                rest[..rest.len().min(data.word().into()).min(MOST_DATA)].to_vec()
            }
            code::UPGRADE => text("There is nothing to upgrade.\r\n"),
            code::CTRBOOT | code::CTRUPLOAD => {
                host.warn("it holds no cartridge: open the cartridge's file instead");
                text("Open the cartridge in Fiftyway.\r\n")
            }
            code::NMIOFF | code::RAMDISOFF | code::SETNETWORK | code::WIFIPOW => vec![OK],
            _ => vec![FAILED],
        }
    }
}
