use std::fmt;
use std::str::FromStr;

/// The three dials of a Kochanek–Bartels curve, usually within ±1. All zero is Catmull-Rom.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tcb {
    /// Higher is tighter: at 1 the motion stops at each key.
    pub tension: f64,
    /// Away from 0 the curve has a corner at each key.
    pub continuity: f64,
    /// Higher overshoots a key; lower anticipates it.
    pub bias: f64,
}

/// How a rotation gets from one key to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum RotationMode {
    /// The earlier key.
    Step,
    /// The nine matrix entries linearly. The result is no rotation: it shrinks and shears.
    Matrix,
    /// The three Euler angles linearly, as they were typed, or else as extracted.
    Euler,
    /// The four components linearly, then normalised.
    Nlerp,
    /// Along the great arc, at constant speed.
    #[default]
    Slerp,
    /// Shoemake's spherical Bézier curve, with this handle length.
    Bezier(f64),
    /// Shoemake's spherical quadrangle curve.
    Squad,
    /// Catmull-Rom on the sphere: angular velocity is continuous on uneven spacing too.
    CatmullRom,
    /// Catmull-Rom with tension, continuity and bias.
    KochanekBartels(Tcb),
    /// glTF's CUBICSPLINE: Hermite on the four components with each key's tangents, normalised.
    Hermite,
}

/// How a position, scale or colour gets from one key to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum VectorMode {
    /// The earlier key.
    Step,
    /// A straight line.
    #[default]
    Linear,
    /// Cubic, with the mean of the two neighbouring slopes as tangent.
    FiniteDifference,
    /// Cubic, along the chord between the neighbours, with this tension.
    Cardinal(f64),
    /// Cubic, with the neighbouring slopes weighted for uneven spacing.
    CatmullRom,
    /// Catmull-Rom with tension, continuity and bias.
    KochanekBartels(Tcb),
    /// Cubic, with each key's own tangents.
    Hermite,
}

/// Why a text names no interpolation mode.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ModeError(String);

const NO_TCB: Tcb = Tcb { tension: 0.0, continuity: 0.0, bias: 0.0 };

impl RotationMode {
    /// The Bézier handle that keeps the speed even. Textbooks usually print the curve with 1.
    pub const EVEN_HANDLE: f64 = 1.0 / 3.0;

    /// Every mode, with its default parameters.
    pub const ALL: &[Self] = &[
        Self::Step,
        Self::Matrix,
        Self::Euler,
        Self::Nlerp,
        Self::Slerp,
        Self::Bezier(Self::EVEN_HANDLE),
        Self::Squad,
        Self::CatmullRom,
        Self::KochanekBartels(NO_TCB),
        Self::Hermite,
    ];

    /// The name, without parameters.
    pub fn name(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Matrix => "matrix",
            Self::Euler => "euler",
            Self::Nlerp => "nlerp",
            Self::Slerp => "slerp",
            Self::Bezier(_) => "bezier",
            Self::Squad => "squad",
            Self::CatmullRom => "catmull-rom",
            Self::KochanekBartels(_) => "kochanek-bartels",
            Self::Hermite => "hermite",
        }
    }

    /// Whether each key's sign is first chosen to be nearest the key before.
    pub fn chooses_signs(self) -> bool {
        !matches!(self, Self::Matrix | Self::Euler | Self::Hermite)
    }
}

impl VectorMode {
    /// Every mode, with its default parameters.
    pub const ALL: &[Self] = &[
        Self::Step,
        Self::Linear,
        Self::FiniteDifference,
        Self::Cardinal(0.0),
        Self::CatmullRom,
        Self::KochanekBartels(NO_TCB),
        Self::Hermite,
    ];

    /// The name, without parameters.
    pub fn name(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Linear => "linear",
            Self::FiniteDifference => "finite-difference",
            Self::Cardinal(_) => "cardinal",
            Self::CatmullRom => "catmull-rom",
            Self::KochanekBartels(_) => "kochanek-bartels",
            Self::Hermite => "hermite",
        }
    }
}

/// What the two kinds of mode share: they are written `name` or `name:a,b,c`.
trait Spelled: Copy + PartialEq + 'static {
    const DEFAULTS: &[Self];
    fn base_name(self) -> &'static str;
    fn parameters(&mut self) -> Vec<&mut f64>;
}

impl Spelled for RotationMode {
    const DEFAULTS: &[Self] = Self::ALL;

    fn base_name(self) -> &'static str {
        self.name()
    }

    fn parameters(&mut self) -> Vec<&mut f64> {
        match self {
            Self::Bezier(handle) => vec![handle],
            Self::KochanekBartels(Tcb { tension, continuity, bias }) => {
                vec![tension, continuity, bias]
            }
            _ => Vec::new(),
        }
    }
}

impl Spelled for VectorMode {
    const DEFAULTS: &[Self] = Self::ALL;

    fn base_name(self) -> &'static str {
        self.name()
    }

    fn parameters(&mut self) -> Vec<&mut f64> {
        match self {
            Self::Cardinal(tension) => vec![tension],
            Self::KochanekBartels(Tcb { tension, continuity, bias }) => {
                vec![tension, continuity, bias]
            }
            _ => Vec::new(),
        }
    }
}

/// Far beyond any useful curve, and small enough that no product overflows.
const LARGEST_PARAMETER: f64 = 100.0;

fn parse<M: Spelled>(text: &str) -> Result<M, ModeError> {
    let (name, given) =
        text.split_once(':').map_or((text, None), |(name, rest)| (name, Some(rest)));
    let found = M::DEFAULTS.iter().find(|mode| mode.base_name().eq_ignore_ascii_case(name.trim()));
    let Some(mut mode) = found.copied() else {
        let names: Vec<&str> = M::DEFAULTS.iter().map(|mode| mode.base_name()).collect();
        return Err(ModeError(format!("unknown mode {name:?}; use one of {}", names.join(", "))));
    };
    let Some(given) = given else { return Ok(mode) };
    let slots = mode.parameters();
    if given.split(',').count() != slots.len() {
        let wanted = ["no parameters", "one parameter", "", "three parameters: T,C,B"][slots.len()];
        return Err(ModeError(format!("{name} takes {wanted}, but {given:?} was given")));
    }
    for (slot, word) in slots.into_iter().zip(given.split(',')) {
        let number = word.trim().parse().ok().filter(|n: &f64| n.abs() <= LARGEST_PARAMETER);
        *slot = number.ok_or_else(|| {
            ModeError(format!(
                "{name}'s parameter {word:?} is not a number within ±{LARGEST_PARAMETER}"
            ))
        })?;
    }
    Ok(mode)
}

fn spell<M: Spelled>(mut mode: M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(mode.base_name())?;
    if M::DEFAULTS.contains(&mode) {
        return Ok(());
    }
    let parameters: Vec<String> = mode.parameters().iter().map(ToString::to_string).collect();
    write!(f, ":{}", parameters.join(","))
}

impl FromStr for RotationMode {
    type Err = ModeError;

    fn from_str(text: &str) -> Result<Self, ModeError> {
        parse(text)
    }
}

impl FromStr for VectorMode {
    type Err = ModeError;

    fn from_str(text: &str) -> Result<Self, ModeError> {
        parse(text)
    }
}

impl fmt::Display for RotationMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        spell(*self, f)
    }
}

impl fmt::Display for VectorMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        spell(*self, f)
    }
}
