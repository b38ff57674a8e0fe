//! A comparison's results for the window. Long ones are worked out on other threads.

use std::sync::Arc;

use super::Pair;
use crate::app::workbench::{Later, Workbench};
use crate::compare::{
    self, AnimationDifference, CauseKind, Correction, Errors, Explanation, Figures, Settings,
    Summary, Trajectory,
};
use crate::formats::Progress;

/// More keys than this, with each node counting for a hundred, would hold a frame up.
const MOST_KEYS_AT_ONCE: usize = 8000;

pub enum Study {
    Bodies(Box<Bodies>),
    Figures(Box<AnimationDifference>),
    /// Why the two cannot be compared.
    Refused(String),
}

pub struct Bodies {
    pub motions: [Trajectory; 2],
    pub explanation: Result<Explanation, compare::CompareError>,
}

/// The estimate as it is laid over the reference, and how far off it then is.
#[derive(Default)]
pub struct Laid {
    pub correction: Correction,
    pub errors: Errors,
    pub summary: Option<Summary>,
}

#[derive(Default)]
pub struct Comparer {
    pub settings: Settings,
    /// The causes that are switched off.
    pub left_out: Vec<CauseKind>,
    /// Whether the plain figures' alignment stands in for the explanation.
    pub is_plain: bool,
    study: Later<(u64, f64), Study>,
    /// Each by the revision that it is of.
    figures: Later<(u64, Settings), Figures>,
    laid: Later<(u64, Correction, Option<Settings>), Laid>,
}

fn is_quick(bench: &Workbench) -> bool {
    let tracks = bench.clip().into_iter().flat_map(|clip| clip.channels.values());
    let keys: usize =
        tracks.map(|it| it.rotation.keys().len().max(it.translation.keys().len())).sum();
    // Keys that were set by hand are sampled many times each.
    let (start, end) = bench.time_range();
    keys.max((20.0 * (end - start)) as usize) + 100 * bench.scene().nodes.len() <= MOST_KEYS_AT_ONCE
}

impl Bodies {
    pub fn has_positions(&self) -> bool {
        self.motions.iter().all(Trajectory::has_positions)
    }

    pub fn has_rotations(&self) -> bool {
        self.motions.iter().all(Trajectory::has_rotations)
    }
}

impl Study {
    fn of(pair: anyhow::Result<Pair>, offset: f64, progress: &Progress) -> Result<Self, String> {
        let pair = pair.map_err(|error| error.to_string())?;
        if pair.is_by_name() {
            return pair
                .difference(offset, progress)
                .map(|difference| Self::Figures(Box::new(difference)))
                .map_err(|error| error.to_string());
        }
        let motions = pair.motions()?;
        let explanation = compare::explain_watched(&motions[0], &motions[1], progress);
        Ok(Self::Bodies(Box::new(Bodies { motions, explanation })))
    }

    pub fn bodies(&self) -> Option<&Bodies> {
        if let Self::Bodies(bodies) = self { Some(bodies) } else { None }
    }
}

impl Comparer {
    /// Nothing if the scene has no comparison, or while that is being worked out.
    pub fn study(&mut self, bench: &Workbench) -> Option<Arc<Study>> {
        let offset = if bench.scene().comparison?.is_by_name { self.settings.offset } else { 0.0 };
        let study = self.study.get((bench.revision(), offset), is_quick(bench), || {
            let document = bench.document_in_clip();
            move |progress: &Progress| {
                Study::of(Pair::of_one(document, [None; 2]), offset, progress)
                    .unwrap_or_else(Study::Refused)
            }
        });
        if self.study.progress().is_some() {
            (self.figures, self.laid) = Default::default();
            return None;
        }
        study
    }

    /// Those of a moment ago, while a change of the settings is being worked out.
    pub fn figures(&mut self, bench: &Workbench) -> Option<Arc<Figures>> {
        let (study, settings) = (self.study(bench)?, self.settings_for(bench));
        self.figures.get((bench.revision(), settings), is_quick(bench), || {
            move |_: &Progress| {
                study
                    .bodies()
                    .map(|it| compare::measure(&it.motions[0], &it.motions[1], &settings))
                    .unwrap_or_default()
            }
        })
    }

    /// By the causes that are switched on, or else by the plain alignment.
    pub fn laid(&mut self, bench: &Workbench) -> Option<Arc<Laid>> {
        let study = self.study(bench)?;
        let explained = study.bodies()?.explanation.as_ref().ok().filter(|_| !self.is_plain);
        let whole = explained.map(|it| it.correction).unwrap_or_default();
        let correction = self.left_out.iter().fold(whole, |it, &kind| it.without(kind));
        let plain = explained.is_none().then(|| self.settings_for(bench));
        self.laid.get((bench.revision(), correction, plain), is_quick(bench), || {
            move |_: &Progress| {
                let Some(Bodies { motions: [reference, estimate], .. }) = study.bodies() else {
                    return Laid::default();
                };
                let (correction, errors) =
                    match plain.map(|it| compare::measure(reference, estimate, &it)) {
                        Some(figures) => (figures.correction, figures.errors),
                        None => (correction, correction.errors(reference, estimate)),
                    };
                Laid { correction, summary: errors.summary(), errors }
            }
        })
    }

    fn settings_for(&self, bench: &Workbench) -> Settings {
        Settings { up: bench.scene().presentation.up, ..self.settings }
    }

    /// How far the comparison has got, while it is being worked out.
    pub fn progress(&self) -> Option<f32> {
        self.study.progress()
    }

    pub fn is_working(&self) -> bool {
        self.progress().or(self.figures.progress()).or(self.laid.progress()).is_some()
    }
}
