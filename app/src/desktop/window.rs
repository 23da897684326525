//! The window: winit's events in, the monitor and the interface out.

#[cfg(all(unix, not(target_os = "macos")))]
mod bare_x11;
mod glass;
mod keys;
mod sight;
mod size;
mod view;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::WindowId;

use self::view::View;
use super::emulation::{Order, Wake};
use super::ui::{Desk, Desktop};
use crate::host::terminal;

/// How often an idle window looks for Ctrl-C.
const IDLE_POLL: Duration = Duration::from_millis(250);

/// Runs the emulator in a window, until that is closed or the order's job is done.
pub(crate) fn run(order: Order) -> Result<ExitCode> {
    let event_loop = EventLoop::new()
        .ok()
        .context("there is no display to open a window on: use --headless to run without one")?;
    terminal::catch_signals()?;
    let proxy = event_loop.create_proxy();
    // Once the loop has ended there is nobody to wake.
    let wake: Wake = Arc::new(move || proxy.send_event(()).unwrap_or_default());
    let desktop = Desktop::new(Desk::new(order, wake.clone()));
    let mut shell = Shell { desktop, wake, view: None, failure: None, finished: None };
    let ran = catch_unwind(AssertUnwindSafe(|| event_loop.run_app(&mut shell)));
    // A view that is left has outlived its display, and closing it would crash.
    std::mem::forget(shell.view.take());
    let code = shell.finished.unwrap_or_else(|| shell.desktop.desk.finish())?;
    let Ok(ran) = ran else { bail!("the window stopped with an internal error") };
    ran.context("the window failed")?;
    shell.failure.map_or(Ok(code), Err)
}

struct Shell {
    desktop: Desktop,
    wake: Wake,
    view: Option<View>,
    failure: Option<anyhow::Error>,
    /// What came of finishing the session.
    finished: Option<Result<ExitCode>>,
}

impl ApplicationHandler for Shell {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.view.is_none() {
            match View::open(event_loop, &mut self.desktop.desk, self.wake.clone()) {
                Ok(view) => self.view = Some(view),
                Err(error) => self.failure = Some(error),
            }
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, (): ()) {
        // A hidden window may never be asked to draw, and the job's end must still be heard.
        self.desktop.desk.catch_up();
        if let Some(view) = &mut self.view {
            view.request_redraw();
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let Some(view) = &mut self.view
            && let Err(error) = view.handle(&event, &mut self.desktop)
        {
            self.failure = Some(error);
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(view), DeviceEvent::MouseMotion { delta }) = (&mut self.view, event) {
            view.mouse_moved(delta);
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.desktop.desk.ended || self.failure.is_some() || terminal::interrupted() {
            return event_loop.exit();
        }
        self.desktop.desk.emulation.look_for_a_hang(Instant::now());
        let poll = Instant::now() + IDLE_POLL;
        let due = self.view.as_mut().and_then(|view| view.idle(&self.desktop.desk));
        event_loop.set_control_flow(ControlFlow::WaitUntil(due.map_or(poll, |due| due.min(poll))));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // After Cmd+Q the loop never returns. The machine comes first, as the display may have gone.
        self.finished = Some(self.desktop.desk.finish());
        // The surface and the clipboard must go before the connection to the display does.
        if let Some(view) = self.view.take() {
            view.close(&mut self.desktop.desk);
        }
    }
}
