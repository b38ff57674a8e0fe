//! One object in two programs' axes: the same picture twice, with each one's triads and numbers.

use egui::{ComboBox, Rect, RichText, TextEdit, Ui};
use glam::{DQuat, DVec3};

use super::conversion;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, bold, mono};
use crate::app::ui::viewport::{Stage, cells, gizmos, model, posing};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{
    CodeBox, Field, Section, caption, error_text, quaternion_fields, row_label, vector_row,
};
use crate::rotation::quaternion::try_normalize;
use crate::rotation::{Axes, AxesChange, Axis, EulerConvention, Representation, Triad};
use crate::scene::Up;

/// A program whose axes are known.
#[derive(Clone, Copy)]
struct System {
    title: &'static str,
    /// As on the command line.
    spelling: &'static str,
    usual_angles: Representation,
}

const AEROSPACE: Representation = Representation::Euler(EulerConvention::AEROSPACE);
const YAW_PITCH_ROLL: Representation = Representation::Euler(EulerConvention::YAW_PITCH_ROLL);

/// Scene files hold places in this list.
const SYSTEMS: [System; 10] = [
    System { title: "Unity", spelling: "unity", usual_angles: Representation::EulerUnity },
    System { title: "Unreal", spelling: "unreal", usual_angles: Representation::EulerUnreal },
    System { title: "Godot", spelling: "godot", usual_angles: Representation::EulerGodot },
    System { title: "Blender", spelling: "rfu", usual_angles: AEROSPACE },
    System { title: "OpenGL", spelling: "opengl", usual_angles: YAW_PITCH_ROLL },
    System { title: "glTF", spelling: "gltf", usual_angles: YAW_PITCH_ROLL },
    System { title: "ROS", spelling: "ros", usual_angles: AEROSPACE },
    System { title: "ROS on a map", spelling: "enu/flu", usual_angles: AEROSPACE },
    System { title: "OpenCV", spelling: "opencv", usual_angles: YAW_PITCH_ROLL },
    System { title: "PX4", spelling: "px4", usual_angles: AEROSPACE },
];

/// One of the two systems.
struct Side {
    /// The last that the text named.
    axes: Axes,
    text: String,
}

pub struct TwoAxes {
    sides: [Side; 2],
    code: CodeBox,
}

impl Default for TwoAxes {
    fn default() -> Self {
        Self { sides: [Side::new("unity"), Side::new("ros")], code: CodeBox::default() }
    }
}

/// The axes that the picture gives the scene's own numbers, with a body facing as a log's does.
fn scene_axes(desk: &Desk) -> Axes {
    Axes::spelled(match desk.bench.scene().presentation.up {
        Up::Y => "rub",
        Up::Z => "flu",
        Up::NegativeZ => "frd",
        Up::NegativeY => "rdf",
    })
}

impl Side {
    fn new(spelling: &str) -> Self {
        Self { axes: Axes::spelled(spelling), text: spelling.to_owned() }
    }

    /// Its place among the systems, if it is one of them.
    fn system(&self) -> Option<usize> {
        let spelling = self.axes.to_string();
        SYSTEMS.iter().position(|system| Axes::spelled(system.spelling).to_string() == spelling)
    }

    fn title(&self) -> String {
        self.system()
            .map_or_else(|| self.axes.to_string(), |system| SYSTEMS[system].title.to_owned())
    }

    fn change_from_scene(&self, desk: &Desk) -> AxesChange {
        AxesChange { from: scene_axes(desk), to: self.axes }
    }

    fn picker(&mut self, ui: &mut Ui, name: &str) {
        ui.horizontal(|ui| {
            ui.scope(|ui| {
                ui.set_width(40.0);
                ui.label(RichText::new(name).font(bold(13.0)));
            });
            let picker = ComboBox::from_id_salt(name).width(130.0).height(400.0).selected_text(self.title());
            let list = picker.show_ui(ui, |ui| {
                for (index, System { title, spelling, .. }) in SYSTEMS.into_iter().enumerate() {
                    if ui.selectable_label(self.system() == Some(index), title).clicked() {
                        *self = Self::new(spelling);
                    }
                }
            });
            list.response.accessible_name(format!("{name} system"));
            ui.add(TextEdit::singleline(&mut self.text).font(mono()).desired_width(80.0))
                .on_hover_text("Or where X, Y and Z point: r or l, u or d, f or b. A body's own axes follow a slash, as in enu/flu.")
                .accessible_name(format!("{name} axes"));
        });
        match self.text.parse() {
            Ok(axes) => self.axes = axes,
            Err(error) => error_text(ui, &error.to_string()),
        }
    }

    /// The pose in this system's numbers, any of which can be typed over.
    fn numbers(&self, ui: &mut Ui, desk: &mut Desk, name: &str) {
        let there = self.change_from_scene(desk);
        let back = AxesChange { from: there.to, to: there.from };
        let rotation = there.rotation(desk.bench.rotation());
        let mut position = there.position(desk.bench.placed().state.pose.translation);
        if vector_row(ui, "position", &format!("{name} position"), &mut position, Field::PLAIN) {
            desk.bench.set_translation(back.position(position));
        }
        let mut parts = desk.notation.components(rotation);
        let is_typed = quaternion_fields(ui, name, desk.notation.order(), &mut parts);
        let typed = desk.notation.quaternion().read(&parts, desk.notation.unit).ok();
        let typed = typed.filter(|_| is_typed).and_then(|it| try_normalize(it.orientation.quat()));
        if let Some(typed) = self.angles(ui, desk, name, rotation).or(typed) {
            desk.bench.set_rotation(back.rotation(typed));
        }
    }

    /// Gives the rotation that was typed.
    fn angles(&self, ui: &mut Ui, desk: &Desk, name: &str, rotation: DQuat) -> Option<DQuat> {
        let form = self.system().map_or(AEROSPACE, |at| SYSTEMS[at].usual_angles);
        let unit = desk.notation.unit;
        let axes =
            form.listing().map(|(place, _)| form.convention().unwrap_or_default().axes()[place]);
        let mut angles = form.write(rotation, unit);
        let row = ui.horizontal(|ui| {
            row_label(ui, "angles");
            let mut changed = false;
            for (angle, axis) in angles.iter_mut().zip(axes) {
                let field = Field::angle(unit).colored(Palette::of(ui).axis(axis));
                changed |=
                    field.show(ui, &format!("{name} angle {}", axis.letter()), angle).changed();
            }
            changed
        });
        let listed = match form {
            Representation::EulerUnreal => "pitch, yaw, roll".to_owned(),
            _ => format!("about {}, {}, {}", axes[0], axes[1], axes[2]),
        };
        caption(ui, format!("The angles are {listed}: {form}."));
        Some(form.read(&angles, unit).ok().filter(|_| row.inner)?.orientation.quat())
    }

    fn draw(&self, stage: &mut Stage, desk: &Desk) {
        let (pivot, change) = (desk.pivot(), self.change_from_scene(desk));
        let [world, body] = self.axes.triads();
        let hand = if self.axes.is_right_handed() { "right" } else { "left" };
        let own =
            if body == world { String::new() } else { format!("\nits own: {}", directions(body)) };
        stage.title(
            &format!("{}, {hand}-handed", self.title()),
            &(directions(world) + &own),
            stage.palette.weak,
        );
        for axis in Axis::ALL {
            let color = stage.palette.axis(axis);
            let faint = color.lerp_to_gamma(stage.palette.backdrop[0], 0.25);
            let tip = pivot.point(change.world().row(axis.index()) * 1.6);
            stage.list.overlay.dashed_line(pivot.center, tip, 12, 1.6, faint);
            stage.label_beyond(pivot.center, tip, &format!("world {axis}"), faint);
            let own = desk.bench.rotation() * change.body().row(axis.index());
            gizmos::axis_line(stage, pivot.center, pivot.point(own * 1.25), axis);
        }
    }

    /// A scene file holds the place of each triad among the 48, and of the system or else −1.
    fn options(&mut self, options: &mut Options<'_>, name: &'static str) {
        let place = |triad: Triad| Triad::all().position(|it| it == triad).unwrap_or(0) as f64;
        let [world, body] = self.axes.triads().map(place);
        let mut numbers = [world, body, self.system().map_or(-1.0, |at| at as f64)];
        let before = numbers;
        options.numbers(name, &mut numbers, -1.0..=47.0);
        let [world, body, system] = numbers;
        let triad = |place: f64| Triad::all().nth(place as usize);
        let axes = triad(world).zip(triad(body)).and_then(|(world, body)| Axes::new(world, body));
        if let Some(axes) = axes.filter(|_| numbers != before) {
            let system = SYSTEMS
                .get(system as usize)
                .filter(|it| system >= 0.0 && Axes::spelled(it.spelling) == axes);
            *self =
                Self::new(&system.map_or_else(|| axes.to_string(), |it| it.spelling.to_owned()));
        }
    }
}

/// As in `X right, Y up, Z forward`.
fn directions(triad: Triad) -> String {
    let word = |direction: DVec3| {
        let along = direction.abs().max_position();
        [["left", "right"], ["down", "up"], ["forward", "back"]][along]
            [usize::from(direction[along] > 0.0)]
    };
    Axis::ALL.map(|axis| format!("{axis} {}", word(triad.matrix().col(axis.index())))).join(", ")
}

impl Topic for TwoAxes {
    fn section(&self) -> Section<'static> {
        Section {
            title: "Two sets of axes",
            formula: "R′ = Cw R Cbᵀ",
            sentence: "The same pose in two programs. Type one's numbers, and read the other's.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        for (side, name) in self.sides.iter_mut().zip(["From", "To"]) {
            side.picker(ui, name);
            side.numbers(ui, desk, name);
            ui.add_space(4.0);
        }
        let [from, to] = &self.sides;
        let code = conversion::assignments(AxesChange { from: from.axes, to: to.axes });
        let what = format!("p and q are {}'s; p2 and q2, {}'s.", from.title(), to.title());
        self.code.show(ui, "Copy the conversion", &code, |_| {});
        caption(ui, what);
    }

    fn room(&self) -> Room {
        Room::Whole
    }

    fn options(&mut self, options: &mut Options<'_>) {
        self.sides[0].options(options, "from-axes");
        self.sides[1].options(options, "to-axes");
    }

    fn fill_viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        for ((side, name), cell) in
            self.sides.iter().zip(["from axes", "to axes"]).zip(cells(rect, 2))
        {
            let pivot = desk.pivot();
            // The title needs room above the upright axis.
            let center =
                pivot.center + desk.viewpoint.orbit.upright * DVec3::Y * 0.7 * pivot.radius;
            let mut stage = Stage::around(ui, desk, cell, name, center, 2.2 * pivot.radius);
            posing::offer(&mut stage, desk);
            model::solid(&mut stage, desk, desk.bench.world_matrix_with(desk.bench.rotation()));
            side.draw(&mut stage, desk);
            stage.close(desk);
        }
    }
}
