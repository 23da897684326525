//! Continuous stationery, and the dots that the pins leave on it.

/// The head moves in 720ths of an inch, which suits every pitch and density.
pub(super) const INCH_ACROSS: u32 = 720;
/// The platen turns in 216ths of an inch.
pub(super) const INCH_DOWN: u32 = 216;
/// The head's travel.
pub(super) const CARRIAGE: u32 = 8 * INCH_ACROSS;

/// The resolution of a [`Sheet`].
pub(super) const PIXELS_PER_INCH: usize = 360;
/// A quarter of an inch is left round the form, so that no dot touches the edge.
const BORDER: usize = PIXELS_PER_INCH / 4;
pub(super) const SHEET_WIDTH: usize = 8 * PIXELS_PER_INCH + 2 * BORDER;
pub(super) const ROW_BYTES: usize = SHEET_WIDTH.div_ceil(8);
pub(super) const WHITE: u8 = 0xFF;
/// A pin's mark, 0.4 mm across once the ink has spread.
const DOT: [u8; 6] = [0x78, 0xFC, 0xFC, 0xFC, 0xFC, 0x78];

/// A page at one bit a pixel, leftmost in bit 7, with 0 for ink: the layout of both PNG and PDF.
pub(crate) struct Sheet(Vec<u8>);

impl Sheet {
    pub(super) fn height(&self) -> usize {
        self.0.len() / ROW_BYTES
    }

    pub(super) fn rows(&self) -> &[u8] {
        &self.0
    }

    #[cfg(test)]
    pub(super) fn is_inked(&self, x: usize, y: usize) -> bool {
        let (x, y) = (x + BORDER, y + BORDER);
        self.0[y * ROW_BYTES + x / 8] & (0x80 >> (x % 8)) == 0
    }
}

const USUAL_FORM: u32 = 11 * INCH_DOWN;

pub(crate) struct Paper {
    /// From the top of the form down to the lowest dot, which may be past the perforation.
    rows: Vec<u8>,
    /// From the top of the form to the top pin.
    position: u32,
    form_length: u32,
    finished: Vec<Sheet>,
}

impl Default for Paper {
    fn default() -> Self {
        Self { rows: Vec::new(), position: 0, form_length: USUAL_FORM, finished: Vec::new() }
    }
}

impl Paper {
    pub(super) fn position(&self) -> u32 {
        self.position
    }

    pub(super) fn left_on_form(&self) -> u32 {
        self.form_length - self.position
    }

    /// Leaves a dot at `across`, and `below` the top pin.
    pub(super) fn strike(&mut self, across: u32, below: u32) {
        let x = BORDER + across as usize * PIXELS_PER_INCH / INCH_ACROSS as usize;
        let top = row_at(self.position + below);
        if x / 8 + 1 >= ROW_BYTES {
            return;
        }
        self.rows.resize(self.rows.len().max((top + DOT.len()) * ROW_BYTES), WHITE);
        for (y, slice) in (top..).zip(DOT) {
            let [left, right] = (u16::from(slice) << 8 >> (x % 8)).to_be_bytes();
            self.rows[y * ROW_BYTES + x / 8] &= !left;
            self.rows[y * ROW_BYTES + x / 8 + 1] &= !right;
        }
    }

    pub(super) fn feed(&mut self, distance: u32) {
        self.position += distance;
        while self.position >= self.form_length {
            self.position -= self.form_length;
            self.tear_off(self.form_length);
        }
    }

    pub(super) fn reverse(&mut self, distance: u32) {
        self.position = self.position.saturating_sub(distance);
    }

    /// Makes the present line the top of a form of `length`, if that is from 1/216 to 22 inches.
    pub(super) fn start_form(&mut self, length: u32) {
        if (1..=22 * INCH_DOWN).contains(&length) {
            self.tear_off(self.position);
            (self.position, self.form_length) = (0, length);
        }
    }

    /// Goes back to the usual length. Programs do this between paragraphs, so it starts no new form
    /// unless the length was another.
    pub(super) fn reset_form(&mut self) {
        if self.form_length != USUAL_FORM {
            self.start_form(USUAL_FORM);
        }
    }

    /// The pages that have left the printer since the last call, without the blank ones.
    pub(crate) fn take_finished(&mut self) -> Vec<Sheet> {
        std::mem::take(&mut self.finished)
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.rows.is_empty()
    }

    /// The page that is still in the printer.
    pub(crate) fn unfinished(&self) -> Sheet {
        self.sheet(&self.rows)
    }

    fn tear_off(&mut self, length: u32) {
        let rest = self.rows.split_off(self.rows.len().min(row_at(length) * ROW_BYTES));
        let form = std::mem::replace(&mut self.rows, rest);
        if form.iter().any(|&byte| byte != WHITE) {
            self.finished.push(self.sheet(&form));
        }
    }

    fn sheet(&self, form: &[u8]) -> Sheet {
        let mut rows = vec![WHITE; (row_at(self.form_length) + 2 * BORDER) * ROW_BYTES];
        let inside = &mut rows[BORDER * ROW_BYTES..];
        let length = form.len().min(inside.len());
        inside[..length].copy_from_slice(&form[..length]);
        Sheet(rows)
    }
}

fn row_at(down: u32) -> usize {
    down as usize * PIXELS_PER_INCH / INCH_DOWN as usize
}
