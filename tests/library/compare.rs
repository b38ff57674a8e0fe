//! The plain figures against evo's, and two animations against worked values.

use poselab::compare::{
    self, Alignment, Figures, Rigid, Settings, Statistics, Summary, Trajectory,
};
use poselab::glam::{DQuat, DVec3, dvec3};
use poselab::scene::Scene;
use serde_json::Value;

use crate::{assert_close, assert_mentions, table};

fn motion(path: &str) -> Trajectory {
    let scene = poselab::formats::open(path).unwrap().scene;
    Trajectory::of_node(&scene, scene.clips.first(), 0).unwrap()
}

fn agrees_with_evo(name: &str, folder: &str) {
    let rows: Vec<Value> = table(name);
    assert!(rows.len() >= 18);
    for row in rows {
        let [reference, estimate] =
            [0, 1].map(|it| motion(&format!("{folder}/{}", row["files"][it].as_str().unwrap())));
        let mut settings = Settings::default();
        settings.alignment = Alignment::NAMES.iter().find(|it| row["align"] == it.0).unwrap().1;
        settings.offset = row["offset"].as_f64().unwrap();
        settings.max_diff = row["max_diff"].as_f64().unwrap();
        settings.delta = row["delta"].as_u64().unwrap() as usize;
        let (figures, case) =
            (compare::measure(&reference, &estimate, &settings), (&row["files"], settings));
        assert_eq!(row["pairs"], figures.pairs, "{case:?}");
        for (kind, Summary { position, degrees, .. }) in
            [("ape", figures.ape.unwrap()), ("rpe", figures.rpe.unwrap())]
        {
            for (part, it) in [("position", position.unwrap()), ("degrees", degrees.unwrap())] {
                for (name, ours) in named(it) {
                    let theirs = row[kind][part][name].as_f64().unwrap();
                    let slack = if name == "sse" { 1e-6 * theirs.max(1.0) } else { 1e-6 };
                    assert!(
                        (ours - theirs).abs() <= slack,
                        "{case:?}: {kind} {part} {name} is {ours}, not {theirs}"
                    );
                }
            }
        }
    }
}

fn named(it: Statistics) -> [(&'static str, f64); 7] {
    [
        ("rmse", it.rmse),
        ("mean", it.mean),
        ("median", it.median),
        ("std", it.std),
        ("min", it.min),
        ("max", it.max),
        ("sse", it.sse),
    ]
}

#[test]
fn the_figures_are_evos_under_each_alignment() {
    agrees_with_evo("evo/figures.json", "tests/data");
}

fn sampled(count: u32, pose: impl Fn(f64) -> Rigid) -> Trajectory {
    Trajectory::new((0..count).map(|step| f64::from(step) / 10.0).map(|t| (t, pose(t)))).unwrap()
}

#[test]
fn what_leaves_an_alignment_open_gets_finite_figures_with_their_limits() {
    let world = Rigid::new(DQuat::from_scaled_axis(dvec3(0.0, 0.0, 1.1)), dvec3(3.0, -2.0, 1.0));
    let turning = |t: f64| DQuat::from_rotation_x(t);
    let cases = [
        (1, &(|_| Rigid::IDENTITY) as &dyn Fn(f64) -> Rigid, "stays in one place"),
        (30, &|t| Rigid::new(turning(t), DVec3::ONE), "stays in one place"),
        (30, &|t| Rigid::new(turning(t), dvec3(t, 2.0 * t, 0.0)), "path is straight"),
        (30, &|t| Rigid::new(turning(t), DVec3::Z * t), "path is straight"),
    ];
    for (count, pose, limit) in cases {
        let (reference, estimate) = (sampled(count, pose), sampled(count, |t| world * pose(t)));
        for &(_, alignment) in &Alignment::NAMES[1..] {
            let mut settings = Settings::default();
            settings.alignment = alignment;
            let Figures { ape, rpe, limits, .. } =
                compare::measure(&reference, &estimate, &settings);
            let ape = ape.unwrap();
            assert!(
                ape.position.unwrap().max < 1e-7 && ape.degrees.unwrap().max < 1e-5,
                "{alignment:?}: {ape:?}"
            );
            assert_eq!(rpe.is_none(), count == 1);
            if alignment == Alignment::Rigid {
                assert_mentions(&limits.join(" "), &[limit]);
            }
        }
    }
}

#[test]
fn no_pairs_are_put_down_to_their_cause() {
    let reference = sampled(30, |t| Rigid::new(DQuat::IDENTITY, DVec3::X * t));
    let limits = |estimate: &Trajectory, offset: f64| {
        let mut settings = Settings::default();
        settings.offset = offset;
        let figures = compare::measure(&reference, estimate, &settings);
        assert!(figures.pairs == 0 && figures.ape.is_none() && figures.rpe.is_none());
        figures.limits.join(" ")
    };
    assert_mentions(
        &limits(&reference.clone().with_origin_ns(10_000_000_000), 0.0),
        &["share no time", "7.100 s after"],
    );
    assert_mentions(&limits(&reference, 0.05), &["0.01 s"]);
    assert_mentions(
        &Trajectory::new([(f64::NAN, Rigid::IDENTITY)]).unwrap_err().to_string(),
        &["pose 1", "not finite"],
    );
}

/// An arm of two bones of length 1 along X, whose elbow is bent about Z at one second.
fn arm(names: [&str; 3], degrees: f64, extra: &str) -> Scene {
    let [shoulder, elbow, hand] = names;
    let key =
        |time: u32, degrees: f64| format!("{{ time = {time}, axis-angle = [0, 0, 1, {degrees}] }}");
    let text = format!(
        "version = 2\n[[node]]\nname = '{shoulder}'\n\
         [[node]]\nname = '{elbow}'\nparent = '{shoulder}'\ntranslation = [1, 0, 0]\n\
         [[node]]\nname = '{hand}'\nparent = '{elbow}'\ntranslation = [1, 0, 0]\n\
         [[node]]\nname = '{extra}'\n\
         [[clip]]\n[[clip.track]]\nnode = '{elbow}'\nrotation = [{}, {}, {}]",
        key(0, 0.0),
        key(1, degrees),
        key(3, 0.0)
    );
    poselab::formats::scene_file::parse(&text, "arm").unwrap().scene
}

#[test]
fn animations_are_matched_by_name_and_listed_worst_first() {
    let before = arm(["Shoulder", "Elbow", "Hand"], 30.0, "Camera");
    let after = arm(["Shoulder", "mixamorig:Elbow", "hand"], 90.0, "Armature");
    let compared = |offset: f64| {
        compare::compare_animations(
            (&before, before.clips.first()),
            (&after, after.clips.first()),
            offset,
        )
    };
    let difference = compared(0.0).unwrap();
    let names: Vec<&str> = difference.nodes.iter().map(|node| node.name.as_str()).collect();
    assert_eq!(names, ["Elbow", "Hand", "Shoulder"]);
    // The chord of 60° is as long as the bone.
    let numbers =
        difference.nodes.iter().flat_map(|it| [it.degrees, it.local_degrees, it.position, it.time]);
    assert_close(
        &numbers.collect::<Vec<_>>(),
        &[60.0, 60.0, 0.0, 1.0, 60.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0],
        1e-6,
    );
    assert_eq!(
        (&difference.only_in_reference[..], &difference.only_in_estimate[..]),
        (&["Camera".to_owned()][..], &["Armature".to_owned()][..])
    );

    assert_mentions(
        &compared(1.0).unwrap().limits.join(" "),
        &["Only the time that they share", "1.000 s to 4.000 s"],
    );
    assert_mentions(&compared(9.0).unwrap_err().to_string(), &["share no time"]);
    let stranger = arm(["a", "b", "c"], 0.0, "d");
    assert_mentions(
        &compare::compare_animations((&before, None), (&stranger, None), 0.0)
            .unwrap_err()
            .to_string(),
        &["name"],
    );
}

#[test]
fn a_turn_in_an_exporters_own_node_is_laid_to_the_one_below_and_a_mirror_adds_nothing() {
    let figure = |root: &str, degrees: f64| {
        let text = format!(
            "version = 2\n[[node]]\nname = '{root}'\nrotation = {{ axis-angle = [0, 1, 0, {degrees}] }}\n\
             [[node]]\nname = 'hips'\nparent = '{root}'\n\
             [[node]]\nname = 'tip'\nparent = 'hips'\nscale = [-1, -1, -1]"
        );
        poselab::formats::scene_file::parse(&text, "figure").unwrap().scene
    };
    for degrees in [0.0, 40.0, 75.0, 130.0] {
        let (before, after) = (figure("world", degrees), figure("pre-rotation", degrees + 30.0));
        let difference = compare::compare_animations((&before, None), (&after, None), 0.0).unwrap();
        let numbers = difference.nodes.iter().flat_map(|it| [it.degrees, it.local_degrees]);
        assert_close(&numbers.collect::<Vec<_>>(), &[30.0, 30.0, 30.0, 0.0], 1e-6);
    }
}

mod corpus {
    #[test]
    #[ignore = "needs the sample files"]
    fn the_figures_of_real_pairs_are_evos() {
        let folder = std::env::var("POSELAB_CORPUS").expect("POSELAB_CORPUS should name a folder");
        super::agrees_with_evo("evo/real-figures.json", &format!("{folder}/pairs"));
    }
}
