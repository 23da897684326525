//! `--crt-screenshot` and `--crt`.

use std::io::Cursor;

use crate::support::Home;

/// The mean red, green and blue bytes of a PNG file.
fn mean_colour(png: Vec<u8>) -> [usize; 3] {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    assert_eq!(reader.next_frame(&mut bytes).unwrap().color_type, png::ColorType::Rgb);
    let pixels = bytes.as_chunks::<3>().0;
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

#[cfg(target_os = "linux")]
#[test]
fn with_no_adapter_the_message_says_what_to_install_and_other_outputs_are_kept() {
    let home = Home::new();
    let run = home.headless(["--crt-screenshot", "crt.png", "--screenshot", "plain.png"]);
    let output = run.env("WGPU_BACKEND", "metal").seconds(0.1).exits(2);
    assert!(output.stderr.contains("mesa-vulkan-drivers"), "{output:?}");
    assert!(home.path("plain.png").exists() && !home.path("crt.png").exists());
}
