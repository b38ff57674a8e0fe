//! Finds the columns of a pose by their names.

use super::name::Name;
use super::survey::Survey;
use super::{Column, Layout, OWN_COLUMNS, unnamed};
use crate::rotation::{Axis, EulerConvention, Representation};
use crate::scene::Up;

const QUATERNION_WORDS: [&str; 3] = ["q", "quat", "quaternion"];
const ROTATION_WORDS: [&str; 7] = ["orientation", "ori", "rotation", "rot", "r", "attitude", "att"];
const POSITION_WORDS: [&str; 8] =
    ["position", "pos", "p", "translation", "trans", "t", "location", "loc"];
/// Words that say nothing about what a column holds.
const FILLER: [&str; 10] =
    ["field", "pose", "element", "transform", "world", "local", "global", "m", "cm", "mm"];

/// What a table's columns are taken to be.
#[derive(Default)]
pub(super) struct Guess {
    pub layout: Layout,
    pub up: Up,
    /// What was assumed on the way, as sentences.
    pub assumptions: Vec<String>,
    /// What cannot be told, and the rotations that it might be. The layout has the first.
    pub doubt: Option<(String, Vec<Representation>)>,
}

/// Columns whose names differ only in their component.
struct Group {
    stem: Vec<String>,
    /// By component.
    places: Vec<Option<usize>>,
}

impl Group {
    fn says(&self, any: &[&str]) -> bool {
        self.stem.iter().any(|word| any.contains(&word.as_str()))
    }

    fn is_bare(&self) -> bool {
        self.stem.iter().all(|word| FILLER.contains(&word.as_str()))
    }

    fn all(&self, components: impl IntoIterator<Item = usize>) -> Option<Vec<usize>> {
        components.into_iter().map(|component| *self.places.get(component)?).collect()
    }

    fn count(&self) -> usize {
        self.places.iter().flatten().count()
    }
}

/// `split` gives a name's component and its other words. A component that comes again starts
/// another group, as in `x,y,z,x,y,z,w`.
fn groups(names: &[Name], split: impl Fn(&Name) -> Option<(usize, Vec<String>)>) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (place, name) in names.iter().enumerate().filter(|(_, name)| !name.is_derived()) {
        let Some((component, stem)) = split(name) else { continue };
        let is_free = |at: &usize| groups[*at].all([component]).is_none();
        let at = groups.iter().rposition(|group| group.stem == stem).filter(is_free);
        let at = at.unwrap_or_else(|| {
            groups.push(Group { stem, places: Vec::new() });
            groups.len() - 1
        });
        let places = &mut groups[at].places;
        places.resize(places.len().max(component + 1), None);
        places[component] = Some(place);
    }
    groups
}

/// With w as component 0.
fn lettered(names: &[Name]) -> Vec<Group> {
    groups(names, |name| {
        name.without(&[&["w", "scalar", "real"], &["x", "i"], &["y", "j"], &["z", "k"]])
    })
}

/// `R12` and `Mat[1][2]` are component 12.
fn numbered(names: &[Name]) -> Vec<Group> {
    groups(names, |name| match name.numbered() {
        Some((digits, stem)) => Some((digits.parse().ok().filter(|&number| number < 50)?, stem)),
        None => {
            let pairs: [&[&str]; 9] =
                [&["xx"], &["xy"], &["xz"], &["yx"], &["yy"], &["yz"], &["zx"], &["zy"], &["zz"]];
            name.without(&pairs).map(|(entry, stem)| (11 + 10 * (entry / 3) + entry % 3, stem))
        }
    })
}

/// In the order yaw, pitch, roll. `Pitch | Theta | Y` is all one name for the pitch.
fn angles(names: &[Name]) -> Vec<Group> {
    const NAMED: [&[&str]; 3] = [&["yaw", "heading", "azimuth"], &["pitch"], &["roll"]];
    const GREEK: [&[&str]; 3] = [&["psi"], &["theta"], &["phi"]];
    groups(names, |name| {
        let (angle, mut stem) = name.without(&NAMED).or_else(|| name.without(&GREEK))?;
        stem.retain(|word| !["psi", "theta", "phi", "x", "y", "z"].contains(&word.as_str()));
        Some((angle, stem))
    })
}

/// A rotation's columns, by its numbers' order.
struct Found {
    form: Representation,
    places: Vec<Option<usize>>,
    assumption: Option<&'static str>,
    /// The other forms that it might have, if the names do not say.
    rivals: Vec<Representation>,
    /// The last column of a 3×4 matrix.
    translation: Option<Vec<usize>>,
}

impl Found {
    fn new(form: Representation, places: Vec<usize>) -> Self {
        let places = places.into_iter().map(Some).collect();
        Self { form, places, assumption: None, rivals: Vec::new(), translation: None }
    }
}

fn quaternion(names: &[Name], is_unit: &dyn Fn(&[usize]) -> bool) -> Option<Found> {
    let is_named = |group: &Group| group.says(&QUATERNION_WORDS) || group.says(&ROTATION_WORDS);
    let by_letters = |group: &Group| {
        let places = group.all(0..4).filter(|places| is_named(group) || is_unit(places))?;
        Some((!is_named(group), Found::new(Representation::QuatWxyz, places)))
    };
    let by_numbers = |group: &Group| {
        let places = group.all(0..4).or_else(|| group.all(1..5)).filter(|_| group.count() == 4)?;
        let mut found = Found::new(Representation::QuatWxyz, places.clone());
        if group.says(&QUATERNION_WORDS) && group.places[0].is_some() {
            found.assumption = Some("with component 0 taken to be the scalar");
        } else if group.says(&QUATERNION_WORDS) || is_unit(&places) {
            found.rivals = vec![Representation::QuatXyzw];
        } else {
            return None;
        }
        Some((!found.rivals.is_empty(), found))
    };
    let (lettered, numbered) = (lettered(names), numbered(names));
    let all = lettered.iter().filter_map(by_letters).chain(numbered.iter().filter_map(by_numbers));
    all.min_by_key(|(is_doubtful, _)| *is_doubtful).map(|(_, found)| found)
}

fn matrix(names: &[Name]) -> Option<Found> {
    numbered(names).iter().find_map(|group| {
        let entries = |first: usize| (0..9).map(move |entry| first + 10 * (entry / 3) + entry % 3);
        if let Some(first) = [0, 11].into_iter().find(|&first| group.all(entries(first)).is_some())
        {
            let translation = group.all([3, 13, 23].map(|entry| first + entry));
            let found = Found::new(Representation::Matrix, group.all(entries(first))?);
            return Some(Found { translation, ..found });
        }
        let is_named = group.says(&["m", "mat", "matrix", "dcm"]) || group.says(&ROTATION_WORDS);
        let places = group.all(0..9).or_else(|| group.all(1..10));
        let found =
            Found::new(Representation::Matrix, places.filter(|_| is_named && group.count() == 9)?);
        Some(Found { assumption: Some("taken to be listed row by row"), ..found })
    })
}

fn euler(names: &[Name]) -> Option<Found> {
    let mut group = angles(names).into_iter().rev().max_by_key(Group::count)?;
    group.places.resize(3, None);
    // On a floor, θ is the heading.
    if let [None, Some(only), None] = group.places[..]
        && !names[only].has(&["pitch"])
    {
        group.places.swap(0, 1);
    }
    let assumption = Some(match group.count() {
        3 => "taken as intrinsic ZYX: yaw about Z, then pitch, then roll",
        _ => "taken as intrinsic ZYX, with 0 for whichever of yaw, pitch and roll is missing",
    });
    let form = Representation::Euler(EulerConvention::AEROSPACE);
    Some(Found { places: group.places, assumption, ..Found::new(form, Vec::new()) })
}

/// Three columns by their axes: a rotation vector, or angles in an order that they do not tell.
fn by_axes(names: &[Name]) -> Option<Found> {
    lettered(names).iter().filter(|group| group.count() == 3).find_map(|group| {
        let mut places = group.all(1..4)?;
        let angle = names.iter().position(|name| name.is(&["angle"]));
        if let Some(angle) = angle.filter(|_| group.says(&["axis"])) {
            places.push(angle);
            Some(Found::new(Representation::AxisAngle, places))
        } else if group.says(&["rotvec", "rvec"]) {
            Some(Found::new(Representation::RotationVector, places))
        } else if group.says(&["euler", "angle", "angles"]) || group.says(&ROTATION_WORDS) {
            let [first, other] = ["extrinsic-xyz", "intrinsic-xyz"].map(EulerConvention::from_name);
            let rivals = vec![Representation::Euler(other?), Representation::RotationVector];
            Some(Found { rivals, ..Found::new(Representation::Euler(first?), places) })
        } else {
            None
        }
    })
}

/// Whatever is certain comes first, and among those a quaternion.
fn rotation(names: &[Name], is_unit: &dyn Fn(&[usize]) -> bool) -> Option<Found> {
    let all = [quaternion(names, is_unit), matrix(names), euler(names), by_axes(names)];
    let is_partial = |found: &Found| found.places.contains(&None);
    all.into_iter().flatten().min_by_key(|found| (is_partial(found), !found.rivals.is_empty()))
}

fn vector(names: &[Name], words: &[&str], taken: &Layout, may_be_bare: bool) -> Option<Group> {
    let is_free = |group: &Group| {
        group.all([0]).is_none()
            && group.places.iter().flatten().all(|&at| taken.0[at] == Column::Skip)
    };
    let is_turn = |group: &Group| group.says(&QUATERNION_WORDS) || group.says(&ROTATION_WORDS[..4]);
    let fits =
        |group: &Group| (group.says(words) && !is_turn(group)) || (may_be_bare && group.is_bare());
    let candidates = lettered(names).into_iter().filter(|group| is_free(group) && fits(group));
    candidates.min_by_key(|group| (3 - group.count(), group.is_bare()))
}

fn parsed(names: &[String]) -> Vec<Name> {
    names.iter().take(4096).map(|name| Name::new(name)).collect()
}

/// Whether these could be a header's names. One word such as `roll` or `x` could be a title's.
pub(super) fn names_a_pose(names: &[String]) -> bool {
    let names = parsed(names);
    let has_time = names.iter().any(|name| name.has(&["time", "timestamp", "t"]));
    let groups = [lettered(&names), angles(&names)].into_iter().flatten();
    let enough = if has_time { 1 } else { 2 };
    groups.into_iter().any(|group| group.count() >= enough)
        || rotation(&names, &|_| true).is_some_and(|found| !found.places.contains(&None))
}

/// The pose's columns, unless the names tell of none. Time is left to the clock.
pub(super) fn guess(survey: &Survey<'_>) -> Option<Guess> {
    let names = parsed(&survey.names);
    let mut guess = Guess { layout: Layout(vec![Column::Skip; names.len()]), ..Guess::default() };
    let found = rotation(&names, &|places| survey.is_unit(places));
    let is_own = survey.names.iter().all(|name| OWN_COLUMNS.contains(&&*name.to_lowercase()));
    if let Some(found) = &found {
        let places = found.places.iter().zip(Column::of_rotation(found.form));
        places.for_each(|(place, column)| place.iter().for_each(|&at| guess.layout.0[at] = column));
        let in_file_order = || (0..names.len()).filter(|&at| guess.layout.0[at] != Column::Skip);
        let (labels, what) = (survey.labels(in_file_order()), describe(found.form));
        let order = match found.form {
            Representation::QuatWxyz => format!(
                " ({})",
                in_file_order()
                    .map(|at| guess.layout.0[at].to_string().replace('q', ""))
                    .collect::<String>()
            ),
            _ => String::new(),
        };
        if !found.rivals.is_empty() {
            let forms = [&[found.form], &found.rivals[..]].concat();
            guess.doubt = Some((
                format!(
                    "the columns {labels} look like {what}, but their names do not give the order"
                ),
                forms,
            ));
        } else if !is_own {
            let assumption = found.assumption.map(|text| format!(", {text}")).unwrap_or_default();
            guess.assumptions.push(format!(
                "The rotation is {what}{order} from the columns {labels}{assumption}."
            ));
        }
    }
    let position = vector(&names, &POSITION_WORDS, &guess.layout, true)
        .map(|group| group.places[1..].to_vec())
        .or_else(|| {
            Some(found.as_ref()?.translation.as_ref()?.iter().copied().map(Some).collect())
        });
    let scale = vector(&names, &["s", "scale"], &guess.layout, false);
    for (places, column) in [
        (position.clone(), Column::Position as fn(Axis) -> Column),
        (scale.map(|group| group.places[1..].to_vec()), Column::Scale),
    ] {
        for (place, axis) in places.into_iter().flatten().zip(Axis::ALL) {
            place.into_iter().for_each(|at| guess.layout.0[at] = column(axis));
        }
    }
    if let Some(places) = position.filter(|places| !is_own || places.iter().flatten().count() < 3) {
        let rest =
            if places.iter().flatten().count() < 3 { ", and 0 along the other axes" } else { "" };
        guess.assumptions.push(format!(
            "The position is {}{rest}.",
            survey.labels(places.into_iter().flatten())
        ));
    }
    if let Some(at) = names.iter().position(|name| name.is(&["node"])) {
        guess.layout.0[at] = Column::Node;
    }
    if found.as_ref().is_none_or(|found| found.places.contains(&None)) {
        guess.doubt = stray_quaternion(&names, survey).or(guess.doubt);
    }
    if found.is_none() && guess.layout.objection().is_none() {
        guess.assumptions.extend(
            (!is_own).then(|| "No column is named like a rotation, so there is none.".to_owned()),
        );
        unnamed::ask_about_quaternion(survey, &mut guess);
    }
    guess.up = match () {
        () if is_own => Up::Y,
        () if is_px4(survey) => Up::NegativeZ,
        () => Up::Z,
    };
    (guess.layout.objection().is_none() || guess.doubt.is_some()).then_some(guess)
}

/// Reading only the position from such a table would pass its rotation over in silence.
fn stray_quaternion(names: &[Name], survey: &Survey<'_>) -> Option<(String, Vec<Representation>)> {
    let is_stray = |group: &Group| {
        (group.says(&QUATERNION_WORDS) && group.count() > 1)
            || (group.is_bare() && group.count() == 4)
    };
    let group = lettered(names).into_iter().chain(numbered(names)).find(is_stray)?;
    let labels = survey.labels(group.places.iter().flatten().copied());
    let flaw = if group.count() == 4 {
        "they are not of unit length"
    } else {
        "there are not four of them"
    };
    Some((format!("the columns {labels} are named like a quaternion, but {flaw}"), Vec::new()))
}

/// `ulog2csv` writes microseconds, in a north-east-down frame.
pub(super) fn is_px4(survey: &Survey<'_>) -> bool {
    ["timestamp", "q[0]"].iter().all(|name| survey.names.iter().any(|other| other == name))
}

fn describe(form: Representation) -> &'static str {
    match form {
        Representation::QuatWxyz | Representation::QuatXyzw => "a quaternion",
        Representation::Matrix => "a matrix",
        Representation::AxisAngle => "an axis and an angle",
        Representation::RotationVector => "a rotation vector",
        Representation::Euler(_) => "Euler angles",
    }
}
