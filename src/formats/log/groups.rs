//! Columns that belong together, going by their names.

use super::name::Name;

/// Words that say nothing about what a column holds.
const FILLER: [&str; 10] =
    ["field", "pose", "element", "transform", "world", "local", "global", "m", "cm", "mm"];

/// Columns whose names differ only in their component.
pub(super) struct Group {
    pub stem: Vec<String>,
    /// By component.
    pub places: Vec<Option<usize>>,
}

impl Group {
    pub fn says(&self, any: &[&str]) -> bool {
        self.stem.iter().any(|word| any.contains(&word.as_str()))
    }

    pub fn is_bare(&self) -> bool {
        self.stem.iter().all(|word| FILLER.contains(&word.as_str()))
    }

    pub fn all(&self, components: impl IntoIterator<Item = usize>) -> Option<Vec<usize>> {
        components.into_iter().map(|component| *self.places.get(component)?).collect()
    }

    pub fn count(&self) -> usize {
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
pub(super) fn lettered(names: &[Name]) -> Vec<Group> {
    groups(names, |name| match name.words == ["q", "0"] {
        true => Some((0, vec!["q".to_owned()])),
        false => name.without(&[&["w", "scalar", "real"], &["x", "i"], &["y", "j"], &["z", "k"]]),
    })
}

/// Vectors whose components are not x, y and z, which are given as components 1 to 3 all the same.
pub(super) fn other_vectors(names: &[Name]) -> Vec<Group> {
    let mut all =
        groups(names, |name| name.without(&[&[], &["north", "n"], &["east", "e"], &["down", "d"]]));
    for mut group in numbered(names) {
        group.places.splice(..0, (group.places[0].is_some()).then_some(None));
        all.push(group);
    }
    all.retain(|group| group.count() == 3 && group.places.len() == 4);
    all
}

/// `R12` and `Mat[1][2]` are component 12.
pub(super) fn numbered(names: &[Name]) -> Vec<Group> {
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
pub(super) fn angles(names: &[Name]) -> Vec<Group> {
    const NAMED: [&[&str]; 3] = [&["yaw", "heading", "azimuth"], &["pitch"], &["roll"]];
    const GREEK: [&[&str]; 3] = [&["psi"], &["theta"], &["phi"]];
    // A heading is over the ground, and stands in only where there is no yaw.
    let has_yaw =
        names.iter().any(|name| name.has(&["yaw"]) && !name.has(&["gimbal"]) && !name.is_derived());
    groups(names, |name| {
        let found = name.without(&NAMED).or_else(|| name.without(&GREEK));
        let (angle, mut stem) = found.filter(|_| !(has_yaw && name.has(&NAMED[0][1..])))?;
        stem.retain(|word| {
            !["psi", "theta", "phi", "x", "y", "z", "compass"].contains(&word.as_str())
        });
        Some((angle, stem))
    })
}
