//! The course, from the command line.

use std::fs;

use crate::pictures::{ANY_BACKEND, render};
use crate::*;

#[test]
fn the_course_is_listed() {
    let listing = run("lessons --json").json();
    let lessons = listing["lessons"].as_array().unwrap();
    assert_eq!(lessons.len(), 14);
    assert_eq!(
        (&lessons[3]["name"], &lessons[3]["title"]),
        (&"gimbal-lock".into(), &"Gimbal lock".into())
    );
    for lesson in lessons {
        let file =
            fs::read_to_string(format!("assets/lessons/{}.toml", lesson["name"].as_str().unwrap()));
        assert_eq!(lesson["steps"], file.unwrap().matches("[[step]]").count());
        assert!((5..=11).contains(&lesson["steps"].as_u64().unwrap()));
    }
    assert!(run("lessons").output().lines().nth(3).unwrap().contains("gimbal-lock"));
}

#[test]
fn a_lesson_or_a_step_that_is_not_there_is_refused_by_name() {
    run("--lesson gimbal").assert_error(&["no lesson called \"gimbal\"", "gimbal-lock"]);
    run("--lesson gone.toml").assert_error(&["gone.toml", "no such file"]);
    run("--lesson assets/wave.bvh").assert_error(&["wave.bvh", "not a lesson"]);
    run("--lesson gimbal-lock --step 99").assert_error(&["no step 99"]);
    run("--lesson gimbal-lock --step 0").assert_error(&["--step"]);
    run("--lesson gimbal-lock --view pipeline").assert_error(&["its own view"]);
    run("--example flight --step 2").assert_error(&["--lesson"]);
}

fn picture(line: &str) -> image::RgbaImage {
    render(&line.split_whitespace().collect::<Vec<_>>(), ANY_BACKEND)
}

#[test]
#[ignore = "needs a graphics adapter"]
fn a_step_renders_the_same_by_name_and_from_its_file_and_differs_by_seed() {
    let small = |arguments: &str| picture(&format!("{arguments} --size 500x400"));
    let by_name = small("--lesson euler-angles --step 7");
    assert_eq!(difference(&by_name, &small("assets/lessons/euler-angles.toml --step 7")), 0.0);
    assert!(difference(&by_name, &small("--lesson euler-angles --step 7 --seed 2")) > 0.01);
}

#[test]
#[ignore = "needs a graphics adapter"]
fn a_presented_step_fills_its_picture_whatever_the_zoom() {
    let step = "--lesson gimbal-lock --step 3 --present --ui --size 1475x875";
    let zoomed = |zoom: f32| picture(&format!("{step} --zoom {zoom}"));
    // A slide is 1180 by 700 points, so at 1.25 presenting has nothing left to enlarge.
    assert_eq!(difference(&zoomed(1.0), &zoomed(1.25)), 0.0);
}
