//! Small pictures, drawn as shapes so that they are sharp at any scale.

use egui::{
    Atom, Button, Color32, Painter, Pos2, Rect, Response, Shape, Stroke, StrokeKind, Ui, Vec2, vec2,
};

/// One of the pictures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Icon {
    Play,
    Pause,
    Stop,
    Step,
    Forward,
    Back,
    Eject,
    Up,
    Down,
    Close,
    Tick,
    Folder,
    File,
    Disc,
    Tape,
    Cartridge,
    Chip,
    Board,
    Monitor,
    Clock,
    Keyboard,
    Joystick,
    Speaker,
    Muted,
}

impl Icon {
    pub(crate) const SIDE: f32 = 16.0;

    /// The picture as part of a button, in the colour of its text.
    pub(crate) fn atom(self) -> Atom<'static> {
        Atom::paint(Vec2::splat(Self::SIDE), move |ui, args| {
            self.paint(ui.painter(), args.rect.center(), args.fallback_text_color);
        })
    }

    /// A button with only this picture. `name` is its tooltip, and what a screen reader says.
    pub(crate) fn button(self, ui: &mut Ui, name: &str) -> Response {
        self.toggle(ui, name, false)
    }

    /// The same, lit while `on`.
    pub(crate) fn toggle(self, ui: &mut Ui, name: &str, on: bool) -> Response {
        let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(5.0, 3.0));
        let response = ui.add(Button::selectable(on, self.atom()));
        ui.spacing_mut().button_padding = padding;
        response.accessible_name(name).on_hover_text(name)
    }

    /// Draws the picture around `centre`.
    pub(crate) fn paint(self, painter: &Painter, centre: Pos2, colour: Color32) {
        let pen = Pen { painter, centre, colour };
        for mark in self.marks() {
            pen.draw(mark);
        }
    }

    #[rustfmt::skip]
    fn marks(self) -> &'static [Mark] {
        use Mark::{Block, Dot, Frame, Line, Ring, Solid};
        match self {
            Self::Play => &[Solid(&[(-4, -5), (5, 0), (-4, 5)])],
            Self::Pause => &[Block(-4, -5, -1, 5), Block(1, -5, 4, 5)],
            Self::Stop => &[Block(-4, -4, 4, 4)],
            Self::Step => &[Solid(&[(-5, -5), (2, 0), (-5, 5)]), Block(3, -5, 5, 5)],
            Self::Forward => &[Solid(&[(-6, -5), (0, 0), (-6, 5)]), Solid(&[(1, -5), (7, 0), (1, 5)])],
            Self::Back => &[Solid(&[(6, 5), (0, 0), (6, -5)]), Solid(&[(-1, 5), (-7, 0), (-1, -5)])],
            Self::Eject => &[Solid(&[(-5, 1), (0, -5), (5, 1)]), Block(-5, 3, 5, 5)],
            Self::Up => &[Line(&[(-4, 2), (0, -2), (4, 2)])],
            Self::Down => &[Line(&[(-4, -2), (0, 2), (4, -2)])],
            Self::Close => &[Line(&[(-4, -4), (4, 4)]), Line(&[(-4, 4), (4, -4)])],
            Self::Tick => &[Line(&[(-5, 0), (-2, 4), (5, -4)])],
            Self::Folder => &[Block(-7, -5, -1, -2), Block(-7, -3, 7, 6)],
            Self::File => &[Frame(-5, -6, 5, 7), Block(-2, -2, 2, -1), Block(-2, 1, 2, 2)],
            Self::Disc => &[Frame(-6, -7, 6, 7), Ring(0, -2, 2), Block(-3, 3, 3, 6)],
            Self::Tape => &[Frame(-8, -5, 8, 6), Dot(-3, 0, 2), Dot(3, 0, 2), Block(-4, 3, 4, 5)],
            Self::Cartridge => &[Frame(-7, -6, 7, 4), Frame(-4, -3, 4, 0), Block(-5, 4, 5, 7)],
            Self::Chip => &[
                Frame(-4, -7, 4, 7), Block(-7, -5, -4, -3), Block(-7, -1, -4, 1), Block(-7, 3, -4, 5),
                Block(4, -5, 7, -3), Block(4, -1, 7, 1), Block(4, 3, 7, 5),
            ],
            Self::Board => &[
                Frame(-7, -6, 7, 3), Block(-4, -3, 1, 0), Block(-5, 3, -3, 7), Block(-1, 3, 1, 7),
                Block(3, 3, 5, 7),
            ],
            Self::Monitor => &[Frame(-7, -6, 7, 4), Block(-4, 5, 4, 7)],
            Self::Clock => &[Ring(0, 0, 6), Line(&[(0, -3), (0, 0), (3, 2)])],
            Self::Keyboard => &[
                Frame(-8, -5, 8, 6), Block(-5, -2, -3, 0), Block(-1, -2, 1, 0), Block(3, -2, 5, 0),
                Block(-4, 2, 4, 3),
            ],
            Self::Joystick => &[Dot(0, -4, 3), Block(-1, -2, 1, 3), Block(-6, 3, 6, 7)],
            Self::Speaker => &[
                Block(-7, -2, -3, 2), Solid(&[(-5, 0), (1, -6), (1, 6)]),
                Line(&[(4, -4), (6, -1), (6, 1), (4, 4)]),
            ],
            Self::Muted => &[
                Block(-7, -2, -3, 2), Solid(&[(-5, 0), (1, -6), (1, 6)]),
                Line(&[(3, -2), (7, 2)]), Line(&[(3, 2), (7, -2)]),
            ],
        }
    }
}

/// A stroke of a picture, in points from its centre.
enum Mark {
    /// Left, top, right and bottom.
    Block(i8, i8, i8, i8),
    Frame(i8, i8, i8, i8),
    /// Centre and radius.
    Dot(i8, i8, i8),
    Ring(i8, i8, i8),
    Line(&'static [(i8, i8)]),
    Solid(&'static [(i8, i8)]),
}

struct Pen<'a> {
    painter: &'a Painter,
    centre: Pos2,
    colour: Color32,
}

impl Pen<'_> {
    fn draw(&self, mark: &Mark) {
        let at = |x: i8, y: i8| self.centre + vec2(x.into(), y.into());
        let path = |points: &[(i8, i8)]| points.iter().map(|&(x, y)| at(x, y)).collect();
        let rect = |left, top, right, bottom| Rect::from_min_max(at(left, top), at(right, bottom));
        let stroke = Stroke::new(1.4, self.colour);
        self.painter.add(match *mark {
            Mark::Block(l, t, r, b) => Shape::rect_filled(rect(l, t, r, b), 0, self.colour),
            Mark::Frame(l, t, r, b) => {
                Shape::rect_stroke(rect(l, t, r, b), 2, stroke, StrokeKind::Inside)
            }
            Mark::Dot(x, y, radius) => Shape::circle_filled(at(x, y), radius.into(), self.colour),
            Mark::Ring(x, y, radius) => Shape::circle_stroke(at(x, y), radius.into(), stroke),
            Mark::Line(points) => Shape::line(path(points), stroke),
            Mark::Solid(points) => Shape::convex_polygon(path(points), self.colour, Stroke::NONE),
        });
    }
}
