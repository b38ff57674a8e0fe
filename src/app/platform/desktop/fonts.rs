use std::sync::Arc;

use egui::FontData;

/// One of our own, by the name that the theme has for it.
pub fn typeface(name: &str) -> FontData {
    FontData::from_static(match name {
        "mono" => dejavu::sans_mono::regular(),
        "bold" => dejavu::sans_condensed::bold(),
        "serif" => dejavu::serif_condensed::regular(),
        "italic" => dejavu::serif_condensed::italic(),
        _ => dejavu::sans_condensed::regular(),
    })
}

/// The system's fonts, for names in scripts that our own lack.
pub fn use_system_fonts(context: &egui::Context) {
    context.add_font_provider(Arc::new(egui_system_font_provider::SystemFontProvider::new()));
}
