//! What the shaders must do, measured on pictures drawn offscreen.

use std::f32::consts::TAU;
use std::ops::Range;
use std::sync::{LazyLock, mpsc};
use std::time::Duration;
use std::{array, fs};

use fiftyway_core::{Colour, Frame};
use serde::Deserialize;
use serde::de::value::{BytesDeserializer, Error};
use wgpu::TextureFormat;

use super::offscreen::{Image, capture, open_gpu};
use super::*;
use crate::host::files;
use crate::testing::plus_frame;

// The firmware's numbers.
const BLACK: u8 = 0;
const RED: u8 = 6;
const GREY: u8 = 13;
const WHITE: u8 = 26;

static GPU: LazyLock<Gpu> = LazyLock::new(|| open_gpu().unwrap());

/// The linear light of each sRGB byte.
static LINEAR: LazyLock<[f32; 256]> = LazyLock::new(|| {
    array::from_fn(|byte| match byte as f32 / 255.0 {
        level @ ..0.04045 => level / 12.92,
        level => ((level + 0.055) / 1.055).powf(2.4),
    })
});

struct Screen {
    renderer: Renderer,
    format: TextureFormat,
}

impl Screen {
    fn new() -> Self {
        Self::of(TextureFormat::Rgba8Unorm)
    }

    fn of(format: TextureFormat) -> Self {
        Self { renderer: Renderer::new(&GPU, format), format }
    }

    /// Uploads a frame, given the firmware's colour number at each pixel.
    fn show(&mut self, ink: impl Fn(usize, usize) -> u8) -> &mut Self {
        let mut hardware = [0; 27];
        for (number, colour) in Colour::ALL.iter().enumerate().rev() {
            hardware[usize::from(colour.firmware_number())] = number as u8;
        }
        let pixel = |at| hardware[usize::from(ink(at % Frame::WIDTH, at / Frame::WIDTH))];
        let pixels: Vec<_> = (0..Frame::WIDTH * Frame::HEIGHT).map(pixel).collect();
        self.renderer
            .upload(&Frame::deserialize(BytesDeserializer::<Error>::new(&pixels)).unwrap());
        self
    }

    /// Draws on a target that the picture just fills.
    fn draw(&mut self, height: u32, settings: &Settings) -> Image {
        self.draw_in([(height as f32 * settings.aspect()).ceil() as u32, height], settings)
    }

    fn draw_in(&mut self, size: [u32; 2], settings: &Settings) -> Image {
        capture(&GPU, &mut self.renderer, self.format, size, settings).unwrap()
    }
}

impl Image {
    fn light(&self, x: u32, y: u32) -> [f32; 3] {
        let at = (y * self.width + x) as usize * 3;
        array::from_fn(|gun| LINEAR[usize::from(self.rgb[at + gun])])
    }

    fn mean(&self, columns: Range<u32>, rows: Range<u32>) -> [f32; 3] {
        let count = (columns.len() * rows.len()) as f32;
        let pixels = rows.flat_map(|y| columns.clone().map(move |x| self.light(x, y)));
        pixels.fold([0.0; 3], |sum, light| array::from_fn(|gun| sum[gun] + light[gun] / count))
    }

    fn middle(&self) -> [f32; 3] {
        let (x, y) = (self.width / 2, self.height / 2);
        self.mean(x - 12..x + 12, y - 12..y + 12)
    }

    /// The green light of each row, over a strip of whole pairs of triads that starts at `x`.
    fn rows(&self, x: u32) -> Vec<f32> {
        (0..self.height).map(|y| self.mean(x..x + 24, y..y + 1)[1]).collect()
    }
}

fn adjusted(preset: Preset, sliders: &[(Slider, f32)]) -> Settings {
    let mut settings = Settings::of(preset);
    for &(slider, value) in sliders {
        settings.set(slider, value);
    }
    settings
}

/// A preset with an evenly lit, flat face that leaves no trails.
fn flat(preset: Preset) -> Settings {
    adjusted(
        preset,
        &[Slider::Curvature, Slider::Vignette, Slider::Persistence].map(|off| (off, 0.0)),
    )
}

/// The amplitude of the wave that goes through `cycles` along `levels`, over their mean.
fn wave(levels: &[f32], cycles: usize) -> f32 {
    let part = |shift: f32| -> f32 {
        let turns = |at: usize| (at * cycles) as f32 / levels.len() as f32 + shift;
        levels.iter().enumerate().map(|(at, level)| level * (TAU * turns(at)).cos()).sum()
    };
    2.0 * part(0.0).hypot(part(0.25)) / levels.iter().sum::<f32>()
}

/// How far levels stray from their mean, once blurred as by an eye too far off to see single lines.
fn banding(levels: &[f32]) -> f32 {
    let weights: [f32; 41] = array::from_fn(|at| (-(at as f32 - 20.0).powi(2) / 72.0).exp());
    let blur = |run: &[f32]| run.iter().zip(weights).map(|(level, weight)| level * weight).sum();
    let inner = &levels[levels.len() / 12..levels.len() * 11 / 12];
    let blurred: Vec<f32> = inner.windows(weights.len()).map(blur).collect();
    let mean = blurred.iter().sum::<f32>() / blurred.len() as f32;
    blurred.iter().map(|level| (level / mean - 1.0).abs()).fold(0.0, f32::max)
}

#[test]
fn sharp_pixels_have_the_measured_levels_on_either_kind_of_target() {
    for format in [TextureFormat::Rgba8Unorm, TextureFormat::Rgba8UnormSrgb] {
        let image = Screen::of(format).show(|_, _| GREY).draw(100, &flat(Preset::Sharp));
        assert_eq!(image.rgb[image.rgb.len() / 2..][..3], [0x6E, 0x7D, 0x6B], "{format:?}");
    }
}

#[test]
fn the_picture_keeps_the_shape_of_a_pal_tube_and_cropping_hides_the_border() {
    let mut screen = Screen::new();
    screen.show(|x, y| if (64..704).contains(&x) && (36..236).contains(&y) { RED } else { WHITE });
    let mut settings = Settings::of(Preset::Sharp);
    settings.border = Border::Normal;
    let image = screen.draw_in([500, 300], &settings);
    assert_eq!((0..500).filter(|&x| image.light(x, 150)[0] > 0.5).count(), 399);

    settings.border = Border::Cropped;
    let image = screen.draw_in([590, 400], &settings);
    let [red, green, _] = image.mean(0..590, 0..400);
    assert!(red > 0.89 && green < 0.002, "{red} {green}");
}

#[test]
fn beam_mask_and_bloom_keep_the_mean_brightness_of_every_colour() {
    let mut screen = Screen::new();
    let mut strongest = flat(Preset::Colour);
    for slider in [Slider::Scanlines, Slider::Mask, Slider::Bloom] {
        strongest.set(slider, 1.0);
    }
    let mut television = flat(Preset::Television);
    television.set(Slider::Saturation, 1.0);
    for ink in [1, RED, GREY, 15, WHITE] {
        let plain = screen.show(|_, _| ink).draw(100, &flat(Preset::Sharp)).middle();
        for (height, settings) in [(272, &television), (816, &strongest)] {
            let tube = screen.draw(height, settings).middle();
            for (tube, plain) in tube.into_iter().zip(plain) {
                assert!((tube - 0.8 * plain).abs() < 0.012, "ink {ink}, {height}: {tube} {plain}");
            }
        }
    }
}

#[test]
fn there_is_one_scan_line_for_each_line_and_bright_ones_are_wider() {
    let mut screen = Screen::new();
    screen.show(|x, _| if x < Frame::WIDTH / 2 { GREY } else { WHITE });
    for height in [901, 1088] {
        let image = screen.draw(height, &flat(Preset::Colour));
        let (dim, bright) = (image.rows(image.width / 4), image.rows(image.width * 3 / 4));
        let strongest = (1..dim.len() / 2).max_by_key(|&cycles| (wave(&dim, cycles) * 1e4) as u32);
        assert_eq!(strongest, Some(Frame::HEIGHT));
        let depths = [&dim, &bright].map(|rows| wave(rows, Frame::HEIGHT));
        assert!(depths[0] > 0.3 && depths[0] > 2.0 * depths[1] && depths[1] > 0.05, "{depths:?}");
    }
}

#[test]
fn the_mask_shows_each_gun_in_its_own_column() {
    let image = Screen::new().show(|_, _| GREY).draw(1088, &flat(Preset::Colour));
    let columns = [600, 601, 602].map(|x| image.mean(x..x + 1, 500..540));
    for gun in 0..3 {
        assert!(columns[gun][gun] > 1.5 * columns[(gun + 1) % 3][gun], "{columns:?}");
    }
}

#[test]
fn no_size_of_window_brings_moire() {
    let mut screen = Screen::new();
    // Alternate mode 2 pixels are the finest detail there is, and the nearest to the mask's pitch.
    screen.show(|x, y| if y < 200 || x % 2 == 0 { GREY } else { BLACK });
    let mut curved = flat(Preset::Colour);
    for slider in [Slider::Scanlines, Slider::Mask, Slider::Curvature] {
        curved.set(slider, 1.0);
    }
    // Heights close to a whole number of rows for each line give the slowest beats.
    for height in [280, 410, 551, 700, 823, 900, 1100, 1371] {
        let image = screen.draw(height, &curved);
        let down = banding(&image.rows(image.width / 5)[..height as usize * 2 / 3]);
        let rows = height * 8 / 10..height * 9 / 10;
        let column = |x| image.mean(x..x + 1, rows.clone())[0];
        let across =
            banding(&(image.width / 8..image.width * 7 / 8).map(column).collect::<Vec<_>>());
        assert!(down < 0.015 && across < 0.03, "{height}: {down} down, {across} across");
    }
}

#[test]
fn the_green_monitor_shows_27_greens_in_the_firmwares_order() {
    let settings = flat(Preset::Green);
    let image = Screen::new().show(|x, _| (x * 27 / Frame::WIDTH) as u8).draw(408, &settings);
    let bars = array::from_fn::<_, 27, _>(|bar| {
        let x = (2 * bar as u32 + 1) * image.width / 54;
        image.mean(x - 2..x + 2, 180..228)
    });
    assert!(bars.is_sorted_by(|darker, lighter| darker[1] * 1.02 < lighter[1]), "{bars:?}");
    assert!(bars.iter().all(|[red, green, blue]| *green > 2.0 * red.max(*blue)), "{bars:?}");
}

#[test]
fn a_television_smears_colour_further_than_brightness() {
    let mut screen = Screen::new();
    let mut settings = flat(Preset::Television);
    settings.set(Slider::Bloom, 0.0);
    settings.set(Slider::Mask, 0.0);
    let mut edge_width = |left, right, gun: usize| {
        let image = screen.show(|x, _| if x < 384 { left } else { right }).draw(1088, &settings);
        let level = |x| image.mean(x..x + 1, 520..568)[gun];
        let (low, high) = (level(670), level(746));
        (670..746).filter(|&x| (0.1..0.9).contains(&((level(x) - low) / (high - low)))).count()
    };
    // Green and red are about as bright as each other.
    let (brightness, colour) = (edge_width(BLACK, WHITE, 0), edge_width(9, RED, 0));
    assert!(2 * colour > 3 * brightness && brightness > 0, "{brightness} {colour}");
}

#[test]
fn bloom_lights_the_dark_beside_a_bright_area() {
    let mut screen = Screen::new();
    screen.show(|x, _| if x < 340 { WHITE } else { BLACK });
    let [without, with] = [0.0, 1.0].map(|bloom| {
        screen
            .draw(272, &adjusted(Preset::Colour, &[(Slider::Bloom, bloom)]))
            .mean(161..164, 130..140)[1]
    });
    assert!(with > 5.0 * without, "{without} {with}");
}

#[test]
fn the_phosphor_fades_by_frames_however_often_it_is_drawn() {
    let settings = adjusted(Preset::Sharp, &[(Slider::Persistence, 0.8)]);
    let mut screen = Screen::new();
    let lit = screen.show(|_, _| WHITE).draw(60, &settings).middle()[0];
    let first = screen.show(|_, _| BLACK).draw(60, &settings).middle()[0];
    let again = screen.draw(64, &settings).middle()[0];
    let third = screen.show(|_, _| BLACK).show(|_, _| BLACK).draw(60, &settings).middle()[0];
    assert!(lit > 0.99 && (0.3..0.7).contains(&first), "{lit} {first}");
    assert!(
        (again - first).abs() < 0.001 && (third - first.powi(3)).abs() < 0.01,
        "{again} {third}"
    );

    screen.renderer.settle();
    assert!(screen.draw(60, &settings).middle()[0] < 0.001);
}

#[test]
fn the_pointer_finds_the_pixel_that_is_drawn_under_it() {
    const MARKS: [[usize; 2]; 4] = [[72, 40], [384, 136], [690, 44], [100, 230]];
    let near = |[x, y]: [usize; 2], [mark_x, mark_y]: [usize; 2]| {
        (mark_x - 4..mark_x + 4).contains(&x) && (mark_y - 2..mark_y + 2).contains(&y)
    };
    let mut screen = Screen::new();
    screen.show(|x, y| if MARKS.iter().any(|&mark| near([x, y], mark)) { WHITE } else { BLACK });
    let viewport = Viewport { x: 0, y: 0, width: 640, height: 400 };
    for (preset, border) in Preset::ALL.into_iter().zip(Border::ALL.into_iter().cycle()) {
        let mut settings = adjusted(preset, &[(Slider::Curvature, 1.0), (Slider::Vignette, 0.0)]);
        settings.border = border;
        let image = screen.draw_in([viewport.width, viewport.height], &settings);
        let lit: Vec<_> = (0..640 * 400)
            .map(|at| (at % 640, at / 640))
            .filter(|&(x, y)| image.light(x, y)[1] > 0.3)
            .map(|(x, y)| pointer_to_frame([x as f32 + 0.5, y as f32 + 0.5], viewport, &settings))
            .map(Option::unwrap)
            .collect();
        for mark in MARKS.map(|mark| mark.map(|at| at as f32)) {
            let hits: Vec<_> =
                lit.iter().filter(|[x, y]| (x - mark[0]).hypot(y - mark[1]) < 9.0).collect();
            for axis in 0..2 {
                let centre = hits.iter().map(|hit| hit[axis]).sum::<f32>() / hits.len() as f32;
                assert!((centre - mark[axis]).abs() < 0.7, "{preset:?} {mark:?}: {centre}");
            }
        }
        assert_eq!(pointer_to_frame([2.0, 200.0], viewport, &settings), None);
    }
}

#[test]
fn a_shader_that_reads_colour_numbers_has_the_nearest_on_a_plus() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.wgsl");
    let shader = "fn shade(pixel: vec2f) -> vec3f {
        return crt.palette[textureLoad(colours, vec2i(300, 100), 0).r].rgb;
    }";
    fs::write(&path, shader).unwrap();
    let mut settings = flat(Preset::Sharp);
    settings.shader = Some(path);
    let mut screen = Screen::new();
    let on_a_cpc = screen.show(|_, _| RED).draw(60, &settings).rgb;
    screen.show(|_, _| BLACK).renderer.upload(&plus_frame(0x1E2));
    assert!(screen.draw(60, &settings).rgb == on_a_cpc && on_a_cpc[0] > 0xF0);
}

#[test]
fn a_green_screen_weighs_a_pluss_guns_as_nine_three_and_one() {
    let mut screen = Screen::new();
    let [green, red, blue, brighter] = [0x100, 0x030, 0x009, 0x200].map(|grb| {
        screen.renderer.upload(&plus_frame(grb));
        screen.draw(60, &flat(Preset::Green)).middle()[1]
    });
    assert!(
        [red, blue].iter().all(|other| (other / green - 1.0).abs() < 0.03),
        "{green} {red} {blue}"
    );
    assert!(brighter > 1.3 * green, "{brighter} {green}");
}

#[test]
fn a_users_shader_reloads_on_save_and_the_last_good_one_outlives_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.wgsl");
    fs::write(&path, SHADER_TEMPLATE).unwrap();
    let mut settings = flat(Preset::Colour);
    settings.shader = Some(path.clone());
    let mut screen = Screen::new();
    let (wake, woken) = mpsc::channel();
    screen.renderer.on_shader_saved(move || wake.send(()).unwrap_or_default());
    let [red, green, blue] = screen.show(|_, _| WHITE).draw(60, &settings).middle();
    assert!(red > 2.0 * green && green > 2.0 * blue, "{:?}", screen.renderer.shader_error());

    let mut save = |text: &str| {
        while woken.recv_timeout(Duration::from_millis(100)).is_ok() {}
        files::replace(&path, text.as_bytes()).unwrap();
        woken.recv_timeout(Duration::from_secs(30)).unwrap();
        let is_blue = screen.draw(60, &settings).rgb.starts_with(&[0, 0, 255]);
        (is_blue, screen.renderer.shader_error().unwrap_or_default().to_owned())
    };
    let page = include_str!("../../../../docs/display.md");
    let example = page.split("```wgsl").nth(1).unwrap().split("```").next().unwrap();
    for text in [example, include_str!("../../../../shaders/tube.wgsl")] {
        assert_eq!(save(text), (false, String::new()));
    }
    let blue = "\u{FEFF}fn shade(pixel: vec2f) -> vec3f {\r\n  return vec3f(0, 0, 1);\r\n}";
    assert_eq!(save(blue), (true, String::new()));
    for (text, complaint) in [
        ("fn shade(pixel: vec2f) -> vec3f {\n  return purple;\n}", "mine.wgsl:2:10"),
        ("// My shader", "must define `fn shade"),
        (
            "@group(1) @binding(0) var<uniform> tint: vec3f;
            fn shade(pixel: vec2f) -> vec3f { return tint; }",
            "mine.wgsl: ",
        ),
    ] {
        let (is_blue, error) = save(text);
        assert!(is_blue && error.contains(complaint), "{error}");
    }
    assert_eq!(save(blue), (true, String::new()));
}

#[test]
fn an_adapter_that_cannot_draw_on_floats_shows_much_the_same_picture() {
    let (format, gpu) = (TextureFormat::Rgba8Unorm, Gpu { draws_on_floats: false, ..GPU.clone() });
    let screens = [Screen::new(), Screen { renderer: Renderer::new(&gpu, format), format }];
    let [floats, bytes] = screens.map(|mut screen| {
        screen.show(|_, _| GREY).draw(272, &Settings::of(Preset::Colour)).middle()[1]
    });
    assert!(floats > 0.05 && (bytes / floats - 1.0).abs() < 0.03, "{floats}, {bytes}");
}
