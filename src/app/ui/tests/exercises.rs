//! Answers each exercise from the words on its page, with glam and by hand, for many seeds.

use glam::{DMat2, DMat3, DVec2, DVec3, EulerRot, dvec2, dvec3};

use super::*;
use crate::app::lesson::language::Value;
use crate::app::lesson::{Verdict, catalogue};
use crate::app::ui::course::Request;
use crate::app::ui::viewport::marks::Outline;
use crate::transform::PixelOrigin;

const SEEDS: u32 = 60;

/// Answers, each with words that its verdict has to have. Those with none are right.
type Answers = Vec<(Vec<f64>, &'static str)>;

impl User {
    fn reseed(&mut self, seed: u32) {
        self.0.state_mut().course.request = Some(Request::Reseed(seed));
        self.wait(2);
    }

    fn words_with(&self, part: &str) -> String {
        let node = self.0.get_by_label_contains(part);
        node.value().unwrap().replace('−', "-")
    }

    /// Those of a paragraph, but for subscripts.
    fn numbers_with(&self, part: &str) -> Vec<f64> {
        let text = self.words_with(part).replace("- ", " ").replace('-', " -");
        let words = text.split(|it: char| !(it.is_alphanumeric() || ".-".contains(it)));
        words.filter_map(|word| word.trim_end_matches(['.', 'i']).parse().ok()).collect()
    }

    fn ghost(&self) -> DQuat {
        let mut ghosts = self.0.state().desk.marks().iter().filter_map(|mark| match mark.outline {
            Outline::Ghost(world) => Some(DQuat::from_mat4(&world)),
            Outline::Answers([_, wrong]) => Some(wrong),
            _ => None,
        });
        ghosts.next_back().unwrap()
    }

    fn verdict(&self, reply: impl FnOnce(&Value) -> Value) -> String {
        let problem = self.0.state().course.visit().problem.as_ref().unwrap();
        match problem.judge(&reply(&problem.answer)) {
            Verdict::Right(_) => String::new(),
            Verdict::Wrong(say) => say.text,
        }
    }
}

fn wxyz(q: DQuat) -> Vec<f64> {
    vec![q.w, q.x, q.y, q.z]
}

fn quat(numbers: &[f64]) -> DQuat {
    DQuat::from_xyzw(numbers[1], numbers[2], numbers[3], numbers[0]).normalize()
}

fn turn(axis: DVec3, degrees: f64) -> DQuat {
    DQuat::from_axis_angle(axis, degrees.to_radians())
}

fn flat(vector: DVec2) -> Vec<f64> {
    vector.to_array().into()
}

fn solid(vector: DVec3) -> Vec<f64> {
    vector.to_array().into()
}

fn pixel(x: f64, y: f64) -> Vec<f64> {
    vec![(300.0 + 300.0 * x).round(), (300.0 - 300.0 * y).round()]
}

fn answers(title: &str, lesson: &str, user: &User) -> Answers {
    match (title.trim_start_matches("Exercise: "), lesson) {
        ("write the matrix", _) => {
            let degrees = user.numbers_with("turns the plane")[0];
            let rows = |radians: f64| DMat2::from_angle(radians).transpose().to_cols_array().into();
            let columns = DMat2::from_angle(degrees.to_radians()).to_cols_array().into();
            vec![
                (rows(degrees.to_radians()), ""),
                (columns, "transpose"),
                (rows(degrees), "radians"),
            ]
        }
        ("turn a point", _) => {
            let [x, y, a, b] = user.numbers_with("Turn the point")[..] else { panic!() };
            let turned = |sign: f64| flat(DMat2::from_angle(sign * b.atan2(a)) * dvec2(x, y));
            vec![
                (turned(1.0), ""),
                (turned(-1.0), "other way"),
                (vec![a * x, b * y], "part by part"),
            ]
        }
        ("get there in two", _) => {
            let turns =
                || DVec3::AXES.into_iter().flat_map(|axis| [90.0, -90.0].map(|it| turn(axis, it)));
            let pairs = turns().flat_map(|a| turns().map(move |b| (a, b)));
            let ways: Vec<_> =
                pairs.filter(|&(a, b)| angle_between(b * a, user.ghost()) < 1e-6).collect();
            assert_eq!(ways.len(), 3);
            ways.into_iter()
                .flat_map(|(a, b)| [(wxyz(b * a), ""), (wxyz(a * b), "wrong order")])
                .collect()
        }
        ("one axis", _) => {
            let [a, b] = user.numbers_with("Which one angle")[..] else { panic!() };
            vec![
                (vec![a - b], ""),
                (vec![a - b + 360.0], ""),
                (vec![(a - b).to_radians()], "radians"),
                (vec![a + b], "other way"),
            ]
        }
        ("match the pose", "euler-angles") => {
            let (yaw, pitch, roll) = user.ghost().to_euler(EulerRot::YXZ);
            let posed =
                |roll: f64| wxyz(DQuat::from_euler(EulerRot::YXZ, yaw + 0.05, pitch - 0.05, roll));
            vec![(posed(roll), ""), (posed(0.0), "roll is missing"), (posed(-roll), "wrong way")]
        }
        ("match the pose", _) => {
            let posed = |degrees: f64| wxyz(user.ghost() * turn(DVec3::Z, degrees));
            vec![(posed(10.0), ""), (posed(175.0), "upside down"), (posed(40.0), "° away")]
        }
        ("fixed axes to rings", _) => {
            let [z, x, y] = user.numbers_with("A body turns")[..] else { panic!() };
            let pose = turn(DVec3::Y, y) * turn(DVec3::X, x) * turn(DVec3::Z, z);
            let radians = DVec3::from(pose.to_euler(EulerRot::YXZ));
            let degrees = radians.map(f64::to_degrees);
            let twin = degrees * dvec3(1.0, -1.0, 1.0) + 180.0;
            vec![
                (solid(degrees), ""),
                (solid(twin), ""),
                (solid(radians), "radians"),
                (vec![z, x, y], "extrinsic"),
            ]
        }
        ("do without roll", _) => {
            let [yaw, pitch, roll] = user.numbers_with("Which yaw")[..] else { panic!() };
            let wing =
                turn(DVec3::Y, yaw) * turn(DVec3::X, pitch) * turn(DVec3::Z, roll) * DVec3::X;
            let right = (-wing.z).atan2(wing.x).to_degrees();
            vec![
                (vec![right], ""),
                (vec![2.0 * yaw - right], "wrong sign"),
                (vec![yaw], "dropped"),
                (vec![right.to_radians()], "radians"),
            ]
        }
        ("write the quaternion", _) => {
            let numbers = user.numbers_with("Give the quaternion");
            let (degrees, axis) = (numbers[0], DVec3::from_slice(&numbers[1..]));
            let q = turn(axis, degrees);
            vec![
                (wxyz(q), ""),
                (wxyz(-q), ""),
                (wxyz(q * 2.0), ""),
                (wxyz(turn(axis, 2.0 * degrees)), "full angle"),
                (wxyz(DQuat::from_axis_angle(axis, degrees)), "radians"),
                (q.to_array().into(), "xyzw"),
            ]
        }
        ("read the angle", _) => {
            let radians = quat(&user.numbers_with("By how many")).to_axis_angle().1;
            vec![
                (vec![radians.to_degrees().round()], ""),
                (vec![radians.to_degrees() / 2.0], "half angle"),
                (vec![radians], "radians"),
                (vec![2.0 * (radians / 2.0).cos().asin().to_degrees()], "swapped"),
            ]
        }
        ("compose", _) => {
            let numbers = user.numbers_with("A body turns");
            let (a, b) = (quat(&numbers), quat(&numbers[4..]));
            let both = DQuat::from_mat3(&(DMat3::from_quat(b) * DMat3::from_quat(a)));
            vec![
                (wxyz(both), ""),
                (wxyz(-both), ""),
                (wxyz(a * b), "wrong order"),
                (both.to_array().into(), "xyzw"),
            ]
        }
        ("turn a vector", _) => {
            let numbers = user.numbers_with("Work out");
            let (q, v) = (quat(&numbers), DVec3::from_slice(&numbers[4..]));
            let sandwich =
                |q: DQuat| solid((q * DQuat::from_vec4(v.extend(0.0)) * q.conjugate()).xyz());
            vec![
                (sandwich(q), ""),
                (sandwich(q.conjugate()), "other way"),
                (sandwich((q + DQuat::IDENTITY).normalize()), "half angle"),
            ]
        }
        ("find the axis", _) => {
            let numbers = user.numbers_with("On a ball of");
            let lift = |at: usize| {
                crate::rotation::TrackballStyle::Sphere.lift(DVec2::from_slice(&numbers[at..]))
            };
            let (axis, unlifted) =
                (lift(1).cross(lift(3)), lift(1).with_z(0.0).cross(lift(3).with_z(0.0)));
            vec![
                (solid(axis), ""),
                (solid(axis.normalize()), ""),
                (solid(-axis), "wrong order"),
                (solid(unlifted), "did not lift"),
            ]
        }
        ("slerp by hand", _) => {
            let numbers = user.numbers_with("Slerp the short way");
            let (u, a, b) = (numbers[0], quat(&numbers[1..]), quat(&numbers[5..]));
            vec![
                (wxyz(a.slerp(b, u)), ""),
                (wxyz(-a.slerp(b, u)), ""),
                (wxyz(a.slerp_long(b, u)), "went **the long way"),
                (wxyz(a.lerp(b, u)), "**nlerp**"),
                (wxyz(b.slerp(a, u)), "wrong end"),
                (a.slerp(b, u).to_array().into(), "xyzw"),
            ]
        }
        ("a tangent", _) => {
            let numbers = user.numbers_with("Three keys");
            let [a, b, c] = [0, 2, 4].map(|at| DVec2::from_slice(&numbers[at..]));
            vec![
                (flat((b - a).midpoint(c - b)), ""),
                (flat(c - a), "halve"),
                (flat(c - b), "next key alone"),
            ]
        }
        ("half way", _) => {
            let numbers = user.numbers_with("Two keys are");
            let [a, m, b, n] = [2, 4, 6, 8].map(|at| DVec2::from_slice(&numbers[at..]));
            let bezier = |n: DVec2| flat((a + 3.0 * (a + m / 3.0) + 3.0 * (b - n / 3.0) + b) / 8.0);
            vec![
                (bezier(n), ""),
                (bezier(-n), "wrong sign"),
                (flat(a.midpoint(b)), "tangents are missing"),
            ]
        }
        ("carry a point", _) => {
            let numbers = user.numbers_with("Where does it take");
            let (scale, q) = (DVec3::splat(numbers[0]), turn(DVec3::Y, numbers[1]));
            let [t, p] = [2, 5].map(|at| DVec3::from_slice(&numbers[at..]));
            let posed = |q: DQuat| {
                solid(glam::DMat4::from_scale_rotation_translation(scale, q, t).transform_point3(p))
            };
            vec![
                (posed(q), ""),
                (posed(q.inverse()), "transpose"),
                (solid(scale * (q * (p + t))), "wrong order"),
            ]
        }
        ("invert a pose", _) => {
            let numbers = user.numbers_with("A pose turns");
            let (q, t) = (turn(DVec3::Y, numbers[0]), DVec3::from_slice(&numbers[1..]));
            let inverse = glam::DMat4::from_rotation_translation(q, t).inverse();
            vec![
                (solid(inverse.w_axis.truncate()), ""),
                (solid(-t), "only negated"),
                (solid(q * -t), "transpose"),
            ]
        }
        ("a scaled normal", _) => {
            let numbers = user.numbers_with("A surface with");
            let [normal, scale] = [0, 3].map(|at| DVec3::from_slice(&numbers[at..]));
            let (u, v) = normal.normalize().any_orthonormal_pair();
            let right = (u * scale).cross(v * scale).normalize();
            vec![
                (solid(right), ""),
                (solid(right * 7.0), ""),
                (solid(normal * scale), "for its inverse transpose"),
                (solid(-right), "opposite"),
            ]
        }
        ("a sheared normal", _) => {
            let matrix =
                DMat2::from_cols_slice(&user.numbers_with("The house is sheared")[2..]).transpose();
            vec![
                (flat(-matrix.y_axis.perp()), ""),
                (flat(matrix.x_axis), "itself"),
                (flat(matrix.row(0)), "transpose alone"),
            ]
        }
        ("where is the hand?", _) => {
            let [x, y, _, a, b] = user.numbers_with("The shoulder is")[..] else { panic!() };
            let hand = |a: f64, b: f64| {
                flat(
                    dvec2(x, y)
                        + DMat2::from_angle(a) * (DVec2::Y + DMat2::from_angle(b) * DVec2::Y),
                )
            };
            vec![
                (hand(a.to_radians(), b.to_radians()), ""),
                (hand(a, b), "radians"),
                (hand(a.to_radians(), (b - a).to_radians()), "local angle"),
            ]
        }
        ("from clip space", _) => {
            let [x, y, _, w, ..] = user.numbers_with("A vertex is at")[..] else { panic!() };
            vec![
                (pixel(x / w, y / w), ""),
                (pixel(x, y), "did not divide"),
                (pixel(x / w, -y / w), "bottom"),
            ]
        }
        ("the whole way", _) => {
            let [eye, place] = ["The camera is at", "is moved to"]
                .map(|it| DVec3::from_slice(&user.numbers_with(it)));
            let view = glam::dcamera::rh::view::look_to_mat4(eye, DVec3::NEG_Z, DVec3::Y);
            let projection =
                glam::dcamera::rh::proj::opengl::perspective(90f64.to_radians(), 1.0, 1.0, 6.0);
            let clip = projection * view * (place - DVec3::Z).extend(1.0);
            let (x, y, added) = (clip.x / clip.w, clip.y / clip.w, place - DVec3::Z + eye);
            vec![
                (pixel(x, y), ""),
                (pixel(clip.x, clip.y), "did not divide"),
                (pixel(x, -y), "bottom"),
                (pixel(-x, -y), "negative"),
                (pixel(added.x / -added.z, added.y / -added.z), "added"),
            ]
        }
        ("find the mounting", _) => {
            let numbers = user.numbers_with("Two sensors share");
            let (p, q) = (quat(&numbers[..4]), quat(&numbers[4..]));
            vec![
                (wxyz(p.inverse() * q), ""),
                (wxyz(q * p.inverse()), "of the world"),
                (wxyz(q), "reference itself"),
            ]
        }
        other => panic!("{other:?} has no answers worked out"),
    }
}

/// The right choice, from what the motion does or from running the commands.
fn choices(title: &str, user: &User) -> Vec<(String, &'static str)> {
    if title.ends_with("stack") {
        let (commands, mut stack) = (user.words_with("The current matrix"), vec![Vec::new()]);
        for command in commands.split_once('?').unwrap().1.split(',').map(str::trim) {
            match command {
                "push" => stack.push(stack.last().unwrap().clone()),
                "pop" => _ = stack.pop(),
                _ => stack.last_mut().unwrap().push(command.rsplit(' ').next().unwrap()),
            }
        }
        let mut top = stack.pop().unwrap();
        let right = top.join(" ");
        top.reverse();
        let reversed = (top.join(" "), if top.len() > 1 { "wrong order" } else { "" });
        return vec![(right, ""), reversed, ("A B C D".to_owned(), "passed over")];
    }
    let at = |time: f64| user.bench().state_at(time, &user.bench().playback());
    let turned = |from: f64, to: f64| {
        angle_between(at(from).pose.rotation.quat(), at(to).pose.rotation.quat())
    };
    let right = match () {
        _ if at(0.5).matrix().determinant() < 0.5 => "matrix",
        _ if turned(0.0, 0.5) + turned(0.5, 1.0) > turned(0.0, 1.0) + 0.05 => "euler",
        _ if turned(0.25, 0.5) > turned(0.0, 0.25) + 0.1 => "nlerp",
        _ => "slerp",
    };
    let modes =
        [("matrix", "**matrix"), ("euler", "**Euler"), ("nlerp", "**Nlerp"), ("slerp", "**Slerp")];
    modes.map(|(mode, words)| (mode.to_owned(), if mode == right { "" } else { words })).into()
}

#[test]
fn each_exercise_takes_the_right_answer_to_two_decimals_and_names_each_mistake() {
    let mut faults = Vec::new();
    for (name, lesson) in catalogue::all().unwrap() {
        assert!(lesson.steps.last().unwrap().exercise.is_some(), "{name}");
        for (index, step) in lesson.steps.iter().enumerate() {
            let Some(exercise) = &step.exercise else { continue };
            let (mut user, title) = (User::in_lesson(name, index + 1), &step.title.text);
            let mut seen = std::collections::BTreeSet::new();
            for seed in 1..=SEEDS {
                user.reseed(seed);
                let verdicts: Vec<(String, &str)> = match exercise.choices.is_empty() {
                    true => (answers(title, name, &user).into_iter())
                        .map(|(numbers, words)| {
                            (
                                user.verdict(|it| {
                                    it.map(|at, _| (100.0 * numbers[at]).round() / 100.0)
                                }),
                                words,
                            )
                        })
                        .collect(),
                    false => (choices(title, &user).into_iter())
                        .map(|(choice, words)| (user.verdict(|_| choice.into()), words))
                        .collect(),
                };
                let is_fit = |(verdict, words): &(String, &str)| {
                    verdict.contains(words) && verdict.is_empty() == words.is_empty()
                };
                faults.extend(
                    verdicts
                        .into_iter()
                        .filter(|it| !is_fit(it))
                        .map(|it| format!("{title}, seed {seed}: {it:?}")),
                );
                seen.insert(format!(
                    "{:?}",
                    user.0.state().course.visit().problem.as_ref().unwrap().answer
                ));
            }
            assert!(seen.len() >= 3, "{title} has only {} answers", seen.len());
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_wrong_answer_stands_as_a_ghost_beside_the_right_one_and_only_a_right_one_counts() {
    let mut user = User::in_lesson("quaternions", 10);
    let numbers = user.numbers_with("Give the quaternion");
    let (degrees, axis) = (numbers[0], DVec3::from_slice(&numbers[1..]));
    let typed = |q: DQuat| format!("({:.2}, {:.2}, {:.2}, {:.2})", q.w, q.x, q.y, q.z);
    user.enter("answer w", "half");
    assert!(user.sees("“half” is not a number") && !user.reads("yours"));

    user.enter("answer w", &typed(turn(axis, 2.0 * degrees)));
    assert!(user.sees("the full angle") && user.reads("yours") && user.reads("correct"));
    assert!(angle_between(user.ghost(), turn(axis, 2.0 * degrees)) < 0.03);
    user.enter("answer w", &typed(-turn(axis, degrees)));
    assert!(user.sees("✓ Right") && user.sees("same rotation") && !user.reads("yours"));
    user.write("answer w", &format!("-cos({degrees} / 2)"));
    user.click("Check");
    assert!(user.sees("✓ Right"));
    assert_eq!(user.0.state().settings.lessons["quaternions"].done.len(), 1);

    user.click("Next");
    user.click("Show me");
    user.click("Check");
    assert!(user.sees("Solution") && user.sees("✓ Right"));
    assert_eq!(user.0.state().settings.lessons["quaternions"].done.len(), 1);
}

#[test]
fn a_pixel_is_asked_for_from_the_corner_that_the_camera_counts_from() {
    let mut user = User::in_lesson("pipeline", 8);
    user.write("answer down", "1");
    user.0.state_mut().desk.bench.edit("change of camera", |scene| {
        scene.camera.as_mut().unwrap().origin = PixelOrigin::BottomLeft;
    });
    user.wait(2);
    user.write("answer up", "1");
}

#[test]
fn a_seed_brings_its_own_numbers_back() {
    let mut user = User::in_lesson("quaternions", 10);
    let first = user.words_with("Give the quaternion");
    user.click("Another");
    assert_ne!(user.words_with("Give the quaternion"), first);
    user.enter("exercise seed", "1");
    user.wait(2);
    assert_eq!(user.words_with("Give the quaternion"), first);
}
