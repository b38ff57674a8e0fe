//! The desk that every view works at: the workbench, the camera on it, and the hand.

use std::sync::Arc;

use egui::Color32;
use glam::DMat4;

use super::notation::Notation;
use super::options::{ANY, Options};
use super::size::{Size, Sizes, rig};
use super::time_zoom::TimeZoom;
use super::viewport::marks::{Guidance, PlacedMark};
use super::viewport::{Hand, Pivot, Viewpoint};
use crate::app::render::{MatrixRows, Sketch, Viewport};
use crate::app::workbench::comparison::Comparer;
use crate::app::workbench::{Cache, Proposal, Winding, Workbench};
use crate::compare::{Alignment, CauseKind};
use crate::rotation::TrackballStyle;
use crate::scene::Node;

pub struct Desk {
    pub bench: Workbench,
    pub notation: Notation,
    pub viewpoint: Viewpoint,
    pub hand: Hand,
    pub trackball: TrackballSetting,
    pub zoom: TimeZoom,
    pub comparer: Comparer,
    /// A mend that is shown as a ghost, until it is made or turned down.
    pub proposal: Option<Proposal>,
    pub shown: Shown,
    /// While a lesson is being taken.
    pub guidance: Option<Guidance>,
    pub output: Output,
    /// The drawing of a trajectory, by revision, node and colour.
    pub way: Cache<(u64, usize, Color32), Option<Arc<Sketch>>>,
    /// The copies' matrices, whose room serves again in the next frame.
    pub crowd: Arc<Vec<MatrixRows>>,
    sizes: Sizes,
}

#[derive(Default)]
pub struct TrackballSetting {
    pub style: TrackballStyle,
    /// The two points on the ball of the drag that is under way, or else of the last one.
    pub lifted_points: Option<[glam::DVec3; 2]>,
}

/// What can be shown or hidden in any view.
pub struct Shown {
    pub skeleton: bool,
    pub card: bool,
    pub notices: bool,
    pub topics: bool,
    /// Nothing until the findings themselves, the scene or the user have decided.
    pub findings: Option<bool>,
}

/// What a frame's viewports leave for the rest of the program.
#[derive(Default)]
pub struct Output {
    pub viewports: Vec<Viewport>,
    /// What the pointer does where it is now.
    pub hint: Option<String>,
    /// Whether a picture has joints in it, shown or not.
    pub has_skeleton: bool,
    /// Whether some numbers are still being worked out.
    pub is_working: bool,
}

impl Desk {
    pub fn new(bench: Workbench, notation: Notation, draws_copies: bool) -> Self {
        let sizes = Sizes::default();
        Self {
            viewpoint: Viewpoint::new(&bench, &sizes, draws_copies),
            bench,
            notation,
            hand: Hand::default(),
            trackball: TrackballSetting::default(),
            zoom: TimeZoom::default(),
            comparer: Comparer::default(),
            proposal: None,
            shown: Shown {
                skeleton: true,
                card: true,
                notices: true,
                topics: false,
                findings: None,
            },
            guidance: None,
            output: Output::default(),
            way: Cache::default(),
            crowd: Arc::default(),
            sizes,
        }
    }

    pub fn options(&mut self, options: &mut Options<'_>) {
        use TrackballStyle::{Bell, Shoemake, Sphere};
        self.notation.options(options);
        self.viewpoint.options(options, &self.bench, &self.sizes);
        self.zoom.options(options, &self.bench);
        let styles = [
            (Sphere, "sphere-trackball"),
            (Shoemake, "shoemake-trackball"),
            (Bell, "bell-trackball"),
        ];
        options.choice(&mut self.trackball.style, &styles);
        options.switch("skeleton", &mut self.shown.skeleton);
        if self.bench.scene().nodes.iter().any(Node::is_logged) || options.is_reading() {
            let mut only_one = self.bench.shows_one_body();
            options.switch("one-body", &mut only_one);
            if only_one != self.bench.shows_one_body() {
                self.bench.show_one_body(only_one);
            }
        }
        options.switch("card", &mut self.shown.card);
        options.choice(
            &mut self.shown.findings,
            &[(Some(true), "findings"), (Some(false), "no-findings")],
        );
        if !self.bench.document().topics.is_empty() || options.is_reading() {
            options.switch("topics", &mut self.shown.topics);
        }
        options.switch("repeat", &mut self.bench.clock.repeat);
        options.number("speed", &mut self.bench.clock.speed, 0.01..=20.0);

        if self.bench.scene().comparison.is_some() || options.is_reading() {
            comparison_options(&mut self.comparer, options);
        }

        let Winding { axis, degrees } = self.bench.winding();
        let mut winding = (degrees != 0.0).then(|| axis.extend(degrees).to_array());
        options.optional("winding", &mut winding);
        if let Some([x, y, z, degrees]) = winding.filter(|_| options.is_reading()) {
            let axis = glam::dvec3(x, y, z).normalize_or(axis);
            self.bench.recall_winding(Winding { axis, degrees });
        }
    }

    pub fn marks(&self) -> &[PlacedMark] {
        self.guidance.as_ref().map_or(&[], |guidance| &guidance.marks)
    }

    pub fn shows_columns(&self) -> bool {
        self.guidance.as_ref().is_none_or(|guidance| guidance.has_columns)
    }

    /// Whether the model itself is a handle. A lesson's step may leave it none.
    pub fn can_pose(&self) -> bool {
        self.guidance.as_ref().is_none_or(|guidance| guidance.can_pose)
    }

    pub fn aim_camera(&mut self, draws_copies: bool) {
        self.viewpoint.aim(&self.bench, &self.sizes, draws_copies);
    }

    pub fn frame_selection(&mut self) {
        self.viewpoint.frame_selection(&self.bench, &self.sizes);
    }

    pub fn set_following(&mut self, follow: bool) {
        self.viewpoint.set_following(follow, &self.bench, &self.sizes);
    }

    pub fn selection_size(&self) -> Size {
        self.sizes.of_selection(&self.bench)
    }

    /// Where the selected node turns, with a radius that holds it and all below it.
    pub fn pivot(&self) -> Pivot {
        Pivot::of(self.bench.placed(), self.selection_size().in_world)
    }

    /// The selected node and all below it, each with its matrix into the selected node's frame.
    pub fn selection_rig(&self) -> Vec<(usize, DMat4)> {
        rig(self.bench.scene(), self.bench.evaluation(), self.bench.selection())
    }
}

fn comparison_options(
    Comparer { settings, left_out, is_plain, .. }: &mut Comparer,
    options: &mut Options<'_>,
) {
    let causes = [
        (CauseKind::Offset, "allow-offset"),
        (CauseKind::SwappedOrder, "allow-order"),
        (CauseKind::Inversion, "allow-inverse"),
        (CauseKind::PositionAxes, "allow-position-axes"),
        (CauseKind::Mirror, "allow-mirror"),
        (CauseKind::Scale, "allow-scale"),
        (CauseKind::World, "allow-world"),
        (CauseKind::Mounting, "allow-mounting"),
    ];
    let before = std::mem::take(left_out);
    for (kind, name) in causes {
        let mut is_allowed = !before.contains(&kind);
        options.switch(name, &mut is_allowed);
        if !is_allowed {
            left_out.push(kind);
        }
    }
    options.switch("plain-alignment", is_plain);
    let alignments = [
        (Alignment::None, "align-none"),
        (Alignment::Origin, "align-origin"),
        (Alignment::Rigid, "align-rigid"),
        (Alignment::Similar, "align-similar"),
        (Alignment::Yaw, "align-yaw"),
    ];
    options.choice(&mut settings.alignment, &alignments);
    options.number("offset", &mut settings.offset, ANY);
    options.number("max-diff", &mut settings.max_diff, 0.0..=*ANY.end());
    let mut delta = settings.delta as f64;
    options.number("delta", &mut delta, 1.0..=u32::MAX.into());
    settings.delta = delta as usize;
}
