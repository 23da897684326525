//! The rack: the fitted boards in order, what each claims, and the panel that each declares.

mod guide;
mod item;
mod trace;

use egui::{Align, Button, Label, Popup, RichText, ScrollArea, Ui};
use fiftyway_core::{BoardId, FittedBoard};
use fiftyway_loader::{ItemKind, Kind};

use self::item::Shown;
use super::firmware::Installer;
use super::icons::Icon;
use super::panel::Panel;
use super::{Desk, theme, widgets};
use crate::desktop::emulation::Watch;
use crate::host::board_paths;
use crate::parts::boards::{BoardSpec, LeftOut};
use crate::session::Session;

const MOST_ROMS: usize = 8;

pub(super) struct Rack {
    view: Watch<View>,
    /// The boards whose advanced items are all showing.
    unfolded: Vec<BoardId>,
    /// How many boards were last shown, so that a new one can be scrolled to.
    count: Option<usize>,
}

struct View {
    catalogue: Vec<Kind>,
    boards: Vec<Board>,
    left_out: Vec<LeftOut>,
}

struct Board {
    id: BoardId,
    kind: Kind,
    /// One for each of the kind's items.
    items: Vec<Shown>,
    claims: Vec<String>,
    clashes: Vec<String>,
    fault: Option<String>,
    awaits_reset: bool,
}

impl View {
    fn of(session: &mut Session) -> Self {
        let clashes = session.machine.clashes();
        let mut boards: Vec<Board> =
            session.machine.boards().map(|board| Board::of(board, session)).collect();
        for board in &mut boards {
            let own = clashes.iter().filter(|clash| clash.involves(board.id));
            board.clashes = own.map(ToString::to_string).collect();
            for (item, shown) in board.kind.items().iter().zip(&mut board.items) {
                if item.kind.is_read_out() {
                    shown.reading = session.machine.read_board(board.id, &item.key);
                }
            }
        }
        let left_out = session.boards.left_out.clone();
        Self {
            catalogue: session.boards.catalogue(&mut session.notices).kinds().to_vec(),
            boards,
            left_out,
        }
    }
}

impl Board {
    fn of(board: FittedBoard, session: &Session) -> Self {
        // A board that decodes only some of the ROM number's bits answers to dozens.
        let name = |(place, rom): (usize, u8)| {
            if place < MOST_ROMS { rom.to_string() } else { "…".into() }
        };
        let roms: Vec<String> = board.roms().enumerate().take(MOST_ROMS + 1).map(name).collect();
        let roms = (!roms.is_empty()).then(|| format!("ROM {}", roms.join(", ")));
        let stall = board.is_stalling().then(|| "It is keeping the CPC stopped.".to_owned());
        Self {
            id: board.id(),
            kind: board.kind().clone(),
            items: board
                .items()
                .map(|(_, value)| Shown { value: value.cloned(), reading: None })
                .collect(),
            claims: board.ports().map(|port| port.to_string()).chain(roms).collect(),
            clashes: Vec::new(),
            fault: board.fault().map(|fault| format!("Unplugged: {fault}")).or(stall),
            awaits_reset: session.boards.new_roms.are_on(board, &session.machine),
        }
    }
}

impl Rack {
    pub(super) fn new(desk: &Desk) -> Self {
        Self { view: desk.emulation.watch(View::of), unfolded: Vec::new(), count: None }
    }

    fn show_items(&mut self, ui: &mut Ui, desk: &mut Desk, board: &Board) {
        let unfolded = self.unfolded.contains(&board.id);
        let (visible, folded): (Vec<_>, Vec<_>) = (board.kind.items().iter().zip(&board.items))
            .partition(|(item, shown)| unfolded || !item.advanced || shown.value != item.preset);
        let is_small =
            |kind: &ItemKind| matches!(kind, ItemKind::Lamp | ItemKind::Switch | ItemKind::Button);
        for run in visible.chunk_by(|(a, _), (b, _)| a.kind == b.kind && is_small(&a.kind)) {
            item::show_run(ui, desk, board.id, run);
        }
        if unfolded || !folded.is_empty() {
            let text =
                if unfolded { "Show less".into() } else { format!("Show {} more", folded.len()) };
            if ui.link(RichText::new(text).small()).clicked() {
                self.unfolded.retain(|&id| id != board.id);
                self.unfolded.extend((!unfolded).then_some(board.id));
            }
        }
    }
}

impl Panel for Rack {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(view) = self.view.get() else { return };
        show_catalogue(ui, desk, &view.catalogue);
        if view.boards.is_empty() {
            widgets::hint(
                ui,
                "Nothing is on the 50-way connector. Boards can be fitted, set and pulled out \
                 while the CPC runs, and stay for next time.",
            );
        }
        for (place, board) in view.boards.iter().enumerate() {
            let card = ui.push_id(board.id, |ui| {
                widgets::card(ui, |ui| {
                    show_title(ui, desk, board, place, view.boards.len());
                    guide::show_buttons(ui, desk, board.id, &board.kind);
                    if board.awaits_reset {
                        guide::offer_reset(ui, desk);
                    }
                    show_claims(ui, board);
                    self.show_items(ui, desk, board);
                });
            });
            if self.count == Some(place) {
                // A card may be taller than the panel, and its buttons are at its top.
                let fits = card.response.rect.height() < ui.clip_rect().height();
                card.response.scroll_to_me((!fits).then_some(Align::TOP));
            }
        }
        self.count = Some(view.boards.len());
        if !view.left_out.is_empty() {
            widgets::card(ui, |ui| show_left_out(ui, desk, &view.left_out));
        }
    }
}

fn show_catalogue(ui: &mut Ui, desk: &mut Desk, catalogue: &[Kind]) {
    let width = ui.available_width();
    let button = ui.add_sized([width, 28.0], widgets::enter_key("Fit a board…"));
    Popup::menu(&button).style(theme::menu_style).gap(4.0).show(|ui| {
        ui.set_width(width - 14.0);
        let height = ui.content_rect().height() - 170.0;
        ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
            for kind in catalogue {
                let id = RichText::new(kind.id()).monospace().size(11.0).weak();
                let row = ui.add(Button::new(kind.name()).right_text(id).truncate());
                if row.accessible_name(kind.name()).on_hover_text(kind.description()).clicked() {
                    fit(desk, kind);
                }
            }
        });
    });
}

/// A board whose ROM is not installed leads to where that can be put right.
fn fit(desk: &mut Desk, kind: &Kind) {
    let mut presets = kind.items().iter().filter_map(|item| item.preset.as_ref());
    if presets.any(|preset| board_paths::is_missing_firmware(&preset.text)) {
        desk.tell(format_args!("{} needs its ROM, which comes with Amstrad's", kind.name()));
        return desk.ask(Installer::default());
    }
    let spec = BoardSpec::bare(kind.id());
    desk.change_rack(move |session| session.fit_board(&spec).map(drop));
}

fn show_left_out(ui: &mut Ui, desk: &mut Desk, left_out: &[LeftOut]) {
    widgets::hint(ui, "These are saved, but could not be fitted. They are tried at each start.");
    for part in left_out {
        let name = |ui: &mut Ui| drop(ui.label(part.to_string()));
        widgets::row(ui, name, |ui| {
            if Icon::Close.button(ui, &format!("Forget {part}")).clicked() {
                part.remove_from(&mut desk.settings.machine.boards);
                let part = part.clone();
                desk.emulation.control(move |worker| {
                    let left_out = &mut worker.session.boards.left_out;
                    if let Some(place) = left_out.iter().position(|other| *other == part) {
                        left_out.remove(place);
                    }
                });
            }
        });
    }
}

fn show_title(ui: &mut Ui, desk: &mut Desk, board: &Board, place: usize, count: usize) {
    let (id, name) = (board.id, board.kind.name());
    let title = |ui: &mut Ui| {
        let colour = match (&board.fault, board.clashes.is_empty()) {
            (Some(_), _) => theme::RED,
            (None, false) => theme::GOLD,
            (None, true) => theme::GREEN,
        };
        widgets::lamp(ui, true, colour);
        ui.label(RichText::new(name).size(15.5)).on_hover_text(board.kind.description());
    };
    widgets::row(ui, title, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        if Icon::Close.button(ui, &format!("Remove {name}")).clicked() {
            desk.change_rack(move |session| {
                session.machine.remove_board(id);
                Ok(())
            });
        }
        let moves = [(Icon::Down, "down", Some(place + 1)), (Icon::Up, "up", place.checked_sub(1))];
        for (icon, way, to) in moves {
            if let Some(to) = to.filter(|&to| to < count)
                && icon.button(ui, &format!("Move {name} {way}")).clicked()
            {
                desk.change_rack(move |session| {
                    session.machine.move_board(id, to);
                    Ok(())
                });
            }
        }
    });
}

fn show_claims(ui: &mut Ui, board: &Board) {
    if !board.claims.is_empty() {
        widgets::well().show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 2.0;
            for claim in &board.claims {
                ui.label(RichText::new(claim).monospace().size(11.5).weak());
            }
        });
    }
    let faults = board.fault.iter().map(|fault| (fault, ui.visuals().error_fg_color));
    let troubles: Vec<_> =
        faults.chain(board.clashes.iter().map(|clash| (clash, theme::GOLD))).collect();
    for (text, colour) in troubles {
        ui.add(Label::new(RichText::new(text).size(13.0).color(colour)).wrap());
    }
}
