//! Which way X, Y and Z point, and what becomes of a pose when they point another way.

use std::fmt;
use std::str::FromStr;

use glam::{DMat3, DMat4, DQuat, DVec3, DVec4};

/// Each direction's letter, its letter on a map, and its vector in OpenGL's axes.
const DIRECTIONS: [(char, char, DVec3); 6] = [
    ('r', 'e', DVec3::X),
    ('l', 'w', DVec3::NEG_X),
    ('u', 'u', DVec3::Y),
    ('d', 'd', DVec3::NEG_Y),
    ('f', 'n', DVec3::NEG_Z),
    ('b', 's', DVec3::Z),
];

const NAMES: [(&str, &str); 8] = [
    ("opengl", "rub"),
    ("godot", "rub"),
    ("gltf", "luf"),
    ("unity", "ruf"),
    ("unreal", "fru"),
    ("ros", "flu"),
    ("opencv", "rdf"),
    ("px4", "ned/frd"),
];

/// Where X, Y and Z point, as places in [`DIRECTIONS`]. There are 48.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Triad([usize; 3]);

impl Triad {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..216).map(|n| Self([n / 36, n / 6 % 6, n % 6])).filter(|triad| triad.spans_space())
    }

    fn from_letters(letters: &str) -> Option<Self> {
        let place = |letter| DIRECTIONS.iter().position(|&(a, b, _)| letter == a || letter == b);
        let places: Vec<usize> = letters.chars().map(place).collect::<Option<_>>()?;
        Some(Self(places.try_into().ok()?)).filter(|triad| triad.spans_space())
    }

    fn spans_space(self) -> bool {
        self.matrix().determinant() != 0.0
    }

    /// Takes its coordinates to OpenGL's.
    pub fn matrix(self) -> DMat3 {
        let [x, y, z] = self.0.map(|place| DIRECTIONS[place].2);
        DMat3::from_cols(x, y, z)
    }

    pub fn is_right_handed(self) -> bool {
        self.matrix().determinant() > 0.0
    }
}

impl fmt::Display for Triad {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().map(|&place| DIRECTIONS[place].0).collect::<String>())
    }
}

/// The axes that a pose is given in: the world's, and the body's own.
///
/// They are spelled as a program's name, such as `unity`, or as `WORLD[/BODY]` in letters that say
/// where X, Y and Z point: **r**ight or **l**eft, **u**p or **d**own, **f**orward or **b**ack. On a
/// map north is forward and east is right, so `enu/flu` is `rfu/flu`.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Axes {
    world: Triad,
    body: Triad,
    name: Option<&'static str>,
}

/// Why a text names no [`Axes`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct AxesError(String);

impl Axes {
    /// `None` if one is right-handed and the other is not, since no rotation joins those.
    pub(crate) fn new(world: Triad, body: Triad) -> Option<Self> {
        (world.is_right_handed() == body.is_right_handed()).then_some(Self {
            world,
            body,
            name: None,
        })
    }

    /// For a spelling in the program's own text, which is known to be right.
    pub(crate) fn spelled(text: &str) -> Self {
        text.parse().expect("a constant should name a set of axes")
    }

    /// The programs whose axes are known.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        NAMES.iter().map(|&(name, _)| name)
    }

    /// Whether X × Y is Z.
    pub fn is_right_handed(self) -> bool {
        self.world.is_right_handed()
    }

    /// The world's, and the body's.
    pub(crate) fn triads(self) -> [Triad; 2] {
        [self.world, self.body]
    }
}

/// A name is only a spelling.
impl PartialEq for Axes {
    fn eq(&self, other: &Self) -> bool {
        self.triads() == other.triads()
    }
}

impl fmt::Display for Axes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => f.pad(name),
            None if self.world == self.body => self.world.fmt(f),
            None => f.pad(&format!("{}/{}", self.world, self.body)),
        }
    }
}

impl FromStr for Axes {
    type Err = AxesError;

    fn from_str(text: &str) -> Result<Self, AxesError> {
        let text = text.trim().to_lowercase();
        let named = NAMES.iter().find(|(name, _)| *name == text);
        let letters = named.map_or(&*text, |(_, letters)| letters);
        let (world, body) = letters.split_once('/').unwrap_or((letters, letters));
        let triad = |letters: &str| {
            Triad::from_letters(letters).ok_or_else(|| {
                AxesError(format!(
                    "{letters:?} is no set of axes; use one of {}, or say where X, Y and Z point \
                     with one letter each of r/l, u/d and f/b, as in rdf, ned or enu/flu",
                    Self::names().collect::<Vec<_>>().join(", ")
                ))
            })
        };
        let axes = Self::new(triad(world)?, triad(body)?).ok_or_else(|| {
            AxesError(format!("{world} and {body} differ in handedness, so no rotation joins them"))
        })?;
        Ok(Self { name: named.map(|(name, _)| *name), ..axes })
    }
}

/// The same pose in other axes: `p′ = Cw p` and `R′ = Cw R Cbᵀ`.
///
/// ```
/// use poselab::glam::dvec3;
/// use poselab::rotation::AxesChange;
///
/// let change = AxesChange { from: "unity".parse()?, to: "ros".parse()? };
/// assert_eq!(change.position(dvec3(1.0, 2.0, 3.0)), dvec3(3.0, -1.0, 2.0));
/// # Ok::<(), poselab::rotation::AxesError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AxesChange {
    /// The axes that the numbers are in.
    pub from: Axes,
    /// The axes that they are wanted in.
    pub to: Axes,
}

impl AxesChange {
    /// Cw, which takes old world coordinates to new ones.
    pub fn world(self) -> DMat3 {
        self.to.world.matrix().transpose() * self.from.world.matrix()
    }

    /// Cb, which does the same for the body's own.
    pub fn body(self) -> DMat3 {
        self.to.body.matrix().transpose() * self.from.body.matrix()
    }

    /// The change for a child's pose, whose world is its parent's body.
    pub(crate) fn below_a_parent(self) -> Self {
        let of_body = |axes: Axes| Axes { world: axes.body, body: axes.body, name: None };
        Self { from: of_body(self.from), to: of_body(self.to) }
    }

    /// A point in the world.
    pub fn position(self, position: DVec3) -> DVec3 {
        self.world() * position
    }

    /// The quaternion of R′. Negating `q` negates it, so a run of quaternions keeps its continuity.
    pub fn rotation(self, q: DQuat) -> DQuat {
        DQuat::from_vec4(self.on_quaternions() * DVec4::from(q))
    }

    /// The factors along the body's axes.
    pub fn scale(self, scale: DVec3) -> DVec3 {
        self.body().abs() * scale
    }

    /// A matrix from the body to the world.
    pub fn matrix(self, world_from_body: DMat4) -> DMat4 {
        DMat4::from_mat3(self.world()) * world_from_body * DMat4::from_mat3(self.body().transpose())
    }

    /// The linear map on xyzw. Where Cw and Cb mirror, −Cw and −Cb are rotations that give the same
    /// R′, so `q′ = cw q cb*`. Worked in whole numbers, it moves components without rounding them.
    pub(crate) fn on_quaternions(self) -> DMat4 {
        let whole = |change: DMat3| {
            let q = DVec4::from(DQuat::from_mat3(&(change * change.determinant())));
            DQuat::from_vec4((q / q.abs().max_element()).round())
        };
        let (world, body) = (whole(self.world()), whole(self.body()));
        let [x, y, z, w] =
            DVec4::AXES.map(|unit| DVec4::from(world * DQuat::from_vec4(unit) * body.conjugate()));
        // Of the two signs, take the one that gives the identity a positive leading part.
        let leading = [w.w, w.x, w.y, w.z].into_iter().find(|&part| part != 0.0).unwrap_or(1.0);
        DMat4::from_cols(x, y, z, w) * (leading.signum() * (1.0 / w.length_squared()).sqrt())
    }
}
