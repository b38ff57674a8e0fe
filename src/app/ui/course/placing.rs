//! Works a step's marks out into what the views draw.

use egui::Color32;

use super::facts::parsed;
use super::site::Site;
use super::visit::Visit;
use crate::app::lesson::language::{Outcome, Value};
use crate::app::lesson::markup::COLORS;
use crate::app::lesson::{Figure, Mark, Source, Step};
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::marks::{CORRECT, Guidance, Outline, PlacedMark, YOURS};
use crate::formats::Fault;
use crate::transform::plane;

const PATH_STEPS: u32 = 72;

pub fn color(name: &Source, palette: &Palette, usual: Color32) -> Result<Color32, Fault> {
    (palette.named(&name.text).or(name.is_empty().then_some(usual))).ok_or_else(|| {
        name.fault(format!("expected a mode's name, or one of {}", COLORS.join(", ")))
    })
}

impl Visit {
    /// A mark that has no place just now, as the ghost of a zero quaternion has none, is left out.
    pub fn guidance(&mut self, step: &Step, site: &mut Site<'_>, palette: &Palette) -> Guidance {
        let mut marks = Vec::new();
        for mark in &step.marks {
            if self.scope(site).holds(&mark.when).unwrap_or(false) {
                marks.extend(self.place(mark, site, palette));
            }
        }
        if let Some(picture) = step.exercise.as_ref().and_then(|exercise| exercise.picture.as_ref())
        {
            marks.extend(self.answer_marks(picture, site, palette));
        }
        let is_typed = step.exercise.as_ref().is_some_and(|it| it.by_hand.is_empty());
        Guidance {
            marks,
            can_pose: step.shows("model"),
            has_columns: step.shows("columns"),
            has_modes: step.shows("modes"),
            hides_answers: is_typed && !self.is_reached,
        }
    }

    /// The right answer once any has been given, and with it one that is wrong.
    fn answer_marks(
        &mut self,
        picture: &Mark,
        site: &mut Site<'_>,
        palette: &Palette,
    ) -> Vec<PlacedMark> {
        let wrong = self.reply.judged.clone().filter(|_| !self.reply.is_right()).map(|it| it.0);
        let right = self.problem.as_ref().filter(|_| wrong.is_some() || self.is_reached);
        let answers = [right.map(|problem| problem.answer.clone()), wrong];
        let rotations = answers.clone().map(|answer| {
            self.scope(site)
                .with("answer", answer?, |scope| scope.read(&picture.value, Value::rotation).ok())
        });
        let ([violet, teal], is_spatial) = (palette.ghosts, !is_planar(site));
        if let [Some(right), Some(wrong)] = rotations
            && is_spatial
        {
            let outline = Outline::Answers([right, wrong]);
            return vec![PlacedMark { outline, label: String::new(), color: teal }];
        }
        let mark = |(answer, (label, color)): (Option<Value>, (&str, Color32))| {
            let placed = self.place_answer(picture, answer?, site, palette).ok()?;
            Some(PlacedMark { label: label.to_owned(), color, ..placed })
        };
        answers.into_iter().zip([(CORRECT, teal), (YOURS, violet)]).filter_map(mark).collect()
    }

    pub fn place_answer(
        &mut self,
        picture: &Mark,
        answer: Value,
        site: &mut Site<'_>,
        palette: &Palette,
    ) -> Result<PlacedMark, Fault> {
        let variables = self.variables.clone();
        self.variables.insert("answer".to_owned(), answer);
        let placed = self.place(picture, site, palette);
        self.variables = variables;
        placed
    }

    pub fn place(
        &mut self,
        mark: &Mark,
        site: &mut Site<'_>,
        palette: &Palette,
    ) -> Result<PlacedMark, Fault> {
        let origin = site.desk.pivot().center;
        let mut scope = self.scope(site);
        let outline = match mark.figure {
            Figure::Arrow => {
                let from = if mark.from.is_empty() {
                    origin
                } else {
                    scope.read(&mark.from, Value::vector)?
                };
                Outline::Arrow([from, from + scope.read(&mark.value, Value::vector)?])
            }
            Figure::Point => Outline::Point(scope.read(&mark.value, Value::vector)?),
            Figure::Pixel => Outline::Pixel(scope.read(&mark.value, Value::vector)?.truncate()),
            Figure::Aim => {
                Outline::Aim(scope.read(&mark.value, Value::vector)?.normalize_or_zero())
            }
            Figure::At => Outline::At(scope.read(&mark.value, Value::vector)?),
            Figure::Trail => Outline::Trail(scope.read(&mark.value, |mode| parsed(mode.text()?))?),
            Figure::Path => {
                let point = |step: u32| {
                    let s = f64::from(step) / f64::from(PATH_STEPS);
                    scope.with("s", s.into(), |scope| scope.read(&mark.value, Value::vector))
                };
                Outline::Path((0..=PATH_STEPS).map(point).collect::<Result<_, _>>()?)
            }
            Figure::Ghost => {
                let value = scope.value(&mark.value)?;
                Outline::Ghost(ghost(&value, site).map_err(|cause| mark.value.fault(cause))?)
            }
        };
        let color = color(&mark.color, palette, palette.ghosts[1])?;
        Ok(PlacedMark { outline, label: mark.label.clone(), color })
    }
}

fn is_planar(site: &mut Site<'_>) -> bool {
    let shown = site.presentation();
    shown.view.as_deref() == Some("transform") && shown.show.iter().any(|it| it == "plane")
}

fn ghost(value: &Value, site: &mut Site<'_>) -> Outcome<glam::DMat4> {
    match is_planar(site) {
        true => Ok(plane::embed(glam::DMat3::from_mat4(value.matrix()?.0))),
        false => site.world_matrix(value),
    }
}
