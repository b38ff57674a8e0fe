//! Reads numbers as people have them: from a debugger, a log, a paper or someone's code.
//!
//! The text is tidied and cut into blocks of numbers. Each block's labels and heading say what it
//! is, and the one with the best claim is the rotation.

mod choice;
mod error;
mod heading;
mod labels;
mod number;
mod product;
mod programs;
mod scanner;
mod tidy;
mod turn;

pub use self::error::PasteError;
use self::labels::{Order, Ordered};
use self::number::Number;
use super::{AngleUnit, Reading, Representation};

/// The numbers in a text, and whatever the text says about their order and unit.
///
/// ```
/// use poselab::rotation::{AngleUnit, Pasted, Representation};
///
/// // The labels settle the order, whichever quaternion order is asked for.
/// let pasted = Pasted::parse("x: 0, y: 1, z: 0, w: 0", None)?;
/// let reading = pasted.read(Representation::QuatWxyz, AngleUnit::Degrees)?;
/// assert_eq!(reading.orientation.quat().y, 1.0);
/// # Ok::<(), poselab::rotation::PasteError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Pasted {
    ordered: Ordered,
    /// The same rotation again, in a printout that gives it in several forms.
    other_forms: Vec<Ordered>,
}

impl Pasted {
    /// Finds the numbers. `expected` only helps to tell decimal commas from separators, and one
    /// rotation's pieces from other numbers.
    pub fn parse(text: &str, expected: Option<Representation>) -> Result<Self, PasteError> {
        let plain = Self::scan(text, expected);
        let Some(with_points) = tidy::with_decimal_points(text) else { return plain };
        let Ok(mut decimal) = Self::scan(&with_points, expected) else {
            return plain;
        };
        let fits = |pasted: &Self| {
            let count = pasted.count();
            expected
                .map_or(choice::is_a_rotations_count(count), |expected| expected.count() == count)
        };
        // In "0,1, 0, 180" commas separate numbers anyway, so either reading could be meant.
        if plain.as_ref().is_ok_and(fits) && fits(&decimal) && with_points.contains(',') {
            let advice = "the commas could be decimal marks or separators: use points, or separate with semicolons";
            return Err(PasteError::Text(advice.to_owned()));
        }
        if !fits(&decimal) && (plain.as_ref().is_ok_and(fits) || !with_points.contains(';')) {
            return plain;
        }
        decimal.ordered.notes.push("commas between digits were read as decimal marks".to_owned());
        Ok(decimal)
    }

    /// Reads a text that holds one number, such as `pi/2` or `0,5`, and the unit that it names.
    pub fn number(text: &str) -> Option<(f64, Option<AngleUnit>)> {
        let text = tidy::with_decimal_points(text).unwrap_or_else(|| text.to_owned());
        let [block] = &scanner::scan(&tidy::plain(&text))[..] else { return None };
        let is_labelled = block.heading.text().ends_with([':', '=']);
        let is_alone = block.stray.is_none()
            && block.tail.words().is_empty()
            && (is_labelled || block.heading.words().is_empty());
        match &block.numbers[..] {
            [only] if is_alone && only.imaginary.is_none() => Some((only.value, only.unit)),
            _ => None,
        }
    }

    fn scan(text: &str, expected: Option<Representation>) -> Result<Self, PasteError> {
        let mut other_forms = choice::rotations(&scanner::scan(&tidy::plain(text)), expected)?;
        Ok(Self { ordered: other_forms.remove(0), other_forms })
    }

    /// How many numbers there are. A 4×4 matrix counts as its nine rotation entries.
    pub fn count(&self) -> usize {
        self.ordered.numbers.len()
    }

    /// The unit of angles, if the text names one.
    pub fn unit(&self) -> Option<AngleUnit> {
        self.ordered.unit
    }

    /// Whether labels or a type's name say what the numbers are.
    pub fn is_labelled(&self) -> bool {
        self.ordered.order != Order::Unknown
    }

    /// What had to be assumed or left out, as clauses for the user.
    pub fn notes(&self) -> &[String] {
        &self.ordered.notes
    }

    /// Every representation that the numbers and their labels could be, with the engines' last.
    pub fn candidates(&self) -> Vec<Representation> {
        let order = self.ordered.order;
        // With labels, Unity's and Godot's angles are just intrinsic YXZ.
        let is_a_repeat = |form: Representation| {
            self.is_labelled()
                && matches!(form, Representation::EulerUnity | Representation::EulerGodot)
        };
        let fits = |&form: &Representation| {
            form.count() == self.count() && order.allows(form) && !is_a_repeat(form)
        };
        let mut all: Vec<Representation> = Representation::all().filter(fits).collect();
        all.sort_by_key(|form| form.is_an_engines());
        order.stated().map_or(all, |stated| vec![stated])
    }

    /// The angles that the text says it has, if they are not those of `representation`.
    pub fn overrules(&self, representation: Representation) -> Option<Representation> {
        let product = |form: Representation| {
            let convention = form.convention()?;
            let axes = convention.product_order().map(|at| convention.axes()[at]);
            Some((axes, form == Representation::EulerUnreal))
        };
        let stated = self.form_for(representation).order.stated()?;
        (product(stated)? != product(representation)?).then_some(stated)
    }

    /// Of the forms that the text has, the one that suits a representation.
    fn form_for(&self, representation: Representation) -> &Ordered {
        let suits = |form: &&Ordered| {
            form.numbers.len() == representation.count() && form.order.allows(representation)
        };
        [&self.ordered].into_iter().chain(&self.other_forms).find(suits).unwrap_or(&self.ordered)
    }

    /// The rotation, if the numbers are a `representation`. Labels and a type's name overrule its
    /// order, and a unit in the text overrules `unit`.
    pub fn read(
        &self,
        representation: Representation,
        unit: AngleUnit,
    ) -> Result<Reading, PasteError> {
        let form = self.form_for(representation);
        let values: Vec<f64> = form.arranged(representation)?.iter().map(|it| it.value).collect();
        Ok(form
            .order
            .stated()
            .unwrap_or(representation)
            .read(&values, form.unit.unwrap_or(unit))?)
    }

    /// Each value in a representation's order, with how far rounding may have moved it. That is
    /// `None` where it cannot be told, because every number is whole.
    pub(super) fn with_rounding(
        &self,
        representation: Representation,
    ) -> Option<Vec<(f64, Option<f64>)>> {
        let numbers = self.ordered.arranged(representation).ok()?;
        let written = || numbers.iter().filter_map(|number| number.digits);
        let finest = written().map(|digits| digits.last_place).min().filter(|&place| place < 0);
        let most_digits = written().map(|digits| digits.significant).max().unwrap_or(0);
        let rounding = |number: &Number| {
            let Some(digits) = number.digits else { return Some(0.0) };
            // Printers drop trailing zeros, so a short number is as exact as its neighbours.
            let padded = digits.last_place - (most_digits - digits.significant);
            finest.map(|finest| {
                0.5 * 10f64.powi(if number.value == 0.0 { finest } else { padded.max(finest) })
            })
        };
        Some(numbers.iter().map(|number| (number.value, rounding(number))).collect())
    }
}
