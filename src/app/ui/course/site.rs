//! The part of the window that a lesson works on, and its display options by name.

use glam::{DMat4, DVec4};

use crate::app::lesson::language::{Outcome, Value};
use crate::app::ui::Desk;
use crate::app::ui::views::Views;
use crate::scene::Presentation;

/// The views and their desk.
pub struct Site<'a> {
    pub views: &'a mut Views,
    pub desk: &'a mut Desk,
}

impl Site<'_> {
    pub fn presentation(&mut self) -> Presentation {
        self.views.presentation(self.desk)
    }

    pub fn is_shown(&mut self, name: &str) -> Outcome<bool> {
        let show = self.presentation().show;
        let is_on = show.iter().any(|entry| entry == name);
        if !is_on && !show.contains(&format!("no-{name}")) {
            // Asks whether it is an option at all. The last entry counts, so none changes.
            let show = [name.to_owned()].into_iter().chain(show).collect();
            self.adjust(Presentation { show, ..Presentation::default() })?;
        }
        Ok(is_on)
    }

    pub fn set_shown(&mut self, name: &str, is_on: bool) -> Outcome<()> {
        let entry = if is_on { name.to_owned() } else { format!("no-{name}") };
        self.adjust(Presentation { show: vec![entry], ..Presentation::default() })
    }

    pub fn option(&mut self, name: &str) -> Outcome {
        match self.presentation().set.get(name).map(Vec::as_slice) {
            Some(&[number]) => Ok(number.into()),
            Some(numbers) => {
                Ok(Value::Vector(DVec4::ZERO, numbers.len().min(4)).map(|at, _| numbers[at]))
            }
            None => Err(format!("no display option {name:?} has a value")),
        }
    }

    pub fn set_option(&mut self, name: &str, numbers: Vec<f64>) -> Outcome<()> {
        let set = [(name.to_owned(), numbers)].into();
        self.adjust(Presentation { set, ..Presentation::default() })
    }

    fn adjust(&mut self, asked: Presentation) -> Outcome<()> {
        complaint(self.views.adjust(self.desk, asked))
    }

    /// The world matrix that the selected node would have with another rotation or local matrix.
    pub fn world_matrix(&self, value: &Value) -> Outcome<DMat4> {
        let bench = &self.desk.bench;
        let parent = bench.scene().parent_of(bench.selection());
        let parent =
            parent.map_or(DMat4::IDENTITY, |it| bench.evaluation().nodes[it].world_from_local);
        Ok(match value {
            Value::Quaternion(_) => bench.world_matrix_with(value.rotation()?),
            _ => parent * value.matrix()?.0,
        })
    }
}

/// The first of the notices about display options.
pub fn complaint(notices: Vec<String>) -> Outcome<()> {
    let clause = |notice: &String| notice.trim_end_matches('.').replacen("Th", "th", 1);
    notices.first().map(clause).map_or(Ok(()), Err)
}
