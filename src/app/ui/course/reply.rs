//! A student's answer to an exercise, from the letters typed to the verdict.

use crate::app::lesson::language::{Scope, Value, Variables};
use crate::app::lesson::{Ask, Exercise, Problem, Source, Verdict};
use crate::rotation::{AngleUnit, Pasted};

#[derive(Default)]
pub struct Reply {
    /// One for each of the answer's numbers.
    pub fields: Vec<String>,
    /// The answer that was last checked, and how it fared.
    pub judged: Option<(Value, Verdict)>,
    /// Why the fields are no answer.
    pub unreadable: Option<String>,
    pub shows_solution: bool,
    /// Whether the solution was opened before the answer was right.
    pub has_given_up: bool,
}

impl Reply {
    pub fn is_right(&self) -> bool {
        matches!(self.judged, Some((_, Verdict::Right(_))))
    }

    pub fn is_settled(&self) -> bool {
        self.is_right() || self.shows_solution
    }

    pub fn submit(&mut self, value: Value, problem: &Problem) {
        self.unreadable = None;
        self.judged = Some((value.clone(), problem.judge(&value)));
    }

    pub fn submit_fields(&mut self, exercise: &Exercise, problem: &Problem) {
        let is_angle = matches!(exercise.ask, Ask::Angle | Ask::Angles);
        match self.fields.iter().map(|field| number(field, is_angle)).collect::<Result<Vec<_>, _>>()
        {
            Ok(numbers) => self.submit(problem.answer.map(|index, _| numbers[index]), problem),
            Err(cause) => (self.judged, self.unreadable) = (None, Some(cause)),
        }
    }

    /// Opens the solution. An answer that has been typed stays, to be held against it.
    pub fn give_up(&mut self, exercise: &Exercise, problem: &Problem) {
        self.has_given_up |= !self.is_right();
        self.shows_solution = true;
        if exercise.by_hand.is_empty() && self.fields.iter().all(|field| field.trim().is_empty()) {
            self.fields = problem
                .answer
                .entries()
                .into_iter()
                .map(|entry| ((1e3 * entry).round() / 1e3 + 0.0).to_string())
                .collect();
        }
    }

    /// Shares a whole list that was put into one field out among them all.
    pub fn spread(&mut self, field: usize) {
        let is_between = |letter: char| letter.is_whitespace() || ",;()[]".contains(letter);
        let parts = self.fields[field].split(is_between).filter(|part| !part.is_empty());
        let parts: Vec<String> = parts.map(str::to_owned).collect();
        let is_one = number(&self.fields[field], false).is_ok();
        if !is_one
            && parts.len() == self.fields.len()
            && parts.iter().all(|it| number(it, false).is_ok())
        {
            self.fields = parts;
        }
    }
}

/// As any field takes it, or as a sum such as `cos(30) / 2`. An angle may say that it is in radians.
fn number(text: &str, is_angle: bool) -> Result<f64, String> {
    let mut scope = Scope { variables: &mut Variables::new(), facts: &mut () };
    let sum =
        scope.read(&Source::typed("", &text.replace('−', "-").replace('°', "")), Value::number);
    let number = match Pasted::number(text) {
        Some((radians, Some(AngleUnit::Radians))) if is_angle => Some(radians.to_degrees()),
        pasted => sum.ok().or(pasted.map(|pasted| pasted.0)),
    };
    number.filter(|number| number.abs() <= 1e9).ok_or_else(|| match text.trim() {
        "" => "Every box needs a number.".to_owned(),
        text => format!("“{text}” is not a number."),
    })
}
