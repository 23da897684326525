//! The buttons by which the debugger and the profiler read and forget symbols.

use egui::Ui;
use fiftyway_core::debug::Symbols;

use super::Desk;
use super::picker::Request;

pub(super) fn buttons(ui: &mut Ui, desk: &mut Desk, symbols: &Symbols) {
    let about = "Read labels or source lines from RASM, sjasmplus, pasmo or SDCC";
    if ui.button("Symbols…").on_hover_text(about).clicked() {
        desk.pick(Request::open("Open a symbol file", &[]), |desk, path| {
            let told = |desk: &mut Desk, labels| desk.tell(format_args!("Read {labels} labels"));
            desk.with_session(
                move |session| session.debugger.load_symbols(&mut session.machine, &path),
                told,
            );
        });
    }
    let labels = symbols.labels().len();
    if labels > 0 && ui.button(format!("Forget {labels} labels")).clicked() {
        desk.emulation.change(|session| session.debugger.forget_symbols(&mut session.machine));
    }
}
