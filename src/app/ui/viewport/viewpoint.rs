//! Where the camera looks: at the whole clip, along with a figure that travels, or at the selection.

use glam::{DMat4, DQuat, DVec3};

use super::pivot::{Pivot, RING_RADII};
use super::{Ground, Orbit};
use crate::app::ui::options::{Options, POSITIVE};
use crate::app::ui::size::Sizes;
use crate::app::workbench::{Workbench, place_in_crowd};
use crate::scene::{Bounds, Evaluation, Presentation, Scene, Up};

/// A larger crowd runs on out of the picture, so that its front stays large enough to grab.
const FRAMED_RANKS: u32 = 3;
/// A figure is followed if its whole way is this many times as large as it is.
const FAR: f64 = 1.45;
const USUAL_ORBIT: [f64; 2] = [32.0, -20.0];

pub struct Viewpoint {
    pub orbit: Orbit,
    pub ground: Ground,
    /// The node that the camera travels with.
    followed: Option<usize>,
    /// Whether it does so only over the ground, so as not to bob with each step.
    stays_level: bool,
    /// How far apart the copies in a crowd stand.
    pace: f64,
    framed: Subject,
}

/// What the camera was aimed for. It is aimed again when any of this changes.
#[derive(Clone, Copy, PartialEq)]
struct Subject {
    up: Up,
    /// Of the copies in a crowd.
    ranks: u32,
    /// The one body, if only one is drawn.
    body: Option<usize>,
}

impl Viewpoint {
    pub fn new(bench: &Workbench, sizes: &Sizes, draws_copies: bool) -> Self {
        let (scene, snapshots) = (bench.scene(), bench.snapshots());
        let upright = scene.presentation.up.world_from_upright();
        let mut viewpoint = Self {
            orbit: Orbit::new(scene.presentation.orbit.unwrap_or(USUAL_ORBIT), upright),
            ground: Ground::under(Bounds { min: -DVec3::ONE, max: DVec3::ONE }, upright),
            followed: travelling_figure(bench, &snapshots),
            stays_level: false,
            pace: 1.0,
            framed: subject(bench, draws_copies),
        };
        viewpoint.frame_scene(bench, sizes, &snapshots);
        viewpoint
    }

    pub fn options(&mut self, options: &mut Options<'_>, bench: &Workbench, sizes: &Sizes) {
        let (mut follows, mut followed) = (self.is_following(), self.followed);
        options.switch("follow", &mut follows);
        options.index("followed-node", &mut followed);
        let followed = follows.then(|| {
            followed.filter(|&node| node < bench.scene().nodes.len()).unwrap_or(bench.selection())
        });
        if options.is_reading() && std::mem::replace(&mut self.followed, followed) != followed {
            self.frame_again(bench, sizes);
        }
        self.orbit.options(options);
        self.ground.options(options);
        let mut radius = sizes.scene_radius.get();
        options.number("scene-radius", &mut radius, POSITIVE);
        sizes.scene_radius.set(radius);
    }

    /// Leaves out of a saved picture what was fitted to its clip, its crowd and its way up.
    pub fn forget_framing(presentation: &mut Presentation) {
        let fitted = ["target", "framed", "grid-center", "grid-cell", "scene-radius"];
        presentation.set.retain(|name, _| !fitted.contains(&name.as_str()));
    }

    /// For each frame. The scene is framed again when another way becomes up, and as a crowd forms.
    pub fn aim(&mut self, bench: &Workbench, sizes: &Sizes, draws_copies: bool) {
        let wanted = subject(bench, draws_copies);
        if self.framed.up != wanted.up {
            self.orbit = Orbit::new(USUAL_ORBIT, wanted.up.world_from_upright());
        }
        if std::mem::replace(&mut self.framed, wanted) != wanted {
            self.frame_again(bench, sizes);
        }
        self.orbit.anchor = self.anchor(self.followed_place(bench));
        self.ground.slide(self.orbit.anchor);
    }

    pub fn is_following(&self) -> bool {
        self.followed.is_some()
    }

    /// Follows the body that the selected node is a part of.
    pub fn set_following(&mut self, follow: bool, bench: &Workbench, sizes: &Sizes) {
        let line =
            [bench.selection()].into_iter().chain(bench.scene().ancestors(bench.selection()));
        self.followed = follow.then(|| {
            line.filter(|&node| has_position_keys(bench, node)).last().unwrap_or(bench.selection())
        });
        self.frame_again(bench, sizes);
    }

    pub fn followed(&self, scene: &Scene) -> Option<usize> {
        self.followed.filter(|&node| node < scene.nodes.len())
    }

    /// By the clip alone, so that a node that is moved by hand does not take the camera with it.
    pub fn followed_place(&self, bench: &Workbench) -> Option<DVec3> {
        let (scene, clip, time) = (bench.scene(), bench.clip(), bench.clock.time());
        let node = self.followed(scene)?;
        Some(
            scene
                .world_from_parent(node, clip, time)
                .transform_point3(scene.state_of(node, clip, time).pose.translation),
        )
    }

    fn anchor(&self, followed_place: Option<DVec3>) -> DVec3 {
        let place = followed_place.filter(|place| place.is_finite()).unwrap_or_default();
        if self.stays_level {
            place.reject_from_normalized(self.orbit.upright * DVec3::Y)
        } else {
            place
        }
    }

    fn frame_again(&mut self, bench: &Workbench, sizes: &Sizes) {
        self.frame_scene(bench, sizes, &bench.snapshots());
    }

    /// Lays the ground and aims the camera, with everything measured from the anchor.
    fn frame_scene(&mut self, bench: &Workbench, sizes: &Sizes, snapshots: &[Evaluation]) {
        let (scene, ranks) = (bench.scene(), self.framed.ranks);
        let boxes: Vec<Bounds> =
            snapshots.iter().filter_map(|placed| placed.bounds(scene)).collect();
        let largest = boxes.iter().map(|at| at.radius()).fold(1e-9, f64::max);
        let heights =
            boxes.iter().map(|at| DVec3::Y * at.center().dot(self.orbit.upright * DVec3::Y));
        self.stays_level =
            Bounds::around(heights).is_some_and(|heights| heights.radius() < 0.5 * largest);
        self.pace = 1.5 * largest;
        let anchors: Vec<DVec3> = snapshots
            .iter()
            .map(|placed| {
                self.anchor(
                    self.followed(scene)
                        .map(|node| placed.nodes[node].world_from_local.w_axis.truncate()),
                )
            })
            .collect();

        let mut points: Vec<DVec3> = (boxes.iter().zip(&anchors))
            .flat_map(|(at, anchor)| at.corners(DMat4::from_translation(-anchor)))
            .collect();
        let bounds = Bounds::around(points.iter().copied())
            .unwrap_or(Bounds { min: DVec3::ZERO, max: DVec3::ZERO });
        let is_a_point = bounds.radius() == 0.0;
        let bounds = if is_a_point {
            Bounds { min: bounds.min - 1.0, max: bounds.max + 1.0 }
        } else {
            bounds
        };
        sizes.scene_radius.set(bounds.radius());
        let crowd = (1..(ranks + 1).pow(2).min(bench.copies())).map(self.crowd_places());
        points.extend(crowd.flat_map(|place| bounds.corners(DMat4::from_translation(place))));
        self.ground = Ground::under(
            Bounds::around(points.iter().copied()).filter(|_| ranks > 0).unwrap_or(bounds),
            self.orbit.upright,
        );

        let size = sizes.of_selection(bench);
        let pivots: Vec<Pivot> = (snapshots.iter().zip(&anchors))
            .map(|(placed, anchor)| {
                let pivot = Pivot::of(&placed.nodes[bench.selection()], size.in_world);
                Pivot { center: pivot.center - anchor, ..pivot }
            })
            .collect();
        let around = |radii: f64| -> Vec<DVec3> {
            pivots
                .iter()
                .flat_map(|&pivot| outline(self.orbit.world_from_view(), pivot, radii))
                .collect()
        };
        // A model that lies far from its own origin would be a speck beside its rings.
        let has_rings = size.stands_alone
            && pivots
                .iter()
                .all(|pivot| pivot.center.distance(bounds.center()) < 2.1 * bounds.radius());
        // A lone node that turns sweeps out a ball, which its boxes overstate.
        let is_a_ball = is_a_point
            || (has_rings && ranks == 0 && scene.nodes.len() == 1 && snapshots.len() > 1);
        // A node that travels is seldom at the edge, and may come closer to it.
        let travels = has_position_keys(bench, bench.selection()) && !self.is_following();
        let rings = if has_rings {
            around(if travels { 1.12 } else { 1.4 } * RING_RADII[0])
        } else {
            Vec::new()
        };
        let model = if is_a_ball { around(1.26) } else { points };
        self.orbit.frame(&model, &rings);
    }

    /// Where each copy stands, from the scene itself.
    pub fn crowd_places(&self) -> impl Fn(u32) -> DVec3 + use<> {
        let (upright, pace) = (self.orbit.upright, self.pace);
        move |copy| upright * place_in_crowd(copy) * pace
    }

    pub fn frame_selection(&mut self, bench: &Workbench, sizes: &Sizes) {
        let (size, placed) = (sizes.of_selection(bench), bench.placed());
        let bounds = bench.surface(bench.selection()).and_then(|mesh| mesh.bounds());
        let radii = if size.stands_alone { 1.4 * RING_RADII[0] } else { 1.0 };
        let ball = outline(self.orbit.world_from_view(), Pivot::of(placed, size.in_world), radii);
        let corners = bounds.into_iter().flat_map(|bounds| bounds.corners(placed.world_from_local));
        let room: Vec<DVec3> = corners.chain(ball).map(|point| point - self.orbit.anchor).collect();
        self.orbit.frame(&room, &[]);
    }
}

fn subject(bench: &Workbench, draws_copies: bool) -> Subject {
    let ranks = (bench.copies() - 1).isqrt().min(if draws_copies { FRAMED_RANKS } else { 0 });
    Subject {
        up: bench.scene().presentation.up,
        ranks,
        body: bench.shows_one_body().then_some(bench.selection()),
    }
}

fn has_position_keys(bench: &Workbench, node: usize) -> bool {
    let channels = bench.clip().and_then(|clip| clip.channels.get(&node));
    channels.is_some_and(|channels| channels.translation.keys().len() > 1)
}

/// The root of a figure that would be a speck beside its whole way. A lone body is sized to its path.
fn travelling_figure(bench: &Workbench, snapshots: &[Evaluation]) -> Option<usize> {
    let scene = bench.scene();
    let boxes = || snapshots.iter().filter_map(|placed| placed.bounds(scene));
    let whole = boxes().reduce(Bounds::union)?.radius();
    let each = boxes().map(Bounds::radius).fold(0.0, f64::max);
    let travel = |node: usize| {
        let places =
            snapshots.iter().map(|placed| placed.nodes[node].world_from_local.w_axis.truncate());
        Bounds::around(places).map_or(0.0, Bounds::radius)
    };
    let mut keyed = bench.clip().filter(|_| whole > FAR * each)?.channels.keys().copied();
    let root = keyed.find(|&node| has_position_keys(bench, node) && travel(node) > 0.3 * whole)?;
    (scene.subtree(root).len() > 1 && !scene.nodes[root].is_logged()).then_some(root)
}

/// The left, right, top and bottom of a ball around a pivot, as the camera sees them.
fn outline(world_from_view: DQuat, pivot: Pivot, radii: f64) -> [DVec3; 4] {
    let sides = [DVec3::X, DVec3::NEG_X, DVec3::Y, DVec3::NEG_Y];
    sides.map(|side| pivot.center + world_from_view * side * radii * pivot.radius)
}
