//! The menu bar.

use egui::containers::menu::{MenuBar, MenuConfig, SubMenuButton};
use egui::{Align, Layout, Popup, Response, Shape, Slider, Ui};
use fiftyway_core::disc::{DriveId, DriveKind};
use fiftyway_core::{CrtcType, Maker, Model, Refresh, TStates};

use super::actions::Action;
use super::dialogs::{About, NameSetup};
use super::help::FirstSteps;
use super::icons::Icon;
use super::manual::Manual;
use super::tabs::{Tab, Tool};
use super::widgets::{entry, tick};
use super::{Desk, badge, captures, firmware, media, places, theme};
use crate::desktop::input::Mode;
use crate::desktop::settings::Hardware;
use crate::desktop::{audio, crt};
use crate::formats::model;
use crate::host::IN_BROWSER;
use crate::parts::ahead;
use crate::parts::deck::TapeCommand;
use crate::session::Session;

pub(super) const HEIGHT: f32 = 34.0;
/// In a narrower bar there is room only for the menus.
const ROOMY: f32 = 860.0;
/// On a phone's screen, they take two rows.
const ONE_ROW: f32 = 620.0;
const LONGEST_MENU: f32 = 600.0;

type Menu = fn(&mut Ui, &mut Desk);

const MENUS: [(&str, Menu); 9] = [
    ("File", file),
    ("Machine", machine),
    ("Media", media),
    ("Expansion", expansion),
    ("Display", display),
    ("Sound", sound),
    ("Input", input),
    ("Tools", tools),
    ("Help", help),
];

/// In per cent.
const SPEEDS: [u16; 7] = [25, 50, 75, 100, 150, 200, 400];

const CRTC_NAMES: [&str; 5] = [
    "0: Hitachi HD6845S",
    "1: UMC UM6845R",
    "2: Motorola MC6845",
    "3: Amstrad 40489",
    "4: Amstrad 40226",
];

pub(super) fn height(ui: &Ui) -> f32 {
    if is_narrow(ui) { 2.0 * HEIGHT - 8.0 } else { HEIGHT }
}

fn is_narrow(context: &egui::Context) -> bool {
    context.content_rect().width() < ONE_ROW
}

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let roomy = ui.available_width() >= ROOMY;
    let bar = MenuBar::new().style(theme::menu_style);
    ui.add_space(2.0);
    bar.config(MenuConfig::new().style(theme::menu_style)).ui(ui, |ui| {
        if roomy {
            badge::show(ui, 2.0);
            ui.add_space(14.0);
        }
        if is_narrow(ui) {
            ui.spacing_mut().item_spacing.y = 2.0;
            return drop(ui.horizontal_wrapped(|ui| show_titles(ui, desk)));
        }
        show_titles(ui, desk);
        if ui.available_width() > 150.0 {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                for tab in Tab::USUAL.into_iter().rev() {
                    icon_for(ui, desk, tab.icon(), tab.title(), Action::Show(tab));
                }
            });
        }
    });
}

/// While one menu is open its title stays lit, and pointing at another's opens that one.
fn show_titles(ui: &mut Ui, desk: &mut Desk) {
    let behind = ui.painter().add(Shape::Noop);
    let titles =
        MENUS.map(|(name, menu)| ui.menu_button(name, |ui| show_menu(ui, desk, menu)).response);
    let is_open = |title: &&Response| Popup::is_id_open(ui, Popup::default_response_id(title));
    let Some(open) = titles.iter().find(is_open) else { return };
    ui.painter().set(behind, Shape::rect_filled(open.rect, 5, theme::KEY));
    if let Some(title) = titles.iter().find(|title| title.hovered() && title.id != open.id) {
        Popup::open_id(ui, Popup::default_response_id(title));
        ui.request_repaint();
    }
}

/// On a phone that is on its side, a long menu scrolls.
fn show_menu(ui: &mut Ui, desk: &mut Desk, menu: Menu) {
    let room = ui.content_rect().height() - height(ui) - 20.0;
    if IN_BROWSER && room < LONGEST_MENU {
        let area = egui::ScrollArea::vertical().min_scrolled_height(room).max_height(room);
        area.show(ui, |ui| menu(ui, desk));
    } else {
        menu(ui, desk);
    }
}

/// A small button for an action, with its shortcut in the tooltip.
pub(super) fn icon_for(
    ui: &mut Ui,
    desk: &mut Desk,
    icon: Icon,
    name: &str,
    action: Action,
) -> Response {
    let name = format!("{name} ({})", action.keys(ui));
    let response = icon.toggle(ui, &name, action.is_on(ui, desk));
    if response.clicked() {
        action.perform(ui, desk);
    }
    response
}

fn submenu(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    let (response, _) = SubMenuButton::new((tick(false), name)).ui(ui, contents);
    response.accessible_name(name);
}

fn actions(ui: &mut Ui, desk: &mut Desk, actions: &[Action]) {
    for &action in actions {
        let (ticked, keys) = (action.is_on(ui, desk), action.keys(ui));
        if entry(ui, ticked, action.label(), &keys).clicked() {
            action.perform(ui, desk);
        }
    }
}

fn option(ui: &mut Ui, on: &mut bool, name: &str) {
    *on ^= entry(ui, *on, name, "").clicked();
}

/// Rows of which the current one is ticked. Returns the one that was clicked.
fn choose<T: Copy + PartialEq, Name: AsRef<str>>(
    ui: &mut Ui,
    current: T,
    choices: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> Name,
) -> Option<T> {
    let rows = choices.into_iter();
    rows.filter(|&choice| entry(ui, choice == current, name(choice).as_ref(), "").clicked()).last()
}

fn file(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &[Action::Open]);
    ui.add_enabled_ui(!desk.settings.recent.is_empty(), |ui| {
        submenu(ui, "Open recent", |ui| places::show_recent(ui, desk));
    });
    if desk.status.place.is_some() {
        actions(ui, desk, &[Action::GoOn]);
    }
    ui.separator();
    actions(ui, desk, &[Action::SaveState, Action::LoadLastState]);
    ui.add_enabled_ui(desk.before_load.is_some(), |ui| actions(ui, desk, &[Action::UndoLoad]));
    actions(ui, desk, &[Action::Show(Tab::States), Action::SaveSnapshot]);
    ui.separator();
    show_outputs(ui, desk);
}

#[cfg(target_family = "wasm")]
fn show_outputs(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &[Action::Screenshot, Action::Record]);
    ui.separator();
    if entry(ui, false, "Files in this browser…", "").clicked() {
        desk.ask(super::stored::Stored::new());
    }
}

#[cfg(not(target_family = "wasm"))]
fn show_outputs(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &[Action::Screenshot, Action::MonitorScreenshot, Action::Record]);
    captures::show_filming(ui, desk);
    ui.separator();
    option(ui, &mut desk.settings.window.native_dialogs, "Use the desktop's file dialogs");
    actions(ui, desk, &[Action::Quit]);
}

fn machine(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &[Action::Reset, Action::PowerCycle]);
    ui.separator();
    let config = desk.status.setup.config;
    if let Some(model) = choose(ui, config.model, Model::ALL.iter().copied(), model::name) {
        desk.change_machine(move |machine| machine.model = model);
    }
    submenu(ui, "CRTC", |ui| {
        let name = |crtc: CrtcType| CRTC_NAMES[usize::from(crtc.number())];
        if config.model.is_plus() {
            ui.add_enabled_ui(false, |ui| entry(ui, true, name(CrtcType::Type3), "in the ASIC"));
        } else if let Some(crtc) = choose(ui, config.crtc, CrtcType::ALL, name) {
            desk.change_machine(move |machine| machine.crtc = crtc);
        }
    });
    submenu(ui, "Firmware", |ui| firmware::show_menu(ui, desk));
    submenu(ui, "Maker's name", |ui| {
        if let Some(maker) =
            choose(ui, config.maker, Maker::ALL.into_iter().rev(), |m| m.to_string())
        {
            desk.change_machine(move |machine| machine.maker = maker);
        }
    });
    submenu(ui, "Frame rate", |ui| {
        let name = |refresh| if refresh == Refresh::Hz50 { "50 Hz" } else { "60 Hz" };
        if let Some(refresh) = choose(ui, config.refresh, [Refresh::Hz50, Refresh::Hz60], name) {
            desk.change_machine(move |machine| machine.refresh = refresh);
        }
    });
    for drive in DriveId::ALL {
        submenu(ui, &format!("Drive {drive}"), |ui| switches(ui, desk, drive));
    }
    submenu(ui, "Set-ups", |ui| setups(ui, desk));
    ui.separator();
    actions(ui, desk, &[Action::Pause, Action::Step, Action::Turbo]);
    submenu(ui, "Speed", |ui| {
        let speed = &mut desk.settings.running.speed;
        *speed = choose(ui, *speed, SPEEDS, |percent| format!("{percent}%")).unwrap_or(*speed);
    });
    if entry(ui, false, "Go back five seconds", &format!("or hold {}", Action::Rewind.keys(ui)))
        .clicked()
    {
        desk.emulation.control(|worker| worker.go_back(TStates::from_seconds(5.0)));
    }
    option(ui, &mut desk.settings.running.pause_when_hidden, "Pause while hidden");
}

fn switches(ui: &mut Ui, desk: &mut Desk, drive: DriveId) {
    let (kind, side_switch) = desk.status.drive_switches[drive as usize];
    let kinds = [DriveKind::ThreeInch, DriveKind::ThreeAndAHalfInch];
    let name =
        |kind| if kind == DriveKind::ThreeInch { "3-inch" } else { "3½-inch, READY forced" };
    if let Some(kind) = choose(ui, kind, kinds, name) {
        desk.emulation.change(move |session| session.machine.set_drive_kind(drive, kind));
        desk.settings.machine.set_drive(drive, kind);
    }
    ui.separator();
    if entry(ui, side_switch, "Second side", "").clicked() {
        desk.emulation.change(move |session| session.machine.set_side_switch(drive, !side_switch));
    }
}

fn setups(ui: &mut Ui, desk: &mut Desk) {
    for (name, hardware) in desk.settings.setups.clone() {
        if entry(ui, hardware == desk.settings.machine, &name, "").clicked() {
            desk.use_hardware(hardware);
        }
    }
    if entry(ui, false, "Plain 6128", "").clicked() {
        desk.use_hardware(Hardware::default());
    }
    ui.separator();
    if entry(ui, false, "Save this set-up…", "").clicked() {
        desk.ask(NameSetup::default());
    }
    if !desk.settings.setups.is_empty() {
        submenu(ui, "Delete", |ui| {
            desk.settings.setups.retain(|name, _| !ui.button(name).clicked());
        });
    }
}

fn media(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &[Action::Show(Tab::Media), Action::Show(Tab::Paper)]);
    ui.separator();
    for drive in DriveId::ALL {
        if entry(ui, false, &format!("Insert disc in {drive}…"), "").clicked() {
            media::insert_disc(desk, drive);
        }
    }
    let [has_a, has_b] = desk.status.drives.each_ref().map(|slot| slot.medium.is_some());
    if has_a && entry(ui, false, "Next disc", "").clicked() {
        desk.emulation.run(Session::next_disc);
    }
    if (has_a || has_b) && entry(ui, false, "Swap A and B", "").clicked() {
        desk.emulation.change(Session::swap_discs);
    }
    if entry(ui, false, "Insert tape…", "").clicked() {
        media::insert_tape(desk);
    }
    if entry(ui, false, "Insert cartridge…", "").clicked() {
        media::insert_cartridge(desk);
    }
    for (drive, slot) in DriveId::ALL.into_iter().zip(&desk.status.drives) {
        if slot.medium.is_some() && entry(ui, false, &format!("Eject disc {drive}"), "").clicked() {
            desk.emulation.run(move |session| session.eject_disc(drive));
        }
    }
    if desk.status.tape.medium.is_some() && entry(ui, false, "Eject tape", "").clicked() {
        media::press(desk, TapeCommand::Eject);
    }
    if desk.status.setup.cartridge.is_some() && entry(ui, false, "Eject cartridge", "").clicked() {
        desk.emulation.run(Session::eject_cartridge);
    }
    ui.separator();
    option(ui, &mut desk.settings.running.autorun, "Start what is opened");
    option(ui, &mut desk.settings.running.fast_tapes, "Load tapes at full speed");
    option(ui, &mut desk.settings.running.fast_discs, "Load discs at full speed");
}

fn expansion(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &[Action::Show(Tab::Roms), Action::Show(Tab::Rack)]);
}

fn display(ui: &mut Ui, desk: &mut Desk) {
    if let Some(preset) =
        choose(ui, desk.settings.display.preset, crt::Preset::ALL, crt::Preset::label)
    {
        desk.settings.display.choose(preset);
    }
    ui.separator();
    submenu(ui, "Border", |ui| {
        if let Some(border) =
            choose(ui, desk.settings.display.border, crt::Border::ALL, crt::Border::label)
        {
            desk.settings.display.border = border;
        }
    });
    option(ui, &mut desk.settings.display.whole_scale, "Scale by whole numbers");
    actions(ui, desk, &[Action::Show(Tab::Display), Action::FullScreen]);
}

fn sound(ui: &mut Ui, desk: &mut Desk) {
    ui.horizontal(|ui| {
        ui.add_space(29.0);
        let label = ui.label("Volume");
        ui.add_space(8.0);
        let slider = Slider::new(&mut desk.settings.sound.volume, 0.0..=1.0).show_value(false);
        ui.add(slider).labelled_by(label.id);
        ui.add_space(8.0);
    });
    actions(ui, desk, &[Action::Mute]);
    ui.separator();
    let output = &mut desk.settings.sound.output;
    *output = choose(ui, *output, audio::Output::ALL, audio::Output::label).unwrap_or(*output);
}

fn input(ui: &mut Ui, desk: &mut Desk) {
    let mode = &mut desk.settings.input.keyboard;
    let name = |mode| match mode {
        Mode::Symbolic => "Keys type their own symbols",
        Mode::Positional => "Keys are where the CPC's are",
    };
    *mode = choose(ui, *mode, [Mode::Symbolic, Mode::Positional], name).unwrap_or(*mode);
    ui.separator();
    actions(ui, desk, &[Action::Keyboard, Action::CursorJoystick, Action::CaptureMouse]);
    actions(ui, desk, &[Action::Show(Tab::Controls)]);
    submenu(ui, "Run-ahead", |ui| run_ahead(ui, desk));
    ui.separator();
    actions(ui, desk, &[Action::Paste, Action::CopyScreen]);
}

fn run_ahead(ui: &mut Ui, desk: &mut Desk) {
    let frames = &mut desk.settings.running.run_ahead;
    let name = |frames| match frames {
        0 => "Off".to_owned(),
        1 => "Answer 1 frame sooner".to_owned(),
        _ => format!("Answer {frames} frames sooner"),
    };
    *frames = choose(ui, *frames, 0..=ahead::MOST_FRAMES, name).unwrap_or(*frames);
    if desk.status.run_ahead_is_off {
        ui.separator();
        ui.add_enabled_ui(false, |ui| entry(ui, false, "Off with the boards that are fitted", ""));
    }
}

fn tools(ui: &mut Ui, desk: &mut Desk) {
    actions(ui, desk, &Tool::ALL.map(Action::Use));
    actions(ui, desk, &[Action::Show(Tab::Cheats)]);
    if IN_BROWSER {
        return;
    }
    ui.separator();
    let watching = desk.status.watching;
    if entry(ui, watching, "Reload on build", "").clicked() {
        desk.emulation.control(move |worker| worker.session.watcher.switch(!watching));
    }
}

fn help(ui: &mut Ui, desk: &mut Desk) {
    if entry(ui, false, "First steps", "").clicked() {
        desk.ask(FirstSteps);
    }
    if entry(ui, false, "Manual", "").clicked() {
        desk.ask(Manual::new());
    }
    actions(ui, desk, &[Action::Show(Tab::Messages)]);
    ui.separator();
    if entry(ui, false, "About Fiftyway", "").clicked() {
        desk.ask(About);
    }
}
