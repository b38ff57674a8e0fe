//! An exercise with its numbers drawn, which judges answers and names their mistakes.

use glam::DQuat;

use super::language::{Dice, Scope, Value};
use super::{Ask, Exercise, Source, Step};
use crate::formats::Fault;
use crate::rotation::EulerConvention;
use crate::rotation::quaternion::to_wxyz;

/// How often the numbers are drawn again for ones that tell the mistakes apart.
const MOST_DRAWS: usize = 300;

pub struct Problem {
    pub answer: Value,
    ask: Ask,
    within: f64,
    convention: EulerConvention,
    mistakes: Vec<(Value, Source)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// With a remark, if it is written otherwise than the solution has it.
    Right(Option<&'static str>),
    /// With what went wrong.
    Wrong(Source),
}

impl Problem {
    /// Runs a step's `given` and `start`, until they make an exercise in which each mistake leads
    /// somewhere else.
    pub fn draw(
        (step, exercise): (&Step, &Exercise),
        dice: &mut Dice,
        scope: &mut Scope<'_>,
    ) -> Result<Self, Fault> {
        let mut unfit = &exercise.require;
        for _ in 0..MOST_DRAWS {
            scope.define(&step.given, dice)?;
            scope.run(&step.start)?;
            if scope.holds(&exercise.require)? {
                let problem = Self::as_it_stands(exercise, scope)?;
                match problem.blurred_mistake() {
                    Some(index) => unfit = &exercise.mistakes[index].answer,
                    None => return Ok(problem),
                }
            }
        }
        Err(unfit.fault(match unfit.key.as_str() {
            "require" => format!("this was not true in any of {MOST_DRAWS} draws of the numbers"),
            _ => "this mistake cannot be told from the right answer, or from another".to_owned(),
        }))
    }

    fn as_it_stands(exercise: &Exercise, scope: &mut Scope<'_>) -> Result<Self, Fault> {
        let order = scope.value(&Source::typed("order", "order"))?;
        let convention = order.text().ok().and_then(EulerConvention::from_name);
        let mut value = |source: &Source| {
            let value = scope.value(source)?;
            let is_offered =
                value.text().is_ok_and(|text| exercise.choices.iter().any(|it| it == text));
            match exercise.ask.objection(&value) {
                Some(wanted) => Err(source.fault(value.mismatch(wanted))),
                None if exercise.ask == Ask::Choice && !is_offered => {
                    Err(source.fault("this is not one of the `choices`"))
                }
                None if !value.is_finite() => Err(source.fault("this has no finite value")),
                None => Ok(value),
            }
        };
        let answer = value(&exercise.answer)?;
        let mistakes = exercise.mistakes.iter().map(|it| Ok((value(&it.answer)?, it.say.clone())));
        Ok(Self {
            answer,
            ask: exercise.ask,
            within: exercise.within.unwrap_or(exercise.ask.usual_tolerance()),
            convention: convention.unwrap_or_default(),
            mistakes: mistakes.collect::<Result<_, Fault>>()?,
        })
    }

    /// The first that an answer could match together with the right one or an earlier one. Any
    /// choice may be the right one, and has its mistake for the times when it is not.
    fn blurred_mistake(&self) -> Option<usize> {
        (0..self.mistakes.len()).filter(|_| self.ask != Ask::Choice).find(|&index| {
            let earlier = self.mistakes[..index].iter().map(|mistake| &mistake.0);
            let mut others = earlier.chain([&self.answer]);
            others.any(|other| self.distance(other, &self.mistakes[index].0) <= 2.0 * self.within)
        })
    }

    fn distance(&self, a: &Value, b: &Value) -> f64 {
        self.ask.distance(a, b, self.convention)
    }

    pub fn judge(&self, reply: &Value) -> Verdict {
        let agree = |a: &Value, b: &Value| self.distance(a, b) <= self.within;
        if agree(reply, &self.answer) {
            return Verdict::Right(self.remark(reply));
        }
        if let Some((_, say)) = self.mistakes.iter().find(|mistake| agree(reply, &mistake.0)) {
            return Verdict::Wrong(say.clone());
        }
        let slip = self.slips(reply).into_iter().find(|slip| agree(&slip.0, &self.answer));
        let say = slip.map_or_else(|| self.how_far_off(reply), |slip| slip.1.to_owned());
        Verdict::Wrong(Source::typed("say", &say))
    }

    /// The slips that any exercise invites, each with the reply as it would be without it.
    fn slips(&self, reply: &Value) -> Vec<(Value, &'static str)> {
        const RADIANS: &str =
            "That is the right answer **in radians**. Here angles are in degrees.";
        match (self.ask, reply) {
            (_, &Value::Quaternion(q)) => vec![
                (
                    DQuat::from_array(to_wxyz(q)).into(),
                    "Those are the right numbers in the order **xyzw**. Here $w$ comes first.",
                ),
                (
                    q.conjugate().into(),
                    "That is **the inverse**: the right angle about the right axis, the other way round.",
                ),
            ],
            (Ask::Numbers, &Value::Matrix(matrix, size)) => vec![(
                Value::Matrix(matrix.transpose(), size),
                "That is **the transpose**: your rows should be the columns.",
            )],
            (Ask::Angle, &Value::Number(angle)) => vec![
                (angle.to_degrees().into(), RADIANS),
                ((-angle).into(), "That is the right size, but **the other way round**."),
            ],
            (Ask::Angles, &Value::Vector(angles, size)) => {
                vec![(Value::Vector(angles.map(f64::to_degrees), size), RADIANS)]
            }
            (Ask::Direction, &Value::Vector(direction, size)) => {
                vec![(Value::Vector(-direction, size), "That points **the opposite way**.")]
            }
            _ => Vec::new(),
        }
    }

    fn how_far_off(&self, reply: &Value) -> String {
        let distance = self.distance(reply, &self.answer);
        let advice = match distance <= 4.0 * self.within {
            true => "You are close.",
            false => "Try again, or let “Show me” work it through.",
        };
        match self.ask {
            Ask::Choice => "Not that one.".to_owned(),
            Ask::Rotation if distance.is_infinite() => "Zero is no rotation.".to_owned(),
            Ask::Direction if distance.is_infinite() => "Zero has no direction.".to_owned(),
            Ask::Numbers => format!("A number is off by {distance:.2}. {advice}"),
            _ => format!("That is {distance:.0}° away. {advice}"),
        }
    }

    fn remark(&self, reply: &Value) -> Option<&'static str> {
        match (self.ask, reply, &self.answer) {
            (Ask::Rotation, Value::Quaternion(q), _) if (q.length() - 1.0).abs() > 0.05 => {
                Some("Yours is not of length 1, but divided by its length it is this rotation.")
            }
            (Ask::Rotation, Value::Quaternion(q), Value::Quaternion(right)) => {
                (q.dot(*right) < 0.0).then_some("Yours is $−q$, which is the same rotation as $q$.")
            }
            (Ask::Angles, ..) => (reply.largest_difference(&self.answer)? > 90.0)
                .then_some("Yours is another triple for the same rotation."),
            _ => None,
        }
    }
}
