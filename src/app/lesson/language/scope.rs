//! Works expressions out, and carries assignments out.

use std::collections::BTreeMap;

use super::functions::{FUNCTIONS, constant};
use super::{Assignment, Dice, Expression, Outcome, Place, Value, operators};
use crate::app::lesson::Source;
use crate::app::lesson::source::Slip;
use crate::formats::Fault;

/// As for a number that is typed, so that no product of them overflows.
const LARGEST_SET: f64 = 1e9;

/// What a lesson can read of the workbench and set in it. An unknown name gives nothing.
pub trait Facts {
    fn get(&mut self, name: &str, argument: Option<&Value>) -> Option<Outcome>;
    fn set(&mut self, name: &str, argument: Option<&Value>, value: &Value) -> Option<Outcome<()>>;
}

/// For expressions that stand alone.
impl Facts for () {
    fn get(&mut self, _: &str, _: Option<&Value>) -> Option<Outcome> {
        None
    }

    fn set(&mut self, _: &str, _: Option<&Value>, _: &Value) -> Option<Outcome<()>> {
        None
    }
}

pub type Variables = BTreeMap<String, Value>;

/// A step's own names come before the facts, so that a later release's facts break no lesson.
pub struct Scope<'a> {
    pub variables: &'a mut Variables,
    pub facts: &'a mut dyn Facts,
}

impl Scope<'_> {
    pub fn value(&mut self, source: &Source) -> Result<Value, Fault> {
        self.read(source, |value| Ok(value.clone()))
    }

    /// The value, as whatever `convert` makes of it.
    pub fn read<T>(
        &mut self,
        source: &Source,
        convert: impl FnOnce(&Value) -> Outcome<T>,
    ) -> Result<T, Fault> {
        let expression = Expression::parse(&source.text).map_err(|slip| source.locate(slip))?;
        self.evaluate(&expression)
            .and_then(|value| convert(&value))
            .map_err(|cause| source.fault(cause))
    }

    /// A condition that is left out holds.
    pub fn holds(&mut self, condition: &Source) -> Result<bool, Fault> {
        if condition.is_empty() { Ok(true) } else { self.read(condition, Value::truth) }
    }

    /// With one more variable, for the time being.
    pub fn with<T>(&mut self, name: &str, value: Value, act: impl FnOnce(&mut Self) -> T) -> T {
        let hidden = self.variables.insert(name.to_owned(), value);
        let outcome = act(self);
        self.variables.remove(name);
        self.variables.extend(hidden.map(|value| (name.to_owned(), value)));
        outcome
    }

    /// Makes the variables anew. Only here can numbers be drawn at random.
    pub fn define(&mut self, script: &Source, dice: &mut Dice) -> Result<(), Fault> {
        self.variables.clear();
        script.each_assignment(|Assignment { place, value, .. }| {
            if place.argument.is_some() || place.part.is_some() {
                return Err("`given` only names values; set the state in `start`".to_owned());
            }
            let value = self.work_out(value, &mut Some(&mut *dice))?;
            self.variables.insert(place.name.clone(), value);
            Ok(())
        })
    }

    pub fn run(&mut self, script: &Source) -> Result<(), Fault> {
        script.each_assignment(|assignment| {
            let value = self.evaluate(&assignment.value)?;
            self.set(&assignment.place, value)
        })
    }

    pub fn get(&mut self, place: &Place) -> Outcome {
        let whole = Expression::Name(place.name.clone(), place.argument.clone().map(|it| vec![it]));
        let whole = self.evaluate(&whole)?;
        place.part.map_or(Ok(whole.clone()), |letter| part(&whole, letter))
    }

    pub fn set(&mut self, place: &Place, mut value: Value) -> Outcome<()> {
        let name = &place.name;
        if let Some(letter) = place.part {
            let whole = self.get(&Place { part: None, ..place.clone() })?;
            let (index, number) = (whole.place_of(letter)?, value.number()?);
            value = whole.map(|at, entry| if at == index { number } else { entry });
        }
        if !value.entries().iter().all(|entry| entry.abs() <= LARGEST_SET) {
            return Err(format!("{name} has to be finite, and within ±{LARGEST_SET:e}"));
        }
        let argument = place.argument.as_ref().map(|it| self.evaluate(it)).transpose()?;
        match self.variables.get_mut(name).filter(|_| argument.is_none()) {
            Some(variable) if variable.kind() != value.kind() => {
                Err(value.mismatch(&variable.kind()))
            }
            Some(variable) => {
                *variable = value;
                Ok(())
            }
            None => self.facts.set(name, argument.as_ref(), &value).unwrap_or_else(|| {
                Err(format!(
                    "nothing called {name} can be set; a name of your own starts in `given`"
                ))
            }),
        }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Outcome {
        self.work_out(expression, &mut None)
    }

    fn work_out(&mut self, expression: &Expression, dice: &mut Option<&mut Dice>) -> Outcome {
        let mut all = |items: &[Expression]| -> Outcome<Vec<Value>> {
            items.iter().map(|item| self.work_out(item, dice)).collect()
        };
        match expression {
            Expression::Constant(value) => Ok(value.clone()),
            Expression::List(items) => operators::list(&all(items)?),
            Expression::Part(whole, letter) => part(&self.work_out(whole, dice)?, *letter),
            Expression::Not(inner) => Ok((!self.work_out(inner, dice)?.truth()?).into()),
            // Both sides are worked out, so that a mistake in either shows when the file opens.
            Expression::Binary(sign, sides) => match (*sign, &all(&sides[..])?[..]) {
                ("and", [a, b]) => Ok((a.truth()? & b.truth()?).into()),
                ("or", [a, b]) => Ok((a.truth()? | b.truth()?).into()),
                (_, sides) => operators::apply(sign, &sides[0], &sides[1]),
            },
            Expression::Name(name, None) => (self.variables.get(name).cloned())
                .or_else(|| constant(name))
                .map(Ok)
                .or_else(|| self.facts.get(name, None))
                .unwrap_or_else(|| Err(format!("there is nothing called {name}"))),
            Expression::Name(name, Some(arguments)) => {
                let arguments = all(arguments)?;
                self.call(name, &arguments, dice).map_err(|cause| format!("in {name}(…): {cause}"))
            }
        }
    }

    fn call(&mut self, name: &str, arguments: &[Value], dice: &mut Option<&mut Dice>) -> Outcome {
        let mut below = |count: u64| {
            dice.as_mut().map(|dice| dice.below(count)).ok_or("numbers are drawn only in `given`")
        };
        match (name, arguments) {
            ("if", [test, yes, no]) => Ok(if test.truth()? { yes } else { no }.clone()),
            ("pick", _) => Ok(arguments[below(arguments.len() as u64)? as usize].clone()),
            ("random", [low, high, step]) => {
                let (low, high, step) = (low.number()?, high.number()?, step.number()?);
                let steps = ((high - low) / step + 1e-9).floor();
                if !(0.0..=1e9).contains(&steps) {
                    return Err(
                        "expected the lowest, the highest, and a step above zero".to_owned()
                    );
                }
                Ok((low + step * below(steps as u64 + 1)? as f64).into())
            }
            ("if" | "random", _) => Err("it takes 3 values".to_owned()),
            _ => match FUNCTIONS.iter().find(|function| function.0 == name) {
                Some((_, count, function)) if *count == arguments.len() => function(arguments),
                Some((_, count, _)) => {
                    Err(format!("it takes {count}, and has {}", arguments.len()))
                }
                None => (self.facts.get(name, arguments.first()))
                    .filter(|_| arguments.len() == 1)
                    .unwrap_or_else(|| Err("there is no such function".to_owned())),
            },
        }
    }
}

impl Source {
    pub(crate) fn script(&self) -> Result<Vec<Assignment>, Fault> {
        Assignment::parse_all(&self.text).map_err(|slip| self.locate(slip))
    }

    pub(crate) fn place(&self) -> Result<Place, Fault> {
        Place::parse(&self.text).map_err(|slip| self.locate(slip))
    }

    pub(crate) fn fault_in(&self, assignment: &Assignment, cause: String) -> Fault {
        self.locate(Slip::new(assignment.at, cause))
    }

    fn each_assignment(
        &self,
        mut act: impl FnMut(&Assignment) -> Outcome<()>,
    ) -> Result<(), Fault> {
        self.script()?.iter().try_for_each(|it| act(it).map_err(|cause| self.fault_in(it, cause)))
    }
}

fn part(whole: &Value, letter: char) -> Outcome {
    whole.place_of(letter).map(|index| whole.entries()[index].into())
}
