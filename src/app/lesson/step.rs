//! A lesson and its steps, as plain data.

use std::sync::Arc;

use super::{Exercise, Source};
use crate::scene::{Presentation, Scene};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    pub steps: Vec<Step>,
}

/// One idea, and one thing to do.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    pub title: Source,
    pub text: Source,
    /// What to do.
    pub task: Source,
    pub hint: Source,
    /// What is said once the goal is reached.
    pub then: Source,

    pub scene: Arc<Scene>,
    /// What differs from the scene's own.
    pub presentation: Presentation,
    /// The view and the display options that its file names, for the lines of mistakes in them.
    pub names: Names,
    /// A script that names the step's own values.
    pub given: Source,
    /// A script that sets the state to start from.
    pub start: Source,

    pub controls: Vec<Control>,
    pub marks: Vec<Mark>,
    /// An expression that is true once the task is done.
    pub goal: Source,
    /// A script that does the task, slowly enough to watch.
    pub show_me: Source,
    pub exercise: Option<Exercise>,
}

#[derive(Clone, Debug, Default)]
pub struct Names(pub Vec<Source>);

/// They are no part of what a step is.
impl PartialEq for Names {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    /// A section of the view's inspector, or one of the panels under the picture.
    Part(Source),
    /// One of the view's plots.
    Plot(Source),
    Slider(Slider),
    Button {
        label: String,
        color: Source,
        action: Source,
        when: Source,
    },
    /// A row of texts, of which a place holds one.
    Choice {
        place: Source,
        from: Vec<String>,
    },
    Switch {
        place: Source,
        label: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Slider {
    pub place: Source,
    pub label: String,
    pub color: Source,
    pub range: [f64; 2],
    pub is_angle: bool,
    /// A script that runs whenever the slider has moved.
    pub action: Source,
}

/// Something that a step draws in the view's picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub figure: Figure,
    pub value: Source,
    /// Where an arrow starts, if not at the selected node.
    pub from: Source,
    pub label: String,
    pub color: Source,
    pub when: Source,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    Ghost,
    Arrow,
    Point,
    Path,
    Trail,
    Pixel,
    /// A label alone.
    At,
    /// A direction for a knob on the ball to be dragged to.
    Aim,
}

impl Figure {
    pub const NAMES: [(&str, Self); 8] = [
        ("ghost", Self::Ghost),
        ("arrow", Self::Arrow),
        ("point", Self::Point),
        ("path", Self::Path),
        ("trail", Self::Trail),
        ("pixel", Self::Pixel),
        ("at", Self::At),
        ("aim", Self::Aim),
    ];
}

impl Step {
    /// The scene as this step shows it, paused.
    pub fn shown_scene(&self) -> Scene {
        let (mut scene, own) = (Scene::clone(&self.scene), self.presentation.clone());
        let shown = &mut scene.presentation;
        shown.view = own.view.or(shown.view.take());
        shown.select = own.select.or(shown.select);
        shown.clip = own.clip.or(shown.clip);
        shown.orbit = own.orbit.or(shown.orbit);
        shown.copies = own.copies.or(shown.copies);
        shown.card = own.card;
        shown.show.extend(own.show);
        shown.set.extend(own.set);
        shown.posed.extend(own.posed);
        if !own.compare.is_empty() {
            shown.compare = own.compare;
        }
        if !own.compare_positions.is_empty() {
            shown.compare_positions = own.compare_positions;
        }
        let clip = scene.clips.get(shown.clip.unwrap_or(0));
        let start = clip.and_then(|clip| clip.time_range()).map_or(0.0, |range| range.0);
        shown.paused_at = own.paused_at.or(shown.paused_at).or(Some(start));
        if own.up != Default::default() {
            scene.set_up(own.up);
        }
        scene
    }

    /// Whether there is something to get done before going on.
    pub fn has_goal(&self) -> bool {
        !self.goal.is_empty() || self.exercise.is_some()
    }

    pub fn shows(&self, part: &str) -> bool {
        self.controls.iter().any(|control| matches!(control, Control::Part(it) if it.text == part))
    }

    pub fn plots(&self, name: &str) -> bool {
        self.controls.iter().any(|control| matches!(control, Control::Plot(it) if it.text == name))
    }
}
