use glam::DVec4;

use super::value::Value::{Matrix, Number, Quaternion, Vector};
use super::{Outcome, Value};
use crate::rotation::quaternion::power;

pub fn apply(sign: &str, a: &Value, b: &Value) -> Outcome {
    let result = match (sign, a, b) {
        ("+", ..) => a.zip(b, |a, b| a + b),
        ("-", ..) => a.zip(b, |a, b| a - b),
        ("*", ..) => multiply(a, b),
        ("/", _, Number(b)) if !a.entries().is_empty() => Some(a.map(|_, a| a / b)),
        ("^", Number(a), Number(b)) => Some(a.powf(*b).into()),
        ("^", Quaternion(q), Number(t)) => Some(power(*q, *t).unwrap_or(*q).into()),
        ("==" | "!=", ..) if a.kind() == b.kind() => Some(((a == b) == (sign == "==")).into()),
        ("<", Number(a), Number(b)) => Some((a < b).into()),
        (">", Number(a), Number(b)) => Some((a > b).into()),
        ("<=", Number(a), Number(b)) => Some((a <= b).into()),
        (">=", Number(a), Number(b)) => Some((a >= b).into()),
        _ => None,
    };
    result.ok_or_else(|| format!("{sign} does not go between {} and {}", a.kind(), b.kind()))
}

fn multiply(a: &Value, b: &Value) -> Option<Value> {
    Some(match (a, b) {
        (Number(factor), other) | (other, Number(factor)) if !other.entries().is_empty() => {
            other.map(|_, entry| entry * factor)
        }
        (Quaternion(a), Quaternion(b)) => (*a * *b).into(),
        // Two vectors of the plane multiply as complex numbers.
        (Vector(a, 2), Vector(b, 2)) => {
            a.truncate().truncate().rotate(b.truncate().truncate()).into()
        }
        (_, &Vector(mut vector, length)) => {
            let (matrix, size) = a.matrix().ok()?;
            if length + 1 == size {
                // A point, in homogeneous coordinates.
                vector[length] = 1.0;
            } else if length != size {
                return None;
            }
            let product = matrix * vector;
            Vector(DVec4::ZERO, length).map(|at, _| product[at])
        }
        _ => {
            let ((a, a_size), (b, b_size)) = (a.matrix().ok()?, b.matrix().ok()?);
            Matrix(a * b, a_size.max(b_size))
        }
    })
}

/// `[1, 2, 3]` is a vector, and a list of vectors is a matrix by rows.
pub fn list(items: &[Value]) -> Outcome {
    let size = items.len();
    if !(2..=4).contains(&size) {
        return Err(format!("a vector has 2 to 4 numbers and a matrix 2 to 4 rows, not {size}"));
    }
    let rows: Vec<Vec<f64>> = items.iter().map(Value::entries).collect();
    if items.iter().all(|item| matches!(item, Number(_))) {
        Ok(Vector(DVec4::ZERO, size).map(|at, _| rows[at][0]))
    } else if items.iter().all(|item| matches!(item, Vector(_, length) if *length == size)) {
        Ok(Value::square(size, |row, column| rows[row][column]))
    } else {
        Err(format!("expected {size} numbers, or {size} rows of {size}"))
    }
}
