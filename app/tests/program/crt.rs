//! `--crt-screenshot` and `--crt`.

use crate::support::{Home, decode_png};

/// With the usual border.
const LINES_SHOWN: f64 = 248.0;

/// The mean red, green and blue bytes of a PNG file.
fn mean_colour(png: Vec<u8>) -> [usize; 3] {
    let (_, pixels) = decode_png(png);
    [0, 1, 2]
        .map(|gun| pixels.iter().map(|pixel| usize::from(pixel[gun])).sum::<usize>() / pixels.len())
}

#[test]
fn the_firmwares_blue_screen_is_blue_by_default_and_green_on_a_gt65() {
    let home = Home::new();
    home.headless(["--crt-screenshot", "colour.png"]).until("Ready").succeeds();
    let [red, green, blue] = mean_colour(home.read("colour.png"));
    assert!(blue > 3 * red.max(green), "{red} {green} {blue}");

    home.headless(["--crt", "GT65", "--crt-screenshot", "green.png"]).until("Ready").succeeds();
    let [red, green, blue] = mean_colour(home.read("green.png"));
    assert!(2 * green > 3 * red.max(blue), "{red} {green} {blue}");
}

/// An HSYNC of 6 and not 14 brings the field sync forward by 8 µs, an eighth of a line.
#[test]
fn the_moment_of_the_field_sync_moves_the_picture_by_part_of_a_line() {
    let home = Home::new();
    // The height of the middle of a red bar, in lines.
    let middle = |r3: &str| {
        let bar = "CLS:INK 1,6:LOCATE 19,13:PRINT STRING$(4,143)";
        let run = home.headless(["--crt-screenshot", "crt.png"]);
        run.types(&format!("OUT &BC00,3:OUT &BD00,{r3}:{bar}:WHILE 1:WEND\n"))
            .seconds(8)
            .succeeds();
        let (width, pixels) = decode_png(home.read("crt.png"));
        let red = |row: &[[u8; 3]]| {
            row.iter().map(|[red, ..]| f64::from(red.saturating_sub(64)).powi(2)).sum()
        };
        let rows: Vec<f64> = pixels.chunks(width).map(red).collect();
        let moment: f64 = rows.iter().enumerate().map(|(y, light)| y as f64 * light).sum();
        moment / rows.iter().sum::<f64>() * LINES_SHOWN / rows.len() as f64
    };
    let lower = middle("&86") - middle("&8E");
    assert!((lower - 0.125).abs() < 0.04, "{lower}");
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_adapter_the_message_says_what_to_install_and_other_outputs_are_kept() {
    let home = Home::new();
    let run = home.headless(["--crt-screenshot", "crt.png", "--screenshot", "plain.png"]);
    let output = run.env("WGPU_BACKEND", "metal").seconds(0.1).exits(2);
    assert!(output.stderr.contains("mesa-vulkan-drivers"), "{output:?}");
    assert!(home.path("plain.png").exists() && !home.path("crt.png").exists());
}
