//! What the web page does for the program, in `assets/web/page.js` and `sound.js`.

use std::path::Path;

use anyhow::Result;
use wasm_bindgen::prelude::wasm_bindgen;

use super::files;

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    /// Shows why the program cannot go on.
    pub(crate) fn failed(reason: &str);
    pub(crate) fn crashed(panic: &str);
    #[wasm_bindgen(js_name = setTitle)]
    pub(crate) fn set_title(title: &str);
    #[wasm_bindgen(js_name = setCursor)]
    pub(crate) fn set_cursor(name: &str);
    #[wasm_bindgen(js_name = setFullScreen)]
    pub(crate) fn set_full_screen(on: bool);
    #[wasm_bindgen(js_name = captureMouse)]
    pub(crate) fn capture_mouse(on: bool);
    pub(crate) fn copy(text: &str);
    #[wasm_bindgen(js_name = askForPaste)]
    pub(crate) fn ask_for_paste();
    /// Brings up the browser's own dialog. Whatever is picked arrives as if it were dropped.
    #[wasm_bindgen(js_name = askForFiles)]
    pub(crate) fn ask_for_files();
    #[wasm_bindgen(js_name = download)]
    fn hand_over(name: &str, contents: &[u8]);
}

#[wasm_bindgen(raw_module = "./sound.js")]
extern "C" {
    /// The seconds of sound that have yet to be played, or none while the browser allows no sound.
    #[wasm_bindgen(js_name = queued)]
    pub(crate) fn queued_sound() -> Option<f64>;
    /// Queues samples, left and right by turns, after `silence` seconds.
    #[wasm_bindgen(js_name = play)]
    pub(crate) fn play_sound(samples: &[f32], silence: f64);
}

/// Hands a stored file to the user.
pub(crate) fn download(path: &Path) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    files::read(path, u64::MAX).map(|contents| hand_over(&name, &contents))
}
