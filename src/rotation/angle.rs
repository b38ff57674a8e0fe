use std::fmt;

/// The unit in which a person gives or reads an angle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AngleUnit {
    /// 360 to a turn.
    #[default]
    Degrees,
    /// 2π to a turn.
    Radians,
}

impl AngleUnit {
    /// An angle in this unit, as degrees.
    pub fn to_degrees(self, angle: f64) -> f64 {
        match self {
            Self::Degrees => angle,
            Self::Radians => angle.to_degrees(),
        }
    }

    /// An angle in degrees, in this unit.
    pub fn express(self, degrees: f64) -> f64 {
        match self {
            Self::Degrees => degrees,
            Self::Radians => degrees.to_radians(),
        }
    }
}

impl fmt::Display for AngleUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Degrees => "degrees",
            Self::Radians => "radians",
        })
    }
}

/// The same direction within [−180°, 180°].
pub(crate) fn wrap_degrees(degrees: f64) -> f64 {
    if degrees.abs() <= 180.0 { degrees } else { (degrees + 180.0).rem_euclid(360.0) - 180.0 }
}

/// Sine and cosine, exact at multiples of 90°, where going through radians leaves 6e-17.
pub(crate) fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let within_turn = degrees % 360.0;
    let quarters = (within_turn / 90.0).round();
    let rest = within_turn - 90.0 * quarters;
    let (sin, cos) = if rest.abs() == 45.0 {
        (std::f64::consts::FRAC_1_SQRT_2.copysign(rest), std::f64::consts::FRAC_1_SQRT_2)
    } else {
        rest.to_radians().sin_cos()
    };
    match (quarters as i32).rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}
