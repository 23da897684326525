//! Colours, sprites, the split and the soft scroll. The figures are from photographs of a real Plus
//! and from Kevin Thacker's notes.

use super::super::bench::{Bench, left_of, moment};
use super::{BORDER, PALETTE, SPLT, SSA, SSCR};
use crate::Colour;

const LEFT: usize = left_of(0);

/// The first and last pixels of a colour, from the left of the display.
fn extent(row: &[u16], colour: u16) -> Option<(usize, usize)> {
    let is_it = |&pixel: &u16| pixel == colour;
    Some((row.iter().position(is_it)? - LEFT, row.iter().rposition(is_it)? - LEFT))
}

impl Bench {
    /// A sprite that is all of one colour, which is entry 17 + `number` of the palette.
    fn sprite(&mut self, number: u8, x: i16, y: i16, magnification: u8) -> &mut Self {
        self.set(0x4000 + 0x100 * u16::from(number), &[number + 1; 256]);
        let place = [x.to_le_bytes(), y.to_le_bytes(), [magnification; 2]];
        self.set(0x6000 + 8 * u16::from(number), place.as_flattened())
    }

    /// Makes the 16K at &4000 all pen 1 in mode 2, and points SSA at it.
    fn second_screen(&mut self) -> &mut Self {
        self.ram[0x4000..0x8000].fill(0xFF);
        self.set(SSA, &[0x10, 0x00])
    }

    fn first_pens<const N: usize>(&mut self, lines: [usize; N]) -> [u16; N] {
        lines.map(|line| self.colours(line)[LEFT])
    }
}

#[test]
fn each_byte_of_a_colour_shows_from_the_fifth_pixel_of_the_character_before() {
    let mut bench = Bench::plus(2, 0);
    let row = bench.poke(8, 4, PALETTE, 0xFF).poke(8, 5, PALETTE + 1, 0xFF).colours(8);
    assert_eq!((extent(&row, 0x0FF), extent(&row, 0xFFF)), (Some((52, 67)), Some((68, 639))));
}

#[test]
fn an_old_ink_is_a_level_of_six_and_comes_back_as_itself() {
    assert_eq!([0, 2, 14, 29].map(Colour::grb), [0x666, 0xF06, 0x6F0, 0x06F]);
    for (number, colour) in (0..).zip(Colour::ALL) {
        assert_eq!(Colour::ALL[usize::from(Colour::nearest(Colour::grb(number)))], colour);
    }
}

#[test]
fn a_sprite_is_magnified_and_lies_behind_the_border_and_lower_numbers() {
    let mut bench = Bench::plus(1, 0);
    bench.sprite(0, 100, 10, 0b0101).sprite(1, 108, 10, 0b1010).sprite(2, -63, -63, 0b1111);
    bench.sprite(3, 630, 10, 0b0101).sprite(4, 300, 10, 0b0100).sprite(5, 300, 10, 0b0001);
    let extents = |row: Vec<u16>| [17, 18, 19, 20, 21, 22].map(|entry| extent(&row, entry));
    assert_eq!(extents(bench.colours(0)), [None, None, Some((0, 0)), None, None, None]);
    let on_line_25 = [Some((100, 115)), Some((116, 139)), None, Some((630, 639)), None, None];
    assert_eq!(extents(bench.colours(25)), on_line_25);
    assert_eq!(extents(bench.colours(41)), [None, Some((108, 139)), None, None, None, None]);
    assert_eq!(extents(bench.colours(42)), [None; 6]);
}

#[test]
fn a_sprite_goes_for_the_width_of_a_byte_while_its_pixels_are_written() {
    let mut bench = Bench::plus(1, 0xFF);
    let row = bench.sprite(0, 0, 0, 0b1111).poke(5, 2, 0x40FF, 1).colours(5);
    assert_eq!(row[LEFT + 15..][..10], [17, 3, 3, 3, 3, 3, 3, 3, 3, 17]);
}

#[test]
fn a_sprite_s_place_reads_back_with_its_sign_and_again_in_place_of_its_magnification() {
    let mut bench = Bench::plus(1, 0);
    let video = &bench.set(0x6008, &[0x12, 0x07, 0x34, 0x02, 0x0F]).video;
    let read: Vec<_> = (0x6008..0x6010).filter_map(|address| video.peek_asic(address)).collect();
    assert_eq!(read, [0x12, 0xFF, 0x34, 0x00].repeat(2));
}

#[test]
fn the_soft_scroll_delays_the_screen_but_not_the_sprites_and_its_border_hides_both() {
    let mut bench = Bench::plus(2, 0);
    bench.ram[0xC000 + 10] = 0x80;
    let row = bench.sprite(0, 8, 0, 0b0101).set(SSCR, &[0x8C]).colours(0);
    assert_eq!((extent(&row, 1), extent(&row, 17)), (Some((92, 92)), Some((16, 23))));
    assert_eq!(row[LEFT + 15], BORDER);
}

#[test]
fn a_screen_that_is_scrolled_up_follows_on_from_row_to_row() {
    let mut bench = Bench::plus(2, 0);
    (bench.ram[0xC000 + 0x3800], bench.ram[0xC000 + 80]) = (0x80, 0x80);
    assert_eq!(bench.set(SSCR, &[0x30]).first_pens([3, 4, 5, 6]), [0, 1, 1, 0]);
}

#[test]
fn with_twelve_lines_to_a_row_a_scroll_of_five_skips_two_rows_in_three() {
    let mut bench = Bench::plus(2, 0);
    bench.out(0, 0, 9, 11).set(SSCR, &[0x50]).run_to(moment(12, 0));
    assert_eq!(bench.video.registers().address, 0x3000 + 3 * 40);
}

#[test]
fn the_split_shows_from_the_next_line_if_it_is_set_before_c0_is_r1() {
    for (c0, pens) in [(39, [0, 1, 1]), (40, [0, 0, 0])] {
        let mut bench = Bench::plus(2, 0);
        assert_eq!(bench.second_screen().poke(99, c0, SPLT, 99).first_pens([99, 100, 199]), pens);
    }
}

#[test]
fn a_split_at_55_is_met_again_in_the_last_line_and_spares_only_the_first() {
    let mut bench = Bench::plus(2, 0);
    assert_eq!(bench.second_screen().set(SPLT, &[55]).first_pens([0, 1, 55]), [0, 1, 1]);
    let mut bench = Bench::plus(2, 0);
    assert_eq!(bench.second_screen().set(SPLT, &[56]).first_pens([1, 56, 57]), [0, 0, 1]);
}
