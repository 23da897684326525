//! The look: the 464's charcoal case, its cream legends, and its red, green and blue keys.

use std::sync::Arc;

use egui::style::{HandleShape, ScrollStyle, Selection, WidgetVisuals, Widgets};
use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Shadow,
    Stroke, Style, TextStyle, Theme, Visuals, vec2,
};

/// Recesses: text fields, lists and the well that the keys sit in.
pub(crate) const WELL: Color32 = Color32::from_rgb(0x13, 0x14, 0x16);
/// The side panel.
pub(crate) const PANEL: Color32 = Color32::from_rgb(0x1C, 0x1D, 0x21);
/// The bars, cards and menus.
pub(crate) const CASE: Color32 = Color32::from_rgb(0x27, 0x28, 0x2D);
/// An ordinary key, and so a button.
pub(crate) const KEY: Color32 = Color32::from_rgb(0x3B, 0x3D, 0x45);
const KEY_LIT: Color32 = Color32::from_rgb(0x4B, 0x4E, 0x58);
/// The line where two mouldings meet.
pub(crate) const SEAM: Color32 = Color32::from_rgb(0x38, 0x3A, 0x41);
/// Text.
pub(crate) const LEGEND: Color32 = Color32::from_rgb(0xF2, 0xEE, 0xE2);
/// Text that only explains.
pub(crate) const FADED: Color32 = Color32::from_rgb(0xA6, 0xA7, 0xAC);
/// ESC: errors, recording and the drive lamps.
pub(crate) const RED: Color32 = Color32::from_rgb(0xE0, 0x4A, 0x38);
/// SHIFT and COPY: whatever is switched on.
pub(crate) const GREEN: Color32 = Color32::from_rgb(0x36, 0x9E, 0x56);
/// ENTER: the selection, and the button to press next.
pub(crate) const BLUE: Color32 = Color32::from_rgb(0x2C, 0x6E, 0xCB);
/// The edge connector's fingers: warnings and addresses.
pub(crate) const GOLD: Color32 = Color32::from_rgb(0xF0, 0xC0, 0x4C);

/// Dresses `context`.
pub(crate) fn install(context: &Context) {
    context.set_fonts(fonts());
    context.set_theme(Theme::Dark);
    context.style_mut_of(Theme::Dark, |style| {
        set_sizes(style);
        style.visuals = visuals();
        style.interaction.selectable_labels = false;
    });
}

/// The style of menus: roomy rows with no frames, under a blue cursor bar.
pub(crate) fn menu_style(style: &mut Style) {
    egui::containers::menu::menu_style(style);
    style.spacing.button_padding = vec2(9.0, 3.0);
    style.spacing.item_spacing = vec2(2.0, 2.0);
    style.visuals.widgets.hovered.weak_bg_fill = BLUE;
    style.wrap_mode = Some(egui::TextWrapMode::Extend);
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    let faces = [
        ("text", epaint_default_fonts::UBUNTU_LIGHT),
        ("code", epaint_default_fonts::HACK_REGULAR),
    ];
    for (name, bytes) in faces {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(bytes)));
    }
    fonts.families.insert(FontFamily::Proportional, vec!["text".into(), "code".into()]);
    fonts.families.insert(FontFamily::Monospace, vec!["code".into(), "text".into()]);
    fonts
}

fn set_sizes(style: &mut Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(12.0)),
        (TextStyle::Body, FontId::proportional(14.0)),
        (TextStyle::Button, FontId::proportional(14.0)),
        (TextStyle::Heading, FontId::proportional(20.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]
    .into();
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(10.0, 3.0);
    spacing.interact_size.y = 24.0;
    spacing.window_margin = Margin::same(12);
    spacing.menu_margin = Margin::same(6);
    spacing.slider_width = 130.0;
    spacing.slider_rail_height = 4.0;
    spacing.combo_height = 360.0;
    spacing.tooltip_width = 360.0;
    spacing.scroll = ScrollStyle::thin();
}

fn visuals() -> Visuals {
    let shadow =
        Shadow { offset: [0, 6], blur: 18, spread: 0, color: Color32::from_black_alpha(130) };
    Visuals {
        widgets: widgets(),
        selection: Selection { bg_fill: BLUE, stroke: Stroke::new(1.0, Color32::WHITE) },
        weak_text_color: Some(FADED),
        hyperlink_color: Color32::from_rgb(0x7D, 0xB2, 0xF8),
        faint_bg_color: Color32::from_white_alpha(5),
        extreme_bg_color: WELL,
        code_bg_color: WELL,
        warn_fg_color: GOLD,
        error_fg_color: Color32::from_rgb(0xFF, 0x86, 0x76),
        panel_fill: PANEL,
        window_fill: CASE,
        window_stroke: Stroke::new(1.0, SEAM),
        window_corner_radius: CornerRadius::same(10),
        menu_corner_radius: CornerRadius::same(8),
        window_shadow: shadow,
        popup_shadow: shadow,
        slider_trailing_fill: true,
        handle_shape: HandleShape::Rect { aspect_ratio: 0.55 },
        ..Visuals::dark()
    }
}

fn widgets() -> Widgets {
    let key = |fill, outline, text| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: fill,
        bg_stroke: outline,
        corner_radius: CornerRadius::same(5),
        fg_stroke: Stroke::new(1.3, text),
        expansion: 0.0,
    };
    Widgets {
        noninteractive: key(CASE, Stroke::new(1.0, SEAM), LEGEND),
        inactive: key(KEY, Stroke::NONE, LEGEND),
        hovered: key(KEY_LIT, Stroke::NONE, Color32::WHITE),
        active: key(BLUE, Stroke::NONE, Color32::WHITE),
        open: key(KEY, Stroke::NONE, Color32::WHITE),
    }
}
