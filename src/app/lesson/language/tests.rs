use super::*;
use crate::app::lesson::Source;

fn value(text: &str) -> Result<Value, String> {
    let mut scope = Scope { variables: &mut Variables::new(), facts: &mut () };
    scope.value(&Source::typed("goal", text)).map_err(|fault| fault.to_string())
}

#[test]
#[allow(clippy::approx_constant)]
fn expressions_give_their_worked_values() {
    let cases: &[(&str, &[f64])] = &[
        ("1 + 2 * 3 - 4 / 8", &[6.5]),
        ("-2^2 + 2^-1 + 1e-1", &[-3.4]),
        ("10 - 3 - 2", &[5.0]),
        ("turn([cos(30), sin(30), 0], 90)", &[0.7071, 0.6124, 0.3536, 0.0]),
        ("euler('intrinsic-yxz', [30, 45, 60])", &[0.82236, 0.43968, 0.02226, 0.36042]),
        (
            "angles('extrinsic-zyx', quat(0.7233174, 0.5319757, 0.2005621, 0.3919038))",
            &[30.0, 45.0, 60.0],
        ),
        ("quat(0, 1, 0, 0) * quat(0, 0, 1, 0)", &[0.0, 0.0, 0.0, 1.0]),
        ("turn(Z, 90) * X", &[0.0, 1.0, 0.0]),
        ("turn(Z, 90)^2", &[0.0, 0.0, 0.0, 1.0]),
        ("normalize(transpose(inverse(scaling([2, 1, 1]))) * [1, 1, 0])", &[0.4472, 0.8944, 0.0]),
        ("apart(scaling([2, 1, 1]) * [1, 1, 0], [1, 2, 0])", &[36.8699]),
        ("translation([1, 2, 3]) * turn(Z, 90) * X", &[1.0, 3.0, 3.0]),
        ("[[1, 2], [3, 4]] * [1, 10]", &[21.0, 43.0]),
        ("column([[1, 2], [3, 4]], 2)", &[2.0, 4.0]),
        ("det([[1, 2], [3, 4]])", &[-2.0]),
        ("[1, 2] * [3, 4]", &[-5.0, 10.0]),
        ("matrix(turn(Z, 90), 2)", &[0.0, -1.0, 1.0, 0.0]),
        ("wrap([190, -180, 540])", &[-170.0, 180.0, 180.0]),
        ("if(not 1 > 2 and 'a' != 'b', turn(Y, 6).y, 0)", &[0.0523]),
    ];
    for (text, expected) in cases {
        let entries = value(text).unwrap().entries();
        let agrees = entries.iter().zip(*expected).all(|(a, b)| (a - b).abs() < 1e-4);
        assert!(agrees && entries.len() == expected.len(), "{text} is {entries:?}");
    }
}

#[test]
fn a_mistake_is_named() {
    let long = ["(".repeat(5000), "-".repeat(5000), "not ".repeat(5000), "1+".repeat(5000)];
    let cases = [
        ("X + 1", "+ does not go between a vector of 3 and a number"),
        ("turn(X)", "in turn(…): it takes 2, and has 1"),
        ("sine(3)", "there is no such function"),
        ("(1, 2)", "a vector is written [1, 2, 3]"),
        ("[1, 2].z", "a vector of 2 has no .z"),
        ("1 +", "expected a value at the end"),
        ("2 x", "expected an operator before \"x\""),
        ("'open", "never closed"),
        ("false and typo", "there is nothing called typo"),
        ("random(1, 2, 1)", "only in `given`"),
    ];
    for (text, cause) in cases.into_iter().chain(long.iter().map(|text| (&**text, "too long"))) {
        let error = value(text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_script_sets_parts_and_tells_the_line_of_its_mistake() {
    let mut scope = Scope { variables: &mut Variables::new(), facts: &mut () };
    scope.define(&Source::typed("given", "v = [1,\n 2]; n = 0"), &mut Dice::new(1, "")).unwrap();
    let script = Source { line: Some(7), ..Source::typed("start", "v.y = 5\n\nn = v") };
    assert_eq!(
        scope.run(&script).unwrap_err().to_string(),
        "line 9, field `start`: expected a number, but this is a vector of 2"
    );
    assert_eq!(scope.variables["v"].entries(), [1.0, 5.0]);
}

/// The first outputs of the reference implementation, from the seed 1234567.
#[test]
fn the_dice_are_splitmix64() {
    let mut dice = Dice::new(1_234_567, "");
    assert_eq!([(); 2].map(|()| dice.below(u64::MAX)), [6457827717110365317, 3203168211198807973]);
}
