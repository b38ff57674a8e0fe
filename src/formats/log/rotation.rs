//! Finds the columns of a rotation, in any of its forms, by their names.

use super::groups::{Group, angles, lettered, numbered};
use super::name::Name;
use crate::rotation::{EulerConvention, Representation};

pub(super) const QUATERNION_WORDS: [&str; 4] = ["q", "quat", "quaternion", "quaternions"];
pub(super) const ROTATION_WORDS: [&str; 7] =
    ["orientation", "ori", "rotation", "rot", "r", "attitude", "att"];

/// A rotation's columns, by its numbers' order.
pub(super) struct Found {
    pub form: Representation,
    pub places: Vec<Option<usize>>,
    pub assumption: Option<&'static str>,
    /// The other forms that it might have, if the names do not say.
    pub rivals: Vec<Representation>,
    /// The last column of a 3×4 matrix.
    pub translation: Option<Vec<usize>>,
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
    let mut group = angles(names)
        .into_iter()
        .rev()
        .max_by_key(|group| (group.count(), !group.says(&["gimbal", "camera"])))?;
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
pub(super) fn find(names: &[Name], is_unit: &dyn Fn(&[usize]) -> bool) -> Option<Found> {
    let all = [quaternion(names, is_unit), matrix(names), euler(names), by_axes(names)];
    let is_partial = |found: &Found| found.places.contains(&None);
    all.into_iter().flatten().min_by_key(|found| (is_partial(found), !found.rivals.is_empty()))
}
