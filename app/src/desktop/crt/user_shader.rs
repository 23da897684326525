//! The user's own last pass, which is compiled again whenever its file is saved.

use std::path::{Path, PathBuf};
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{self, Poll, Waker};

use anyhow::{Context, Result, anyhow, bail, ensure};
#[cfg(not(target_family = "wasm"))]
use notify::{RecursiveMode, Watcher};
use wgpu::naga;

use super::pass::{Passes, whole_last_pass};
use crate::formats::text;
use crate::host::files;

const LARGEST_FILE: u64 = 1 << 20;

type Wake = Arc<dyn Fn() + Send + Sync>;

#[derive(Default)]
pub(super) struct UserShader {
    path: Option<PathBuf>,
    /// Watches until it is dropped.
    watcher: Option<Box<dyn Send>>,
    changed: Arc<AtomicBool>,
    wake: Option<Wake>,
    /// The last text that compiled.
    pipeline: Option<wgpu::RenderPipeline>,
    error: Option<String>,
}

impl UserShader {
    pub(super) fn on_saved(&mut self, wake: Wake) {
        self.wake = Some(wake);
        // Any watcher holds the old callback, so the next `follow` must start another.
        self.path = None;
    }

    pub(super) fn pipeline(&self) -> Option<&wgpu::RenderPipeline> {
        self.pipeline.as_ref()
    }

    pub(super) fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// Brings the pipeline up to date with the file at `path`.
    pub(super) fn follow(&mut self, path: Option<&Path>, passes: &Passes) {
        let Some(path) = path else {
            (self.path, self.watcher, self.pipeline, self.error) = (None, None, None, None);
            return;
        };
        let mut watching = Ok(());
        if self.path.as_deref() != Some(path) {
            self.path = Some(path.to_owned());
            watching = self.watch(path);
        } else if !self.changed.swap(false, Ordering::Relaxed) {
            return;
        }
        let compiled = compile(path, passes).map(|pipeline| self.pipeline = Some(pipeline));
        self.error = compiled.and(watching).err().map(|error| format!("{error:#}"));
    }

    /// Nothing else can change a browser's file.
    #[cfg(target_family = "wasm")]
    fn watch(&mut self, _: &Path) -> Result<()> {
        Ok(())
    }

    /// Watches the file's folder, because many editors save by putting a new file in its place.
    #[cfg(not(target_family = "wasm"))]
    fn watch(&mut self, path: &Path) -> Result<()> {
        self.watcher = None;
        let file = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let name = file.file_name().map(ToOwned::to_owned);
        let (changed, wake) = (self.changed.clone(), self.wake.clone());
        let notice = move |event: notify::Result<notify::Event>| {
            let Ok(event) = event else { return };
            let named = event.paths.iter().any(|path| path.file_name() == name.as_deref());
            if named && !event.kind.is_access() {
                changed.store(true, Ordering::Relaxed);
                if let Some(wake) = &wake {
                    wake();
                }
            }
        };
        let watcher = notify::recommended_watcher(notice).and_then(|mut watcher| {
            watcher.watch(file.parent().unwrap_or(&file), RecursiveMode::NonRecursive)?;
            Ok(watcher)
        });
        self.watcher =
            Some(Box::new(watcher.with_context(|| format!("cannot watch {}", path.display()))?));
        Ok(())
    }
}

fn compile(path: &Path, passes: &Passes) -> Result<wgpu::RenderPipeline> {
    let text = text::decode(&files::read(path, LARGEST_FILE)?);
    check(&text, &path.display().to_string())?;
    // Good WGSL can still ask for a binding or a feature that the device does not give it.
    let filters = [wgpu::ErrorFilter::Internal, wgpu::ErrorFilter::Validation];
    let [outer, inner] = filters.map(|filter| passes.device.push_error_scope(filter));
    let pipeline = passes.compile_last(&text);
    let errors = [inner, outer].map(|scope| {
        // Only WebGPU answers later, and a page cannot wait.
        match pin!(scope.pop()).poll(&mut task::Context::from_waker(Waker::noop())) {
            Poll::Ready(error) => error,
            Poll::Pending => None,
        }
    });
    if let Some(error) = errors.into_iter().flatten().next() {
        bail!("{}: {error}", path.display());
    }
    Ok(pipeline)
}

/// Finds mistakes before wgpu does, whose messages would not name the file.
fn check(text: &str, name: &str) -> Result<()> {
    // Otherwise the complaint would be about a line of ours that calls it.
    let has_shade = text.split("fn").skip(1).any(|rest| rest.trim_start().starts_with("shade"));
    ensure!(has_shade, "{name} must define `fn shade(pixel: vec2f) -> vec3f`");
    let source = whole_last_pass(text);
    let module = naga::front::wgsl::parse_str(&source)
        .map_err(|error| anyhow!(error.emit_to_string_with_path(&source, name)))?;
    naga::valid::Validator::new(
        naga::valid::ValidationFlags::all(),
        naga::valid::Capabilities::all(),
    )
    .validate(&module)
    .map_err(|error| anyhow!(error.emit_to_string_with_path(&source, name)))?;
    Ok(())
}
