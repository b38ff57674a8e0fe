//! One scene, one selection and one clock, with every edit that can be made to them. No egui.

mod adjustments;
mod baking;
mod cache;
mod clock;
pub mod comparison;
mod copies;
mod document;
mod draft;
mod editing;
mod export;
mod held;
mod history;
mod keys;
mod later;
mod measure;
mod measurer;
mod mending;
mod modes;
mod outline;
mod placing;
mod player;
mod playing;
mod posing;
mod recovery;
mod saving;
mod settings;
mod source;
mod topics;
mod trace;
mod tree;
mod winding;
mod wording;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub use self::adjustments::Adjustments;
pub use self::cache::{Cache, Same};
pub use self::clock::Clock;
pub use self::copies::{MOST_COPIES, place_in_crowd};
pub use self::document::{Document, Enrolment, Origin};
pub use self::draft::Draft;
pub use self::export::sample_times;
use self::held::Motion;
use self::history::History;
pub use self::later::Later;
pub use self::measure::{Measures, Quantity, Route};
pub use self::measurer::Measurer;
pub use self::mending::{MENDED_FORMATS, Proposal};
use self::outline::keys_turn;
use self::player::Player;
pub use self::recovery::{Orphan, Recovery, Work};
pub use self::settings::{LessonProgress, Settings};
pub use self::source::{Source, name_of, named};
pub use self::topics::{TOPIC_COLUMNS, topic_row};
pub use self::trace::{Mark, SAMPLES_PER_DOT, Sample, Trace};
pub use self::winding::Winding;
pub use self::wording::{node_names, tally, vertex_name};
use crate::rotation::EulerAngles;
use crate::scene::{Channels, Clip, Evaluation, Mesh, Node, Posed, Scene};
use crate::transform::Step;

pub struct Workbench {
    document: Document,
    selection: usize,
    clip: usize,
    pub clock: Clock,
    /// Poses given to animated nodes and not yet keyed. They go when the time moves.
    held: BTreeMap<usize, Posed>,
    /// Nodes moved or turned by hand, with tracks or without, since the last key or change of time.
    reposed: BTreeSet<usize>,
    motion: Option<Motion>,
    /// The angles last shown while posing by hand, which the next ones stay near.
    followed_angles: Option<EulerAngles>,
    winding: Cell<Winding>,
    history: History,
    evaluation: Evaluation,
    player: Player,
    /// The nodes that some skin has as joints, and those of a tree of frames.
    joints: BTreeSet<usize>,
    shows_one_body: bool,
    /// Pieces of skin by node, bent on demand, and kept until the pose changes.
    surfaces: RefCell<BTreeMap<usize, Option<Arc<Mesh>>>>,
    /// The times that stand for the selected node's long recording.
    outline: RefCell<Cache<Channels, Vec<f64>>>,
    /// Goes up whenever the scene, or the choice of clip, changes. Caches compare it.
    revision: u64,
}

impl Workbench {
    pub fn new(document: Document) -> Self {
        let scene = &document.scene;
        let paused_at = scene.presentation.paused_at;
        let mut bench = Self {
            selection: first_selection(scene, document.clip_index()),
            clip: document.clip_index(),
            clock: Clock::default(),
            held: BTreeMap::new(),
            reposed: BTreeSet::new(),
            motion: None,
            followed_angles: None,
            winding: Cell::default(),
            history: History::default(),
            evaluation: Evaluation::default(),
            player: Player::default(),
            joints: BTreeSet::new(),
            shows_one_body: scene.presentation.show.iter().any(|it| it == "one-body"),
            surfaces: RefCell::default(),
            outline: RefCell::default(),
            revision: 0,
            document,
        };
        if bench.document.unsaved {
            bench.mark_unsaved();
        }
        bench.evaluate();
        bench.seek(paused_at.unwrap_or(bench.time_range().0));
        bench.set_playing(paused_at.is_none());
        if paused_at.is_some() {
            bench.held = bench.scene().presentation.posed.clone();
            bench.evaluate();
        }
        bench
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// A copy that starts with the clip that is playing now.
    pub fn document_in_clip(&self) -> Document {
        let mut document = self.document.clone();
        document.scene.presentation.clip = Some(self.clip);
        document
    }

    pub fn add_notices(&mut self, notices: Vec<String>) {
        self.document.notices.extend(notices);
    }

    pub fn scene(&self) -> &Scene {
        &self.document.scene
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn selection(&self) -> usize {
        self.selection
    }

    pub fn select(&mut self, node: usize) {
        if node < self.scene().nodes.len() && node != self.selection {
            self.selection = node;
            (self.motion, self.followed_angles) = (None, None);
            self.place_exactly();
            // Some files give each node a clip of its own. Poses are not let go for that.
            let moving: Vec<usize> = (0..self.scene().clips.len())
                .filter(|&clip| self.scene().clips[clip].channels.contains_key(&node))
                .collect();
            if let [only] = moving[..]
                && only != self.clip
                && self.held.is_empty()
            {
                self.choose_clip(only);
            }
        }
    }

    /// The selected node.
    pub fn node(&self) -> &Node {
        &self.scene().nodes[self.selection]
    }

    pub fn clip(&self) -> Option<&Clip> {
        self.scene().clips.get(self.clip)
    }

    pub fn clip_index(&self) -> usize {
        self.clip
    }

    pub fn choose_clip(&mut self, clip: usize) {
        self.clip = clip;
        self.revision += 1;
        if self.channels().is_none()
            && let Some(&first) = self.clip().and_then(|clip| clip.channels.keys().next())
        {
            self.selection = first;
        }
        self.seek(self.time_range().0);
    }

    /// The selected node's tracks.
    pub fn channels(&self) -> Option<&Channels> {
        self.clip()?.channels.get(&self.selection)
    }

    /// Whether the next frame will differ from this one, even if nobody touches anything.
    pub fn is_moving(&self) -> bool {
        self.clock.is_playing() || self.motion.is_some()
    }

    pub fn advance(&mut self, seconds: f64) {
        self.advance_clock(seconds);
        self.advance_motion(seconds);
    }

    /// The steps of the plane's transform, or of the selected node's.
    pub fn steps(&self, planar: bool) -> &[Step] {
        if planar { &self.scene().plane_steps } else { &self.node().steps }
    }

    pub fn set_steps(&mut self, planar: bool, steps: Vec<Step>) {
        let selection = self.selection;
        self.edit("change of steps", |scene| {
            *if planar { &mut scene.plane_steps } else { &mut scene.nodes[selection].steps } = steps
        });
    }

    pub fn set_named_steps(&mut self, steps: Vec<(Step, String)>) {
        let selection = self.selection;
        self.edit("change of steps", |scene| scene.nodes[selection].set_named_steps(steps));
    }
}

/// The node that the scene asks for, or else the first that turns, moves, or can be seen.
fn first_selection(scene: &Scene, clip: usize) -> usize {
    let animated = || scene.clips.get(clip).into_iter().flat_map(|clip| &clip.channels);
    let keyed = animated().find(|(_, channels)| !channels.rotation.is_empty());
    let turning = animated().find(|(_, channels)| keys_turn(channels)).or(keyed);
    (scene.presentation.select)
        .or(turning.or(animated().next()).map(|(&node, _)| node))
        .or_else(|| scene.nodes.iter().position(|node| node.mesh.is_some()))
        .unwrap_or(0)
}
