//! The loop that hands input to the application and shows its frames: in a window, or on a page.
//! Either sleeps until there is input, or until egui asks for another frame.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod pacing;

#[cfg(target_family = "wasm")]
pub use self::browser::run;
#[cfg(not(target_family = "wasm"))]
pub use self::desktop::{Screen, run};
use crate::app::ui::{self, App};

/// As the application's settings have it.
fn new_context(app: &App) -> egui::Context {
    let context = egui::Context::default();
    ui::prepare(&context);
    context.set_theme(egui::Theme::from_dark_mode(!app.settings.light));
    context.set_zoom_factor(app.settings.zoom);
    // A click takes two frames, and a software adapter may need long for them.
    context.options_mut(|options| options.input_options.max_click_duration = 3.0);
    context
}
