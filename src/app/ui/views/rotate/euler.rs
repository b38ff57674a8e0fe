//! Euler angles in any convention, and how near they are to gimbal lock.

use egui::{ComboBox, Grid, Rect, RichText, Sense, Ui, WidgetInfo, vec2};

use crate::app::ui::Desk;
use crate::app::ui::angle_names::angle_names;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::viewport::gimbal::is_alarming;
use crate::app::ui::views::topic::Topic;
use crate::app::ui::widgets::{
    Formula, Section, angle_slider, angle_text, caption, fixed, warning,
};
use crate::app::workbench::Workbench;
use crate::rotation::{AngleUnit, EulerConvention, EulerFrame};

pub struct Euler;

impl Topic for Euler {
    fn section(&self) -> Section<'static> {
        Section { title: "Euler angles", formula: "one turn for each ring", sentence: "" }
    }

    fn summary(&mut self, ui: &mut Ui, desk: &Desk) {
        let (angles, unit) = (desk.bench.euler_angles(), desk.notation.unit);
        let line = angles.convention.axes().into_iter().enumerate().fold(
            Formula::new(&angles.convention.letters()),
            |line, (index, axis)| {
                line.colored(
                    &format!(" {}", angle_text(angles.degrees[index], unit)),
                    Palette::of(ui).axis(axis),
                )
            },
        );
        line.show(ui);
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (bench, unit, palette) = (&mut desk.bench, desk.notation.unit, Palette::of(ui));
        ui.horizontal(|ui| {
            convention_picker(ui, bench);
            product(bench, palette).show(ui).on_hover_text(
                "The matrix product that the angles stand for. \
                 A vector meets the rightmost turn first.",
            );
        });
        let (mut angles, names) = (bench.euler_angles(), angle_names(bench));
        let width = names.iter().map(|name| name.len()).max().unwrap_or(0);
        for (index, axis) in angles.convention.axes().into_iter().enumerate() {
            let (name, color) = (format!("angle {}", ['a', 'b', 'c'][index]), palette.axis(axis));
            let label = RichText::new(format!("{:width$} about {axis}", names[index])).color(color);
            let degrees = &mut angles.degrees[index];
            if angle_slider(ui, (label, &name), degrees, -180.0..=180.0, unit, Some(color)) {
                bench.set_rotation(angles);
            }
        }
        ui.horizontal(|ui| other_solution(ui, bench, unit));
        ui.horizontal(|ui| {
            let drive = ui.add_enabled(!angles.is_locked(), egui::Button::new("Drive into lock"));
            if drive
                .on_hover_text("Turn the middle angle until the outer and inner rings line up")
                .clicked()
            {
                bench.drive_into_lock();
            }
            lock_meter(ui, bench, unit);
        });
    }
}

/// Such as `Ry(yaw) Rx(pitch) Rz(roll)`, in the axes' colours.
fn product(bench: &Workbench, palette: &Palette) -> Formula {
    let (convention, names) = (bench.node().euler, angle_names(bench));
    convention.product_order().into_iter().fold(Formula::default(), |formula, index| {
        let axis = convention.axes()[index];
        formula.colored(&format!("R{}({}) ", axis.letter(), names[index]), palette.axis(axis))
    })
}

fn convention_picker(ui: &mut Ui, bench: &mut Workbench) {
    let name =
        |convention: EulerConvention| format!("{} {}", convention.frame(), convention.letters());
    let mut convention = bench.node().euler;
    let picker = ComboBox::from_id_salt("Euler order").width(104.0).selected_text(name(convention));
    let list = picker.show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (frame, meaning) in [
            (EulerFrame::Intrinsic, "Intrinsic: about the body's own, moving axes"),
            (EulerFrame::Extrinsic, "Extrinsic: about the parent's fixed axes"),
        ] {
            ui.label(meaning);
            Grid::new(meaning).show(ui, |ui| {
                for (kind, proper) in [("Tait–Bryan", false), ("proper Euler", true)] {
                    caption(ui, kind);
                    for option in EulerConvention::all()
                        .filter(|c| c.frame() == frame && c.is_proper() == proper)
                    {
                        ui.selectable_value(
                            &mut convention,
                            option,
                            RichText::new(option.letters()).font(mono()),
                        )
                        .accessible_name(name(option));
                    }
                    ui.end_row();
                }
            });
            ui.separator();
        }
        if ui
            .button("Keep the order, and use the other three angles")
            .accessible_name("other solution")
            .clicked()
        {
            bench.set_rotation(bench.euler_angles().twin());
        }
    });
    list.response.accessible_name("Euler order").on_hover_text("The order of the turns");
    if convention != bench.node().euler {
        bench.set_euler_convention(convention);
    }
}

/// The other triple for this rotation, or at lock what is left of the angles.
fn other_solution(ui: &mut Ui, bench: &Workbench, unit: AngleUnit) {
    let angles = bench.euler_angles();
    if !angles.is_locked() {
        let numbers = angles.twin().degrees.to_array().map(|degrees| angle_text(degrees, unit));
        let text = format!("the same as {}", numbers.join(" ").replace(" rad", ""));
        ui.label(RichText::new(text).font(mono()).weak()).on_hover_text(
            "Every rotation has two triples of angles. The list of orders switches to the other.",
        );
        return;
    }
    let ([outer, _, inner], [first, _, third]) = (angles.ring_axes(), angle_names(bench));
    let sign = outer.dot(inner).signum();
    let operator = if sign > 0.0 { '+' } else { '−' };
    let sum = angle_text(angles.degrees.x + sign * angles.degrees.z, unit);
    match is_alarming(bench) {
        true => warning(
            ui,
            format!("Gimbal lock: only {first} {operator} {third} = {} counts.", sum.trim()),
        ),
        false => caption(ui, "Two rings line up, which does no harm while nothing turns."),
    };
}

fn lock_meter(ui: &mut Ui, bench: &Workbench, unit: AngleUnit) {
    let (palette, angles) = (Palette::of(ui), bench.euler_angles());
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::hover());
    let volume = angles.distance_from_lock();
    let degrees = (angles.degrees.y - angles.nearest_lock().degrees.y).abs();
    let text = format!("{} from gimbal lock", angle_text(degrees, unit));
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Meter, true, &text));
    let calm = if bench.is_turning() { ((volume - 0.2) / 0.3).clamp(0.0, 1.0) as f32 } else { 1.0 };
    let painter = ui.painter();
    painter.rect_filled(rect, 4, palette.well);
    let filled =
        Rect::from_min_size(rect.min, vec2(rect.width() * degrees as f32 / 90.0, rect.height()));
    painter.with_clip_rect(filled).rect_filled(
        rect,
        4,
        palette.warning.lerp_to_gamma(palette.accent, calm).gamma_multiply(0.3),
    );
    let ink = if is_alarming(bench) { palette.warning } else { palette.text };
    painter.text(rect.center(), egui::Align2::CENTER_CENTER, text, mono(), ink);
    response.on_hover_ui(|ui| {
        let function = if angles.convention.is_proper() { "sin" } else { "cos" };
        ui.label(format!(
            "How far the middle angle is from lining two rings up. \
             The rings' axes span a volume of |{function} {}| = {}.",
            angle_names(bench)[1],
            fixed(volume, 3)
        ));
    });
}
