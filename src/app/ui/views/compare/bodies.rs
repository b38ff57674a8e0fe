//! Two bodies on one clock, in the reference's world.

use std::sync::Arc;

use egui::{Color32, Rect, Ui};
use glam::{DMat4, DVec3, FloatExt};

use super::paths::{self, Path};
use super::sides::ROLES;
use crate::app::render::Sketch;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::{Framer, Ground, Stage, marks, model};
use crate::app::ui::widgets::{caption, choose};
use crate::app::workbench::comparison::{Bodies, Comparer, Laid, error_in_words};
use crate::app::workbench::{Cache, Same};
use crate::compare::{Alignment, Correction, Rigid, Trajectory};
use crate::scene::{Bounds, Mesh, MeshSource, Scene, Up};

/// How long the estimate takes to come to its new place, in seconds.
const GLIDE: f64 = 0.7;
/// A body's reach, as a share of the radius that is in sight.
const BODY_SHARE: f64 = 0.17;

/// What the estimate's path is coloured by.
#[derive(Clone, Copy, Default, PartialEq)]
enum Heat {
    #[default]
    Position,
    Rotation,
}

/// All that is drawn for one laying of the estimate.
struct Drawing {
    correction: Correction,
    paths: [Path; 2],
    sketches: [Arc<Sketch>; 2],
    bounds: Bounds,
    ground: Ground,
}

/// The estimate as it was drawn last.
struct Latest {
    revision: u64,
    correction: Correction,
    path: Path,
}

/// One of the two bodies at the playhead.
#[derive(Clone, Copy)]
struct Stance {
    pose: Rigid,
    /// Whether its motion has a pose then. If not, this is the one before, or else its first.
    is_known: bool,
}

/// Where the estimate is coming from.
struct Glide {
    correction: Correction,
    path: Path,
    since: f64,
}

#[derive(Default)]
pub struct BodiesPicture {
    heat: Heat,
    framer: Framer,
    body: Cache<u64, Arc<Mesh>>,
    drawing: Cache<(Same<Laid>, Heat, Color32), Drawing>,
    latest: Option<Latest>,
    glide: Option<Glide>,
}

impl BodiesPicture {
    pub fn switches(&mut self, ui: &mut Ui, bodies: &Bodies) {
        if bodies.has_positions() && bodies.has_rotations() {
            ui.horizontal(|ui| {
                caption(ui, "colour the path by");
                choose(
                    ui,
                    &mut self.heat,
                    &[(Heat::Position, "position"), (Heat::Rotation, "rotation")],
                );
            });
        }
    }

    pub fn options(&mut self, options: &mut Options<'_>) {
        options.choice(
            &mut self.heat,
            &[(Heat::Position, "position-colors"), (Heat::Rotation, "rotation-colors")],
        );
    }

    pub fn draw(
        &mut self,
        ui: &Ui,
        desk: &mut Desk,
        rect: Rect,
        bodies: &Bodies,
        laid: &Arc<Laid>,
    ) {
        let (palette, revision, scene) =
            (Palette::of(ui), desk.bench.revision(), desk.bench.scene());
        let heat = match (bodies.has_positions(), bodies.has_rotations()) {
            (true, true) => self.heat,
            (true, false) => Heat::Position,
            (false, _) => Heat::Rotation,
        };
        let body = self.body.get(revision, || body(scene)).clone();
        let drawing = self.drawing.get_mut((Same(laid.clone()), heat, palette.text), || {
            Drawing::new(bodies, laid, heat, (body.forward(), scene.presentation.up), palette)
        });
        let now = ui.input(|input| input.time);
        let correction = drawing.correction;
        if self
            .latest
            .as_ref()
            .is_none_or(|it| it.revision != revision || it.correction != correction)
        {
            let path = drawing.paths[1].clone();
            let before = self.latest.replace(Latest { revision, correction, path });
            self.glide = before
                .filter(|it| it.revision == revision)
                .map(|Latest { correction, path, .. }| Glide { correction, path, since: now });
        }
        self.glide.take_if(|glide| now - glide.since >= GLIDE);
        let glide =
            self.glide.as_ref().map(|glide| (glide, (now - glide.since).smoothstep(0.0, GLIDE)));

        let ball = (
            drawing.bounds.center(),
            Some(drawing.bounds.radius()).filter(|it| it.is_normal()).unwrap_or(1.0),
        );
        let (center, radius) = self.framer.glide_to(ui, &desk.hand, ball);
        let fill = if bodies.has_positions() {
            fill(drawing.bounds, scene.presentation.up, rect)
        } else {
            0.85
        };
        let fill = ui.animate_value_with_time(ui.scope_id().with("fill"), fill, GLIDE as f32);
        let mut stage = Stage::around(ui, desk, rect, "viewport", center, f64::from(fill) * radius);
        stage.title(&headline(laid), &detail(&desk.comparer, bodies), palette.weak);
        stage.list.kept.push((drawing.sketches[0].clone(), DMat4::IDENTITY));
        let gliding = glide.map(|(glide, u)| {
            Arc::new(estimate_sketch(&drawing.paths[1].coming_from(&glide.path, u), palette))
        });
        stage
            .list
            .kept
            .push((gliding.unwrap_or_else(|| drawing.sketches[1].clone()), DMat4::IDENTITY));

        let ([reference, estimate], time) = (&bodies.motions, desk.bench.clock.time());
        let laid_by = |it: &Correction| {
            stance_at(estimate, time - estimate.lead_over(reference) - it.offset, it)
        };
        let mut fixed = stance_at(reference, time, &Correction::default());
        let mut moved = laid_by(&correction);
        if let Some((glide, u)) = glide {
            moved.pose = laid_by(&glide.correction).pose.blend(moved.pose, u);
            ui.request_repaint();
        }
        if !bodies.has_positions() {
            fixed.pose.translation = DVec3::ZERO;
            moved.pose.translation = DVec3::ZERO;
        }
        let reach = if bodies.has_positions() { BODY_SHARE * radius } else { 0.9 };
        draw_bodies(&mut stage, bodies, [fixed, moved], &body, reach);

        if laid.summary.is_some() {
            let (what, unit) = if heat == Heat::Position {
                ("position error", "")
            } else {
                ("rotation error", "°")
            };
            paths::legend(&stage, what, drawing.paths[1].top, unit);
        }
        marks::draw(&mut stage, desk);
        drawing.ground.draw(&mut stage.list, palette);
        stage.grid_step = bodies.has_positions().then_some(drawing.ground.cell);
        stage.compass(desk);
        stage.close(desk);
    }
}

impl Drawing {
    /// Without positions, the paths are those of the bodies' noses.
    fn new(
        bodies: &Bodies,
        laid: &Laid,
        heat: Heat,
        (forward, up): (DVec3, Up),
        palette: &Palette,
    ) -> Self {
        let ([reference, estimate], correction) = (&bodies.motions, laid.correction);
        let place = |pose: Rigid| {
            if bodies.has_positions() { pose.translation } else { pose.rotation * forward }
        };
        let values =
            if heat == Heat::Position { &laid.errors.position } else { &laid.errors.degrees };
        let lag = estimate.lead_over(reference) + correction.offset;
        let own = Path::of(reference, place);
        let least =
            if heat == Heat::Position { 1e-4 * own.bounds().radius().max(1e-9) } else { 0.01 };
        let other = Path::of(estimate, |pose| place(correction.pose(pose)));
        let paths = [own, other.heated(estimate, lag, &laid.errors, values, least)];
        let unit_box = Bounds { min: -DVec3::ONE, max: DVec3::ONE };
        let bounds = if bodies.has_positions() {
            paths[0].bounds().union(paths[1].bounds())
        } else {
            unit_box
        };
        // The bodies need room under them, and a point has no size to lay a grid by.
        let room = if bodies.has_positions() {
            (0.5 * BODY_SHARE * bounds.radius()).max(f64::from(bounds.radius() == 0.0))
        } else {
            0.0
        };
        Self {
            ground: Ground::under(
                Bounds { min: bounds.min - room, max: bounds.max + room },
                up.world_from_upright(),
            ),
            sketches: [
                paths[0].sketch(1.3, palette.text.gamma_multiply(0.65), palette),
                estimate_sketch(&paths[1], palette),
            ]
            .map(Arc::new),
            correction,
            paths,
            bounds,
        }
    }
}

/// The share of a box's radius that the picture needs, seen from a little above. Most paths are
/// flat, and most pictures wide.
fn fill(bounds: Bounds, up: Up, rect: Rect) -> f32 {
    let half = (up.world_from_upright().inverse() * (bounds.max - bounds.min))
        .normalize_or(DVec3::X)
        .abs()
        .as_vec3();
    let across = half.x.max(half.z).midpoint(half.x.hypot(half.z));
    let height = 0.62 * across + 0.85 * half.y + BODY_SHARE as f32;
    height.max((1.1 * across + BODY_SHARE as f32) / rect.aspect_ratio().max(1.0))
}

fn estimate_sketch(path: &Path, palette: &Palette) -> Sketch {
    path.sketch(2.2, palette.sides()[1].gamma_multiply(0.4), palette)
}

/// A model that a log was given to carry, or else the aircraft.
fn body(scene: &Scene) -> Arc<Mesh> {
    let nodes = scene.comparison.into_iter().flat_map(|it| it.nodes);
    let mut meshes = nodes.filter_map(|node| scene.nodes[node].mesh.clone());
    (meshes.find(|mesh| matches!(mesh.source(), MeshSource::Body { model: Some(_), .. })))
        .unwrap_or_else(|| Arc::new(Mesh::aircraft_body(1.0, scene.presentation.up)))
}

/// Corrected, and at a time of the motion's own.
fn stance_at(motion: &Trajectory, time: f64, correction: &Correction) -> Stance {
    match motion.read_at(time, |pose| correction.pose(pose)) {
        Some(pose) => Stance { pose, is_known: true },
        None => {
            let before = motion.times().partition_point(|&it| it <= time).saturating_sub(1);
            Stance { pose: correction.pose(motion.poses()[before]), is_known: false }
        }
    }
}

/// The reference is see-through and a little larger, so that both show where they coincide.
fn draw_bodies(stage: &mut Stage, bodies: &Bodies, stances: [Stance; 2], mesh: &Mesh, reach: f64) {
    let places = stances.map(|it| it.pose.translation);
    if stances.iter().all(|it| it.is_known) {
        stage.list.sketch.line(places[0], places[1], 1.0, stage.palette.weak);
    }
    // The names stand on the outer sides of the two, and keep them while the two coincide.
    let heights = places.map(|place| stage.to_screen(place).map_or(0.0, |it| it.y));
    let upper = usize::from(heights[1] < heights[0] - 15.0);
    for (side, Stance { pose, is_known }) in stances.into_iter().enumerate() {
        let color = stage.palette.sides()[side];
        let size = [1.12, 1.0][side] * reach / mesh.reach();
        let world = pose.matrix() * DMat4::from_scale(DVec3::splat(size));
        match (bodies.motions[side].has_rotations(), side == 1 && is_known) {
            (false, _) => stage.list.overlay.dot(places[side], [13.0, 8.0][side], color),
            (_, true) => stage.list.meshes.extend(model::parts(
                mesh,
                world,
                color.lerp_to_gamma(Color32::WHITE, 0.25),
            )),
            (_, false) => stage.list.meshes.extend(model::ghost_parts(
                mesh,
                world,
                color.gamma_multiply(if is_known { 0.4 } else { 0.15 }),
            )),
        }
        let name =
            if is_known { ROLES[side].to_owned() } else { format!("{}: no pose now", ROLES[side]) };
        let clear = (0.8 * reach / stage.world_per_point(places[side])) as f32;
        let aside = egui::vec2(0.0, if side == upper { -clear } else { clear + 24.0 });
        stage.label(stage.slid(places[side], aside), &name, color);
    }
}

fn headline(laid: &Laid) -> String {
    laid.summary.map_or("They share no time, so there is no error to plot".to_owned(), |it| {
        format!("Off by {}", error_in_words(&it))
    })
}

fn detail(comparer: &Comparer, bodies: &Bodies) -> String {
    let Some(explanation) = bodies.explanation.as_ref().ok().filter(|_| !comparer.is_plain) else {
        let name = Alignment::NAMES
            .iter()
            .find(|it| it.1 == comparer.settings.alignment)
            .map_or("", |it| it.0);
        return format!("with the plain alignment “{name}”");
    };
    let all = explanation.causes.len();
    match explanation.causes.iter().filter(|cause| !comparer.left_out.contains(&cause.kind)).count()
    {
        0 => "as they stand".to_owned(),
        1 if all == 1 => "with its cause allowed for".to_owned(),
        allowed => format!("with {allowed} of {all} causes allowed for"),
    }
}
