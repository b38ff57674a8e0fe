//! The functions that a lesson can call. Angles are in degrees.

use glam::{DMat4, DQuat, DVec3, DVec4};

use super::value::Value::{Matrix, Quaternion, Vector};
use super::{Outcome, Value};
use crate::rotation::quaternion::{
    angle_between, from_axis_degrees, from_wxyz, inverse, nearest_sign, slerp, to_axis_degrees,
};
use crate::rotation::{EulerAngles, EulerConvention};

/// Its name, how many arguments it takes, and what it does with them.
type Function = (&'static str, usize, fn(&[Value]) -> Outcome);

pub const FUNCTIONS: &[Function] = &[
    ("sin", 1, |it| Ok(it[0].number()?.to_radians().sin().into())),
    ("cos", 1, |it| Ok(it[0].number()?.to_radians().cos().into())),
    ("tan", 1, |it| Ok(it[0].number()?.to_radians().tan().into())),
    ("acos", 1, |it| Ok(it[0].number()?.clamp(-1.0, 1.0).acos().to_degrees().into())),
    ("atan2", 2, |it| Ok(it[0].number()?.atan2(it[1].number()?).to_degrees().into())),
    ("sqrt", 1, |it| Ok(it[0].number()?.sqrt().into())),
    ("abs", 1, |it| Ok(it[0].number()?.abs().into())),
    ("min", 2, |it| Ok(it[0].number()?.min(it[1].number()?).into())),
    ("max", 2, |it| Ok(it[0].number()?.max(it[1].number()?).into())),
    ("wrap", 1, |it| Ok(it[0].map(|_, angle| 180.0 - (180.0 - angle).rem_euclid(360.0)))),
    ("round", 2, |it| {
        let scale = 10f64.powf(it[1].number()?);
        Ok(it[0].map(|_, entry| (entry * scale).round() / scale))
    }),
    ("near", 3, |it| {
        let gap = it[0].largest_difference(&it[1]).ok_or_else(|| it[1].mismatch(&it[0].kind()))?;
        Ok((gap <= it[2].number()?).into())
    }),
    ("dot", 2, |it| Ok(dot(&it[0], &it[1])?.into())),
    ("cross", 2, |it| Ok(it[0].vector()?.cross(it[1].vector()?).into())),
    ("length", 1, |it| Ok(dot(&it[0], &it[0])?.sqrt().into())),
    ("normalize", 1, |it| {
        let length = dot(&it[0], &it[0])?.sqrt().max(f64::MIN_POSITIVE);
        Ok(it[0].map(|_, entry| entry / length))
    }),
    ("xyz", 1, |it| match it[0] {
        Vector(vector, _) => Ok(vector.truncate().into()),
        _ => Ok(it[0].quaternion()?.xyz().into()),
    }),
    ("point", 1, |it| Ok(it[0].vector()?.extend(1.0).into())),
    ("quat", 4, |it| {
        Ok(from_wxyz([it[0].number()?, it[1].number()?, it[2].number()?, it[3].number()?]).into())
    }),
    ("turn", 2, |it| {
        let axis = it[0].vector()?.try_normalize().ok_or("a turn's axis cannot be zero")?;
        Ok(from_axis_degrees(axis, it[1].number()?).into())
    }),
    ("axis", 1, |it| Ok(to_axis_degrees(it[0].rotation()?).0.into())),
    ("angle", 1, |it| Ok(to_axis_degrees(it[0].rotation()?).1.into())),
    ("apart", 2, |it| {
        let radians = match it[0] {
            Quaternion(_) => angle_between(it[0].rotation()?, it[1].rotation()?),
            _ => {
                let (a, b) = (it[0].vector()?, it[1].vector()?);
                a.cross(b).length().atan2(a.dot(b))
            }
        };
        Ok(radians.to_degrees().into())
    }),
    ("euler", 2, |it| Ok(EulerAngles::new(convention(&it[0])?, it[1].vector()?).to_quat().into())),
    ("angles", 2, |it| {
        Ok(EulerAngles::from_quat(convention(&it[0])?, it[1].rotation()?).degrees.into())
    }),
    ("nearest", 2, |it| Ok(nearest_sign(it[0].quaternion()?, it[1].quaternion()?).into())),
    ("slerp", 3, |it| Ok(slerp(it[0].rotation()?, it[1].rotation()?, it[2].number()?).into())),
    ("lerp", 3, |it| {
        let fraction = it[2].number()?;
        it[0]
            .zip(&it[1], |a, b| a + (b - a) * fraction)
            .ok_or_else(|| it[1].mismatch(&it[0].kind()))
    }),
    ("inverse", 1, |it| match it[0] {
        Quaternion(q) => Ok(inverse(q).unwrap_or(DQuat::NAN).into()),
        _ => it[0].matrix().map(|(m, size)| Matrix(m.try_inverse().unwrap_or(DMat4::NAN), size)),
    }),
    ("transpose", 1, |it| it[0].matrix().map(|(matrix, size)| Matrix(matrix.transpose(), size))),
    ("det", 1, |it| Ok(it[0].matrix()?.0.determinant().into())),
    ("matrix", 2, |it| {
        let (matrix, size) = (it[0].matrix()?.0, it[1].index(4)? + 1);
        Ok(Value::square(size.max(2), |row, column| matrix.col(column)[row]))
    }),
    ("column", 2, |it| {
        let (matrix, size) = it[0].matrix()?;
        let column = matrix.col(it[1].index(size)?);
        Ok(Vector(DVec4::ZERO, size).map(|row, _| column[row]))
    }),
    ("translation", 1, |it| Ok(DMat4::from_translation(it[0].vector()?).into())),
    ("scaling", 1, |it| {
        let factors: DVec3 = it[0].vector()?;
        Ok(Value::square(
            it[0].entries().len(),
            |row, column| if row == column { factors[row] } else { 0.0 },
        ))
    }),
];

pub fn constant(name: &str) -> Option<Value> {
    Some(match name {
        "X" => DVec3::X.into(),
        "Y" => DVec3::Y.into(),
        "Z" => DVec3::Z.into(),
        "pi" => std::f64::consts::PI.into(),
        "true" => true.into(),
        "false" => false.into(),
        _ => return None,
    })
}

fn dot(a: &Value, b: &Value) -> Outcome<f64> {
    let products = a.zip(b, |a, b| a * b).ok_or_else(|| b.mismatch("numbers of the same shape"))?;
    Ok(products.entries().into_iter().sum())
}

fn convention(name: &Value) -> Outcome<EulerConvention> {
    EulerConvention::from_name(name.text()?)
        .ok_or_else(|| "expected an order such as 'intrinsic-yxz' or 'extrinsic-xyz'".to_owned())
}
