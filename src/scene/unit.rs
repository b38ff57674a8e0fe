use std::fmt;

/// What a length of 1 stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit(f64);

impl Unit {
    pub const METRES: Self = Self(1.0);
    pub const CENTIMETRES: Self = Self(0.01);
    pub const MILLIMETRES: Self = Self(0.001);
    const NAMED: [(Self, &str); 7] = [
        (Self::METRES, "metres"),
        (Self::CENTIMETRES, "centimetres"),
        (Self::MILLIMETRES, "millimetres"),
        (Self(0.1), "decimetres"),
        (Self(1000.0), "kilometres"),
        (Self(0.0254), "inches"),
        (Self(0.3048), "feet"),
    ];

    /// One that is a known unit but for rounding becomes that.
    pub fn of_metres(metres: f64) -> Option<Self> {
        let known = Self::NAMED.into_iter().find(|(unit, _)| (metres / unit.0 - 1.0).abs() < 1e-6);
        (1e-12..1e12).contains(&metres).then(|| known.map_or(Self(metres), |it| it.0))
    }

    pub fn metres(self) -> f64 {
        self.0
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::NAMED.into_iter().find(|(unit, _)| unit == self) {
            Some((_, name)) => f.write_str(name),
            None => write!(f, "units of {} m", self.0),
        }
    }
}
