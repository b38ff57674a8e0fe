//! The winit loop.

mod graphics;
mod screen;
#[cfg(all(test, target_os = "linux"))]
mod tests;

use std::panic;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, anyhow};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::{Fullscreen, Window, WindowId};

pub use self::screen::Screen;
use super::pacing::Pacer;
use crate::app::platform::{Dialogs, Instant, files};
use crate::app::ui::{App, FrameTime};
use crate::app::workbench::Settings;

const NO_DISPLAY_REMEDY: &str = "Run it on a desktop, or draw the same screen to a file with: \
    poselab render --ui -o poselab.png";
const NO_LIBRARY_REMEDY: &str = "On Debian or Ubuntu: sudo apt-get install libxkbcommon-x11-0 \
    libxcursor1 libxi6 libx11-xcb1";

const SETTINGS_INTERVAL: Duration = Duration::from_millis(500);

/// Asks the loop for a frame at this instant, from any thread.
struct WakeAt(Instant);

struct Program {
    app: App,
    context: egui::Context,
    screen: Option<Screen>,
    pacer: Pacer,
    settings_path: Option<PathBuf>,
    /// The settings that the file has.
    saved: Settings,
    saved_at: Instant,
    next_frame: Option<Instant>,
    is_full_screen: bool,
    refused_to_close: bool,
    failure: Option<anyhow::Error>,
}

pub fn run(app: App) -> Result<()> {
    let event_loop = connect()?;
    let mut program = Program::new(app, &event_loop);
    event_loop.run_app(&mut program).map_err(|error| anyhow!("the display went away: {error}"))?;
    program.failure.map_or(Ok(()), Err)
}

/// winit takes no dropped files under Wayland.
fn accepts_drops(window: &Window) -> bool {
    !window
        .window_handle()
        .is_ok_and(|handle| matches!(handle.as_raw(), RawWindowHandle::Wayland(_)))
}

fn connect() -> Result<EventLoop<WakeAt>> {
    // winit panics when a system library is missing, and a user should get advice instead.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| ()));
    let outcome = panic::catch_unwind(|| {
        let mut builder = EventLoop::with_user_event();
        // The default menu takes Cmd+Q, and quits without asking about unsaved work.
        #[cfg(target_os = "macos")]
        winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(&mut builder, false);
        builder.build()
    });
    panic::set_hook(usual_hook);
    match outcome {
        Ok(Ok(event_loop)) => Ok(event_loop),
        Ok(Err(error)) => {
            // winit puts its own source file and line before the cause.
            let text = error.to_string();
            let cause = text
                .split_once(".rs:")
                .and_then(|(_, rest)| rest.split_once(": "))
                .map_or(&*text, |split| split.1);
            let remedy =
                if cause.contains("librar") { NO_LIBRARY_REMEDY } else { NO_DISPLAY_REMEDY };
            Err(anyhow!("no display can be opened ({}).\n{remedy}", cause.trim_end_matches('.')))
        }
        Err(payload) => {
            let cause = payload
                .downcast_ref::<String>()
                .map_or("a system library is missing", String::as_str);
            Err(anyhow!("no window can be opened: {cause}\n{NO_LIBRARY_REMEDY}"))
        }
    }
}

impl Program {
    fn new(mut app: App, event_loop: &EventLoop<WakeAt>) -> Self {
        let settings_path = files::settings_path();
        let settings = settings_path.as_deref().map(Settings::load).unwrap_or_default();
        app.resume(settings.clone());
        let context = super::new_context(&app);
        let proxy = event_loop.create_proxy();
        context.set_request_repaint_callback(move |request| {
            if let Some(instant) = Instant::now().checked_add(request.delay) {
                // The loop may have ended already.
                let _ = proxy.send_event(WakeAt(instant));
            }
        });
        Self {
            saved: settings,
            saved_at: Instant::now(),
            settings_path,
            app,
            context,
            screen: None,
            pacer: Pacer::default(),
            next_frame: None,
            is_full_screen: false,
            refused_to_close: false,
            failure: None,
        }
    }

    fn redraw(&mut self) {
        let Some(screen) = &mut self.screen else { return };
        // A frame of egui's must not be run and then dropped: its font texture would be lost.
        let started = Instant::now();
        let Some(target) = screen.acquire() else {
            self.next_frame =
                screen.is_visible().then(|| Instant::now() + Duration::from_millis(100));
            return;
        };
        let acquired = started.elapsed();
        if !self.is_full_screen {
            self.app.settings.size =
                screen.window.inner_size().to_logical::<f32>(screen.window.scale_factor()).into();
        }
        let mut input = screen.input.take_egui_input(&screen.window);
        if self.pacer.pace(&mut input.events) {
            screen.window.request_redraw();
        }
        let (frame, output) = self.app.frame(&self.context, input);
        screen.input.handle_platform_output(&screen.window, output);
        if self.is_full_screen != self.app.is_presenting() {
            self.is_full_screen = self.app.is_presenting();
            screen
                .window
                .set_fullscreen(self.is_full_screen.then_some(Fullscreen::Borderless(None)));
        }
        log::trace!("frame {}", self.context.cumulative_frame_nr());
        let ui = started.elapsed() - acquired;
        let Some(encode) = screen.present(frame, target) else { return };
        self.app.record_frame(FrameTime {
            ui,
            encode,
            present: started.elapsed() - ui - encode,
            ..FrameTime::default()
        });
    }

    fn save_settings(&mut self) {
        if let Some(path) = self.settings_path.as_ref().filter(|_| self.app.settings != self.saved)
        {
            self.app.settings.save(&self.saved, path);
            self.saved = self.app.settings.clone();
            self.saved_at = Instant::now();
        }
    }
}

impl ApplicationHandler<WakeAt> for Program {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_some() {
            return;
        }
        match Screen::open(event_loop, &self.context, self.app.settings.size) {
            Ok(screen) => {
                self.app
                    .use_platform(Dialogs(screen.window.clone()), accepts_drops(&screen.window));
                self.screen = Some(screen);
            }
            Err(failure) => {
                self.failure = Some(failure);
                event_loop.exit();
            }
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, WakeAt(instant): WakeAt) {
        self.next_frame = Some(self.next_frame.map_or(instant, |next| next.min(instant)));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else { return };
        match event {
            // Passing this one on to egui would ask for the next frame, for ever.
            WindowEvent::RedrawRequested => self.redraw(),
            // No question can be shown, so the work is left for the next start to offer.
            WindowEvent::CloseRequested if screen.is_blind() => {
                if self.app.keep_work_now() || std::mem::replace(&mut self.refused_to_close, true) {
                    event_loop.exit();
                } else {
                    log::warn!("no copy of the unsaved work can be kept; close again to lose it");
                }
            }
            WindowEvent::CloseRequested => {
                self.app.ask_to_quit();
                screen.window.set_minimized(false);
                screen.window.request_redraw();
            }
            event => screen.handle(&event),
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.app.has_quit() {
            event_loop.exit();
        }
        // They are saved as they change, so that a kill loses none, but not in every frame of a resize.
        let save_at = self.saved_at + SETTINGS_INTERVAL;
        if Instant::now() >= save_at {
            self.save_settings();
        } else if self.app.settings != self.saved {
            self.user_event(event_loop, WakeAt(save_at));
        }
        if let Some(screen) = &self.screen
            && self.next_frame.take_if(|instant| *instant <= Instant::now()).is_some()
        {
            screen.window.request_redraw();
        }
        event_loop
            .set_control_flow(self.next_frame.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.save_settings();
        // macOS ends a program from its Dock, or at log-out, without asking it.
        self.app.keep_work_now();
        // The surface has to go before the display does.
        self.screen = None;
    }
}
