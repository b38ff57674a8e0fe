//! The views: lenses on the one scene. Each owns nothing but its display options.

mod compare;
mod hierarchy;
mod interpolate;
mod pipeline;
mod rotate;
mod topic;
mod transform;
mod view;

use clap::ValueEnum;

use self::view::View;
use super::Desk;
use super::notation::Notation;
use super::options::Options;
use crate::app::workbench::{Document, Workbench};
use crate::scene::{Presentation, Scene};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum ViewKind {
    Rotate,
    Interpolate,
    Transform,
    Hierarchy,
    Pipeline,
    Compare,
}

impl ViewKind {
    pub const ALL: [Self; 6] = [
        Self::Rotate,
        Self::Interpolate,
        Self::Transform,
        Self::Hierarchy,
        Self::Pipeline,
        Self::Compare,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Rotate => "Rotate",
            Self::Hierarchy => "Hierarchy",
            Self::Transform => "Transform",
            Self::Pipeline => "Pipeline",
            Self::Interpolate => "Interpolate",
            Self::Compare => "Compare",
        }
    }

    /// Whether it has anything to show of a scene.
    pub fn suits(self, scene: &Scene) -> bool {
        self != Self::Compare || scene.comparison.is_some()
    }

    fn create(self, bench: &Workbench) -> Box<dyn View> {
        match self {
            Self::Rotate => Box::new(rotate::Rotate::new()),
            Self::Interpolate => Box::new(interpolate::Interpolate::new(bench)),
            Self::Transform => Box::new(transform::Transform::new()),
            Self::Hierarchy => Box::new(hierarchy::Hierarchy::new()),
            Self::Compare => Box::new(compare::Compare::new()),
            Self::Pipeline => Box::new(pipeline::PipelineView::new()),
        }
    }
}

pub struct Views {
    all: [Box<dyn View>; ViewKind::ALL.len()],
    current: ViewKind,
}

impl Views {
    /// The views and their desk, as a scene asks for them. What it asks for in vain is added to
    /// its notices.
    pub fn open(
        mut document: Document,
        notation: Notation,
        chosen: Option<ViewKind>,
        fallback: ViewKind,
    ) -> (Self, Desk) {
        let presentation = document.scene.presentation.clone();
        let asked = presentation.view.as_ref().and_then(|name| {
            let unknown =
                |_: &String| document.notices.push(format!("There is no view called {name:?}."));
            ViewKind::from_str(name, true).inspect_err(unknown).ok()
        });
        let bench = Workbench::new(document);
        let mut views = Self {
            all: ViewKind::ALL.map(|kind| kind.create(&bench)),
            current: chosen.or(asked).unwrap_or(fallback),
        };
        let mut desk = Desk::new(bench, notation, views.current().draws_copies());
        let notices = views.adjust(&mut desk, presentation);
        desk.bench.add_notices(notices);
        (views, desk)
    }

    /// How everything is set now, such that [`Self::open`] gives the same picture.
    pub fn presentation(&mut self, desk: &mut Desk) -> Presentation {
        let view = Some(self.current.title().to_lowercase());
        let mut presentation = Presentation { view, ..desk.bench.presentation() };
        self.options(desk, &mut Options::writing(&mut presentation));
        presentation
    }

    pub fn scene_as_shown(&mut self, desk: &mut Desk) -> Scene {
        Scene { presentation: self.presentation(desk), ..desk.bench.scene().clone() }
    }

    /// Changes the display options that `asked` names, and says what it asks for in vain.
    pub fn adjust(&mut self, desk: &mut Desk, mut asked: Presentation) -> Vec<String> {
        let mut options = Options::reading(&mut asked);
        self.options(desk, &mut options);
        options.notices()
    }

    fn options(&mut self, desk: &mut Desk, options: &mut Options<'_>) {
        desk.options(options);
        self.all.iter_mut().for_each(|view| view.options(options));
    }

    pub fn current(&mut self) -> &mut dyn View {
        self.all[self.current as usize].as_mut()
    }

    pub fn current_kind(&self) -> ViewKind {
        self.current
    }

    pub fn switch_to(&mut self, view: ViewKind) {
        self.current = view;
    }
}
