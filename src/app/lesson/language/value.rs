use glam::{DMat3, DMat4, DQuat, DVec2, DVec3, DVec4};

use crate::rotation::quaternion::{from_wxyz, slerp, to_wxyz, try_normalize};
use crate::transform::Classification;

/// A value, or why there is none.
pub type Outcome<T = Value> = Result<T, String>;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Truth(bool),
    Number(f64),
    /// With how many of its entries count. The rest are zero.
    Vector(DVec4, usize),
    Quaternion(DQuat),
    /// With how many of its rows and columns count. The rest are the identity's.
    Matrix(DMat4, usize),
    Text(String),
}

impl Value {
    pub fn kind(&self) -> String {
        match self {
            Self::Truth(_) => "true or false".to_owned(),
            Self::Number(_) => "a number".to_owned(),
            Self::Vector(_, size) => format!("a vector of {size}"),
            Self::Quaternion(_) => "a quaternion".to_owned(),
            Self::Matrix(_, size) => format!("a {size}×{size} matrix"),
            Self::Text(_) => "a text".to_owned(),
        }
    }

    pub fn mismatch(&self, wanted: &str) -> String {
        format!("expected {wanted}, but this is {}", self.kind())
    }

    pub fn truth(&self) -> Outcome<bool> {
        if let Self::Truth(truth) = self { Ok(*truth) } else { Err(self.mismatch("true or false")) }
    }

    pub fn number(&self) -> Outcome<f64> {
        if let Self::Number(number) = self { Ok(*number) } else { Err(self.mismatch("a number")) }
    }

    pub fn text(&self) -> Outcome<&str> {
        if let Self::Text(text) = self { Ok(text) } else { Err(self.mismatch("a text")) }
    }

    /// A number that counts from 1, as an index among so many.
    pub fn index(&self, count: usize) -> Outcome<usize> {
        let number = self.number()?;
        let is_one = number.fract() == 0.0 && (1.0..=count as f64).contains(&number);
        is_one.then(|| number as usize - 1).ok_or_else(|| {
            format!("there is no number {number}: there are {count}, counting from 1")
        })
    }

    /// One of the plane has z = 0.
    pub fn vector(&self) -> Outcome<DVec3> {
        match self {
            Self::Vector(vector, 2 | 3) => Ok(vector.truncate()),
            _ => Err(self.mismatch("a vector of 2 or 3")),
        }
    }

    pub fn quaternion(&self) -> Outcome<DQuat> {
        if let Self::Quaternion(q) = self { Ok(*q) } else { Err(self.mismatch("a quaternion")) }
    }

    pub fn rotation(&self) -> Outcome<DQuat> {
        try_normalize(self.quaternion()?).ok_or_else(|| "zero is no rotation".to_owned())
    }

    /// A quaternion stands for its 3×3 matrix.
    pub fn matrix(&self) -> Outcome<(DMat4, usize)> {
        match self {
            Self::Matrix(matrix, size) => Ok((*matrix, *size)),
            Self::Quaternion(_) => Ok((DMat4::from_quat(self.rotation()?), 3)),
            _ => Err(self.mismatch("a matrix")),
        }
    }

    /// As they are written: a quaternion's from w, and a matrix's by rows.
    pub fn entries(&self) -> Vec<f64> {
        match *self {
            Self::Number(number) => vec![number],
            Self::Vector(vector, size) => vector.to_array()[..size].to_vec(),
            Self::Quaternion(q) => to_wxyz(q).to_vec(),
            Self::Matrix(matrix, size) => {
                (0..size * size).map(|index| matrix.col(index % size)[index / size]).collect()
            }
            Self::Truth(_) | Self::Text(_) => Vec::new(),
        }
    }

    /// A value of the same shape, with each entry worked out from its index and the old one.
    pub fn map(&self, change: impl Fn(usize, f64) -> f64) -> Self {
        let entries: Vec<f64> = (0..).zip(self.entries()).map(|(at, it)| change(at, it)).collect();
        let four = || std::array::from_fn(|at| entries.get(at).copied().unwrap_or(0.0));
        match *self {
            Self::Number(_) => entries[0].into(),
            Self::Vector(_, size) => Self::Vector(DVec4::from_array(four()), size),
            Self::Quaternion(_) => from_wxyz(four()).into(),
            Self::Matrix(_, size) => Self::square(size, |row, column| entries[row * size + column]),
            Self::Truth(_) | Self::Text(_) => self.clone(),
        }
    }

    /// Entry by entry, if the two have one shape.
    pub fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Option<Self> {
        let others = other.entries();
        (self.kind() == other.kind() && !others.is_empty())
            .then(|| self.map(|at, entry| combine(entry, others[at])))
    }

    pub fn square(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut matrix = DMat4::IDENTITY;
        for (row, column) in (0..size * size).map(|index| (index / size, index % size)) {
            matrix.col_mut(column)[row] = entry(row, column);
        }
        Self::Matrix(matrix, size)
    }

    /// Where the part with this letter is among the entries.
    pub fn place_of(&self, letter: char) -> Outcome<usize> {
        let letters = match self {
            Self::Vector(_, size) => &"xyzw"[..*size],
            Self::Quaternion(_) => "wxyz",
            _ => "",
        };
        letters.find(letter).ok_or_else(|| format!("{} has no .{letter}", self.kind()))
    }

    pub fn largest_difference(&self, other: &Self) -> Option<f64> {
        self.zip(other, |a, b| (a - b).abs())?.entries().into_iter().max_by(f64::total_cmp)
    }

    pub fn is_finite(&self) -> bool {
        self.entries().iter().all(|entry| entry.is_finite())
    }

    /// Part of the way to another value, unless there is nothing between the two.
    pub fn towards(&self, other: &Self, fraction: f64) -> Option<Self> {
        let is_rigid = |matrix: DMat4| {
            let found = Classification::of(matrix);
            found.class.is_rigid() && !found.mirrors
        };
        match (self, other) {
            (Self::Quaternion(_), Self::Quaternion(_)) => {
                Some(slerp(self.rotation().ok()?, other.rotation().ok()?, fraction).into())
            }
            // Blending their entries would shrink the model on the way.
            (&Self::Matrix(from, size), &Self::Matrix(to, _)) if is_rigid(from) && is_rigid(to) => {
                let rotation = DQuat::from_mat4(&from).slerp(DQuat::from_mat4(&to), fraction);
                let translation = from.w_axis.lerp(to.w_axis, fraction).truncate();
                Some(Self::Matrix(DMat4::from_rotation_translation(rotation, translation), size))
            }
            _ => self.zip(other, |from, to| from + (to - from) * fraction),
        }
    }
}

macro_rules! conversions {
    ($($type:ty => $convert:expr,)*) => {
        $(impl From<$type> for Value {
            fn from(value: $type) -> Self {
                $convert(value)
            }
        })*
    };
}

conversions! {
    bool => Value::Truth,
    f64 => Value::Number,
    DVec2 => |vector: DVec2| Value::Vector(vector.extend(0.0).extend(0.0), 2),
    DVec3 => |vector: DVec3| Value::Vector(vector.extend(0.0), 3),
    DVec4 => |vector: DVec4| Value::Vector(vector, 4),
    DQuat => Value::Quaternion,
    DMat3 => |matrix: DMat3| Value::Matrix(DMat4::from_mat3(matrix), 3),
    DMat4 => |matrix: DMat4| Value::Matrix(matrix, 4),
    String => Value::Text,
}
