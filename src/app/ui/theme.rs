//! Fonts, spacing and colours. A colour means the same thing wherever it appears.

use std::sync::Arc;

use egui::{Color32, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Theme, vec2};

use crate::animation::{RotationMode, VectorMode};
use crate::app::lesson::markup::COLORS;
use crate::app::platform;
use crate::rotation::Axis;

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub struct Palette {
    pub panel: Color32,
    /// Behind fields and plots.
    pub well: Color32,
    pub control: Color32,
    pub outline: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// X, Y and Z.
    pub axes: [Color32; 3],
    /// For two results that are set against each other.
    pub ghosts: [Color32; 2],
    pub backdrop: [Color32; 2],
    pub grid: Color32,
    pub shadow: Color32,
    /// One for each of [`RotationMode::ALL`]. The classic four have Okabe and Ito's hues, which
    /// the colour-blind can tell apart. None is amber, which means a warning.
    modes: [Color32; 10],
}

pub const DARK: Palette = Palette {
    panel: rgb(0x1b1f27),
    well: rgb(0x12151b),
    control: rgb(0x2b313d),
    outline: rgb(0x363d4b),
    text: rgb(0xdde2ea),
    weak: rgb(0x97a1b2),
    accent: rgb(0x7db8ff),
    warning: rgb(0xffc94d),
    error: rgb(0xff8278),
    axes: [rgb(0xf56565), rgb(0x62cf6e), rgb(0x5c9dff)],
    ghosts: [rgb(0xe58cf0), rgb(0x3fd6c8)],
    backdrop: [rgb(0x20262f), rgb(0x39424f)],
    grid: Color32::from_rgba_premultiplied(30, 33, 38, 40),
    shadow: Color32::from_black_alpha(110),
    modes: [
        rgb(0xbbbbbb),
        rgb(0xe08fbb),
        rgb(0xf4743b),
        rgb(0x22c398),
        rgb(0x56b4e9),
        rgb(0x7fe3d8),
        rgb(0xcfa98f),
        rgb(0xa99bf7),
        rgb(0xbbcc33),
        rgb(0x99ddff),
    ],
};

const LIGHT: Palette = Palette {
    panel: rgb(0xf6f7f9),
    well: rgb(0xffffff),
    control: rgb(0xe3e7ed),
    outline: rgb(0xc8ced8),
    text: rgb(0x1d232d),
    weak: rgb(0x596475),
    accent: rgb(0x1463c7),
    warning: rgb(0xa96400),
    error: rgb(0xc22d22),
    axes: [rgb(0xd0302f), rgb(0x1c8a35), rgb(0x2165d6)],
    ghosts: [rgb(0xa531b5), rgb(0x00857a)],
    backdrop: [rgb(0xe8edf4), rgb(0xc3ccd8)],
    grid: Color32::from_rgba_premultiplied(8, 11, 17, 48),
    shadow: Color32::from_black_alpha(70),
    modes: [
        rgb(0x666666),
        rgb(0xb5478a),
        rgb(0xc94f00),
        rgb(0x008561),
        rgb(0x0072b2),
        rgb(0x0f6b62),
        rgb(0x7d5640),
        rgb(0x5b47c2),
        rgb(0x4d7a14),
        rgb(0x1b8a9c),
    ],
};

impl Palette {
    pub fn of(context: &egui::Context) -> &'static Self {
        if context.theme() == Theme::Dark { &DARK } else { &LIGHT }
    }

    pub fn axis(&self, axis: Axis) -> Color32 {
        self.axes[axis.index()]
    }

    /// A mode that rotations have too keeps its colour. The others borrow one.
    pub fn vector_mode(&self, mode: VectorMode) -> Color32 {
        self.mode(match mode {
            VectorMode::Linear => RotationMode::Slerp,
            VectorMode::FiniteDifference => RotationMode::Euler,
            VectorMode::Cardinal(_) => RotationMode::Nlerp,
            _ => mode.name().parse().unwrap_or_default(),
        })
    }

    /// By the name that a lesson has for it.
    pub fn named(&self, name: &str) -> Option<Color32> {
        let ([x, y, z], [violet, teal]) = (self.axes, self.ghosts);
        let colors = [x, y, z, violet, teal, self.accent, self.warning, self.weak, self.text];
        (COLORS.iter().position(|known| *known == name).map(|index| colors[index]))
            .or_else(|| name.parse().ok().map(|mode| self.mode(mode)))
            .or_else(|| name.parse().ok().map(|mode| self.vector_mode(mode)))
    }

    pub fn mode(&self, mode: RotationMode) -> Color32 {
        let index = RotationMode::ALL.iter().position(|known| known.name() == mode.name());
        self.modes[index.unwrap_or(0) % self.modes.len()]
    }
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

/// For formulas.
pub fn serif(size: f32, is_italic: bool) -> FontId {
    FontId::new(size, FontFamily::Name(if is_italic { "italic" } else { "serif" }.into()))
}

pub fn mono() -> FontId {
    FontId::monospace(12.5)
}

/// Installs the fonts and both themes. It has to be called before a context's first frame.
pub fn prepare(context: &egui::Context) {
    context.set_fonts(fonts());
    platform::use_system_fonts(context);
    // Otherwise a field would keep the keyboard through a drag of the trackball, and swallow K.
    context.options_mut(|options| {
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses
    });
    for (theme, palette) in [(Theme::Dark, &DARK), (Theme::Light, &LIGHT)] {
        context.style_mut_of(theme, |style| restyle(style, palette));
    }
}

/// DejaVu has the superscripts, arrows and Greek that formulas need, which egui's own fonts lack.
fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let faces = [
        (FontFamily::Proportional, "sans"),
        (FontFamily::Monospace, "mono"),
        (bold(1.0).family, "bold"),
        (serif(1.0, false).family, "serif"),
        (serif(1.0, true).family, "italic"),
    ];
    for (family, name) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(platform::typeface(name)));
        let fallbacks = fonts.families.entry(family).or_default();
        fallbacks.insert(0, name.to_owned());
        if name != "sans" {
            fallbacks.insert(1, "sans".to_owned());
        }
    }
    fonts
}

fn restyle(style: &mut egui::Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(12.0)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Heading, bold(15.0)),
        (TextStyle::Monospace, mono()),
    ]
    .into();
    style.drag_value_text_style = TextStyle::Monospace;
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(7.0, 2.0);
    style.spacing.interact_size = vec2(24.0, 20.0);
    style.spacing.slider_rail_height = 4.0;
    style.spacing.window_margin = 12.into();
    style.spacing.tooltip_width = 340.0;
    style.spacing.combo_height = 420.0;
    style.spacing.scroll = egui::style::ScrollStyle {
        foreground_color: true,
        dormant_handle_opacity: 0.35,
        floating_width: 4.0,
        ..egui::style::ScrollStyle::thin()
    };

    let visuals = &mut style.visuals;
    // Each frame starts from the panels' colour, so they need no paint of their own.
    (visuals.panel_fill, visuals.window_fill) = (Color32::TRANSPARENT, palette.panel);
    (visuals.extreme_bg_color, visuals.faint_bg_color) =
        (palette.well, palette.control.gamma_multiply(0.4));
    (visuals.warn_fg_color, visuals.error_fg_color) = (palette.warning, palette.error);
    visuals.window_stroke = Stroke::new(1.0, palette.outline);
    visuals.weak_text_color = Some(palette.weak);
    visuals.selection.bg_fill = palette.panel.lerp_to_gamma(palette.accent, 0.3);
    visuals.selection.stroke = Stroke::new(1.0, palette.text);
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.outline);
    let states = [
        (&mut widgets.noninteractive, 0.0),
        (&mut widgets.inactive, 0.0),
        (&mut widgets.hovered, 0.1),
        (&mut widgets.open, 0.1),
        (&mut widgets.active, 0.18),
    ];
    for (state, emphasis) in states {
        state.bg_fill = palette.control.lerp_to_gamma(palette.text, emphasis + 0.04);
        state.weak_bg_fill = palette.control.lerp_to_gamma(palette.text, emphasis);
        state.fg_stroke.color = palette.text;
        state.corner_radius = 4.into();
        state.expansion = 0.0;
    }
}
