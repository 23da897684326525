//! An X server with no window manager, as in a kiosk or under Xvfb.

use anyhow::Result;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::Window;
use x11rb::CURRENT_TIME;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, InputFocus};

/// Takes the keyboard focus if no window has it. With nobody to give it, no key would ever arrive.
pub(super) fn take_focus(window: &Window) -> Result<()> {
    let RawWindowHandle::Xlib(handle) = window.window_handle()?.as_raw() else { return Ok(()) };
    let (server, screen) = x11rb::connect(None)?;
    let nobody = [
        InputFocus::NONE.into(),
        InputFocus::POINTER_ROOT.into(),
        server.setup().roots[screen].root,
    ];
    if nobody.contains(&server.get_input_focus()?.reply()?.focus) {
        server
            .set_input_focus(InputFocus::POINTER_ROOT, handle.window as u32, CURRENT_TIME)?
            .check()?;
    }
    Ok(())
}
