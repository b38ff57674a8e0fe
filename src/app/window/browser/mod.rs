//! The loop in a browser. It runs in a worker, so that no long task can freeze the tab.

mod input;
mod news;
mod screen;

use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::{Context, Result};
use egui::os::OperatingSystem;
use egui::{OutputCommand, PlatformOutput, Theme, ThemePreference};

use self::input::{Page, Report};
use self::news::{Drawn, News};
use self::screen::{REST, Screen};
use super::pacing::Pacer;
use crate::app::examples;
use crate::app::platform::{self, DialogAnswer, Dialogs, Instant, files, host};
use crate::app::ui::{App, Extent, FrameTime, Place};
use crate::app::workbench::{Document, Settings};

/// Once tasks have taken longer than this, the next wait until the pointer lets go.
const UNNOTICED: Duration = Duration::from_millis(30);

struct Program {
    app: App,
    context: egui::Context,
    page: Page,
    pacer: Pacer,
    dialogs: Dialogs,
    started: Instant,
    /// When egui wants its next frame.
    next_frame: Arc<Mutex<Option<Instant>>>,
    /// How long the latest tasks took.
    task_time: Duration,
    /// Whether a file was being read or written at the last turn.
    was_busy: bool,
    saved: Settings,
    told: Place,
    theme: ThemePreference,
}

pub fn run() -> ExitCode {
    platform::start_logging();
    platform::mount_the_shelf();
    wasm_bindgen_futures::spawn_local(async {
        if let Err(error) = serve().await {
            host::tell(&News::NoGraphics { cause: format!("{error:#}") });
        }
    });
    ExitCode::SUCCESS
}

async fn serve() -> Result<()> {
    let mut screen = Screen::open().await?;
    let mut program = Program::new()?;
    loop {
        program.listen(program.patience()).await?;
        if let Err(failure) = program.take_turn(&mut screen) {
            log::warn!("starting the graphics again: {failure:#}");
            while let Err(cause) = screen.restart().await {
                host::tell(&News::NoGraphics { cause: format!("{cause:#}") });
                program.listen(Some(REST)).await?;
            }
            program.context.request_repaint();
        }
    }
}

impl Program {
    fn new() -> Result<Self> {
        let saved = files::settings_path().as_deref().map(Settings::load).unwrap_or_default();
        let mut app = App::new(Document::example(examples::DEFAULT)?, None);
        app.settings = saved.clone();
        let (context, next_frame) = (super::new_context(&app), Arc::new(Mutex::new(None)));
        if !saved.own_theme {
            context.set_theme(ThemePreference::System);
        }
        context.options_mut(|options| options.zoom_with_keyboard = false);
        let wanted = next_frame.clone();
        context.set_request_repaint_callback(move |request| {
            if let Ok(mut wanted) = wanted.lock() {
                *wanted = wanted
                    .take()
                    .into_iter()
                    .chain(Instant::now().checked_add(request.delay))
                    .min();
            }
        });
        Ok(Self {
            theme: context.options(|options| options.theme_preference),
            app,
            context,
            page: Page::default(),
            pacer: Pacer::default(),
            dialogs: Dialogs::default(),
            started: Instant::now(),
            next_frame,
            task_time: Duration::ZERO,
            was_busy: false,
            saved,
            told: Place::default(),
        })
    }

    /// How long there is until the next frame, if one is wanted.
    fn patience(&self) -> Option<Duration> {
        let wanted = self.next_frame.lock().ok()?.take()?;
        Some(wanted.saturating_duration_since(Instant::now()))
    }

    async fn listen(&mut self, patience: Option<Duration>) -> Result<()> {
        let milliseconds = patience.map_or(f64::INFINITY, |it| 1000.0 * it.as_secs_f64());
        let json = host::next_events(milliseconds).await.as_string().unwrap_or_default();
        let reports: Vec<serde_json::Value> =
            serde_json::from_str(&json).context("the page is broken")?;
        for report in reports {
            match serde_json::from_value(report) {
                Ok(report) => self.take(report),
                Err(error) => log::warn!("a report from the page is passed over: {error}"),
            }
        }
        Ok(())
    }

    fn take(&mut self, report: Report) {
        match report {
            Report::Input(input) => self.page.take(&self.context, input),
            Report::Begun { place, system, is_embedded } => self.begin(place, &system, is_embedded),
            Report::Linked { fragment } => self.app.follow(&fragment),
            Report::Picked { mut paths } if paths.len() == 1 => {
                self.dialogs.answer(DialogAnswer::Chosen(paths.remove(0)))
            }
            Report::Picked { paths } | Report::Dropped { paths } => {
                self.dialogs.answer(DialogAnswer::Cancelled);
                self.app.take_files(&self.context, &paths);
            }
            Report::Trouble { text } => self.app.show_error(text),
            Report::LeftFullScreen => self.app.stop_presenting(),
            Report::Hidden => _ = self.app.keep_work_now(),
            Report::Surveyed => self.context.enable_accesskit(),
        }
    }

    fn begin(&mut self, place: Place, system: &str, is_embedded: bool) {
        self.context.set_os(OperatingSystem::from_user_agent(system));
        self.page.is_mac = self.context.os().is_mac();
        if is_embedded {
            self.app.extent = Extent::Embedded;
        } else {
            self.app.resume(self.saved.clone());
            self.app.use_platform(self.dialogs.clone(), true);
        }
        self.app.return_to(&self.context, place);
    }

    /// A frame, and then any tasks that it has started.
    fn take_turn(&mut self, screen: &mut Screen) -> Result<()> {
        self.redraw(screen)?;
        let is_held = self.context.input(|input| input.pointer.any_down());
        let was_busy = std::mem::replace(&mut self.was_busy, self.app.is_busy());
        if self.was_busy && !was_busy {
            // This frame stays up while the task runs, and shows only once the browser has had a turn.
            self.context.request_repaint();
        } else if platform::has_tasks() && !(is_held && self.task_time > UNNOTICED) {
            let started = Instant::now();
            platform::run_tasks();
            self.task_time = started.elapsed();
            self.redraw(screen)?;
        }
        self.note_theme();
        if self.app.settings != self.saved {
            let before = std::mem::replace(&mut self.saved, self.app.settings.clone());
            files::settings_path().iter().for_each(|path| self.saved.save(&before, path));
        }
        let place = self.app.place();
        if place != self.told && !self.app.is_on_its_way() {
            host::tell(&News::Placed { place: &place });
            self.told = place;
        }
        Ok(())
    }

    fn redraw(&mut self, screen: &mut Screen) -> Result<()> {
        screen.graphics.check()?;
        let (started, largest) = (Instant::now(), screen.graphics.gpu.largest_texture());
        let time = self.started.elapsed().as_secs_f64();
        let mut input = self.page.next_input(&self.context, time, largest);
        if self.pacer.pace(&mut input.events) {
            self.context.request_repaint();
        }
        let (frame, output) = self.app.frame(&self.context, input);
        let ui = started.elapsed();
        screen.present(&self.context, frame, self.page.pixels(largest))?;
        self.app.record_frame(FrameTime {
            ui,
            encode: started.elapsed() - ui,
            ..FrameTime::default()
        });
        self.tell_page(output, screen.api());
        Ok(())
    }

    fn tell_page(&mut self, output: PlatformOutput, api: &'static str) {
        let scale = self.page.points_per_pixel(&self.context);
        for command in &output.commands {
            if let OutputCommand::CopyText(text) = command {
                host::tell(&News::Copied { text });
            }
        }
        if let Some(tree) = &output.accesskit_update {
            host::tell(&News::Surveyed { controls: news::controls(tree, scale) });
            self.context.disable_accesskit();
        }
        let (has_unsaved_work, is_copy_behind) = self.app.work_at_stake();
        host::tell(&News::Drawn(Drawn {
            api,
            cursor: news::cursor(output.cursor_icon),
            field: output.ime.map(|ime| news::area(ime.rect, scale)),
            is_dark: self.context.theme() == Theme::Dark,
            is_presenting: self.app.is_presenting(),
            has_unsaved_work,
            is_copy_behind,
        }));
    }

    /// The browser's theme is followed until another is chosen, and again once that is undone.
    fn note_theme(&mut self) {
        let preference = self.context.options(|options| options.theme_preference);
        if preference != self.theme {
            let is_own = Some(self.context.theme()) != self.context.system_theme();
            self.theme = if is_own { preference } else { ThemePreference::System };
            self.context.set_theme(self.theme);
            self.app.settings.own_theme = is_own;
            self.app.settings.light = self.context.theme() == Theme::Light;
        }
    }
}
