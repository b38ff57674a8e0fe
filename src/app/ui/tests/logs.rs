use std::path::Path;

use glam::DVec3;

use super::interpolate::table_row;
use super::*;
use crate::formats;

fn with_file(path: &Path) -> User {
    let mut user = User::with_example("flight", &[]);
    user.drop_file(path);
    user
}

#[test]
fn a_finding_or_its_mark_takes_the_playhead_to_its_worst_moment() {
    let mut user = with_file(Path::new("assets/drone.csv"));
    user.click("warning: non-unit in body");
    assert!(!user.bench().clock.is_playing() && (13.9..14.0).contains(&user.bench().clock.time()));
    user.click("jump mark");
    assert_eq!(user.bench().clock.time(), 6.4);
    assert!(user.sees("Playback twitches there"));
}

#[test]
fn the_wheel_zooms_every_plot_and_a_click_moves_the_playhead() {
    let mut user = with_file(Path::new("assets/drone.csv"));
    let click_at = |user: &mut User, fraction: f32| {
        let spot = user.rect("angles plot").lerp_inside(vec2(fraction, 0.3));
        _ = [true, false].map(|pressed| user.button(spot, PointerButton::Primary, pressed));
        user.wait(30);
        user.bench().clock.time()
    };
    assert!((click_at(&mut user, 0.25) - 4.0).abs() < 0.1);
    user.0.event(Event::PointerMoved(user.rect("speed plot").center()));
    user.0.event(Event::Zoom(8.0));
    user.wait(3);
    assert!((click_at(&mut user, 0.25) - 7.5).abs() < 0.1);
}

#[test]
fn a_body_that_travels_has_its_path_in_hierarchy_and_pipeline() {
    let folder = tempfile::tempdir().unwrap();
    let kept_drawings = |metres_a_row: i32| {
        let rows = (0..100).map(|at| format!("{at},{},{at}\n", metres_a_row * at));
        let path = folder.path().join("log.csv");
        std::fs::write(&path, format!("t (s),x,yaw\n{}", rows.collect::<String>())).unwrap();
        let mut user = with_file(&path);
        [Key::Num4, Key::Num5].map(|view| {
            user.tap(view);
            user.list(0).kept.len()
        })
    };
    assert_eq!(kept_drawings(3), kept_drawings(0).map(|count| count + 1));
}

#[test]
fn unnamed_components_are_asked_about_and_the_answer_can_be_changed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("imu.txt");
    std::fs::write(&path, "0.6 0 0 0.8\n".repeat(3)).unwrap();
    let mut user = with_file(&path);
    assert!(user.sees("nothing gives its order") && user.bench().node().name == "aircraft");
    user.wait(5);
    // Each reading has its picture, beside the scene's own.
    assert_eq!(user.0.state().desk.output.viewports.len(), 3);
    user.click("quat-xyzw");
    user.click("Open");
    user.wait_until(|user| user.bench().node().name == "body");
    user.assert_rotation(DQuat::from_xyzw(0.6, 0.0, 0.0, 0.8), 1e-12);

    user.click("Change…");
    user.click("of the rotation");
    assert!(user.sees("--layout quat-xyzw --invert"));
    user.click("Open");
    user.wait_until(|user| user.bench().rotation().x < 0.0);
    user.assert_rotation(DQuat::from_xyzw(-0.6, 0.0, 0.0, 0.8), 1e-12);
}

#[test]
fn of_bodies_in_one_place_only_the_selected_one_is_drawn() {
    let drawn = |name: &str| {
        with_file(&Path::new("tests/data/cases/logs").join(name))
            .list(0)
            .meshes
            .iter()
            .filter(|mesh| !mesh.plain)
            .count()
    };
    assert_eq!(drawn("opensense.sto"), drawn("heading_hdg.csv"));
    assert!(drawn("qualisys_two_bodies.tsv") > drawn("heading_hdg.csv"));
}

#[test]
fn export_writes_the_mode_that_is_picked() {
    let (mut user, folder) =
        (with_file(Path::new("assets/drone.csv")), tempfile::tempdir().unwrap());
    user.pick("more modes", "position step");
    user.press(Modifiers::COMMAND, Key::E);
    user.click("TUM");
    user.click("Export…");
    user.enter("Path", folder.path().join("out").to_str().unwrap());
    user.wait_until(|user| user.sees("Wrote"));
    let clip = formats::open(folder.path().join("out.txt")).unwrap().scene.clips.remove(0);
    let keys = clip.channels[&0].translation.keys();
    // Through the gap that starts at 10 s, stepping holds the last position.
    assert_eq!((keys.len(), clip.time_origin_ns), (401, 83_500_000_000));
    assert_eq!([keys[250].value, keys[269].value], [DVec3::new(-8.485, 6.0, 6.414); 2]);
}

#[test]
fn the_trace_of_a_long_log_is_short_and_keeps_a_spike_of_one_row() {
    let folder = tempfile::tempdir().unwrap();
    let row = |at: i32| {
        format!("{at},{at},{},{}\n", i32::from(at == 31_415) * 9, i32::from(at == 27_182) * 40)
    };
    let text = format!("t (s),x,y,yaw\n{}", (0..50_000).map(row).collect::<String>());
    std::fs::write(folder.path().join("long.csv"), text).unwrap();
    let mut user = with_file(&folder.path().join("long.csv"));
    let trace = user.bench().trace(&user.bench().playback());
    assert!(
        trace.samples.len() < 10_000
            && trace.samples.iter().any(|sample| sample.translation.y == 9.0)
    );

    assert_eq!(measured(&mut user, "slerp")[..2], [80.0, 40.0]);
}

/// A row of Interpolate's table, once it has been worked out.
fn measured(user: &mut User, mode: &str) -> Vec<f64> {
    user.tap(Key::Num2);
    user.wait_until(|user| !user.0.state().is_working());
    table_row(user, mode).iter().map(|cell| cell.parse().unwrap()).collect()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// The yaw passes ±180° six times, and each time Euler angles go the long way round within one span.
/// The figures are SciPy's, from 256 steps through each span.
#[test]
fn every_span_of_a_long_log_is_measured_in_its_own_mode() {
    let folder = tempfile::tempdir().unwrap();
    let row = |k: f64| {
        let [yaw, pitch, roll] =
            [0.35 * k + 0.1, 20.0 * (k / 300.0).sin(), 30.0 * (k / 170.0).cos()]
                .map(f64::to_radians);
        let q = DQuat::from_euler(glam::EulerRot::ZYX, yaw, pitch, roll);
        format!("{k},{},{},{},{}\n", q.w, q.x, q.y, q.z)
    };
    let text =
        format!("t (s),qw,qx,qy,qz\n{}", (0..6000).map(f64::from).map(row).collect::<String>());
    std::fs::write(folder.path().join("spin.csv"), text).unwrap();
    let mut user = with_file(&folder.path().join("spin.csv"));
    assert_near(measured(&mut user, "euler")[0], 4400.84, 0.1);
    assert_near(measured(&mut user, "euler")[1], 359.67, 0.1);
    assert_near(measured(&mut user, "slerp")[0], 2245.18, 0.1);

    // The plot's upper edge is just above its spikes.
    let plot = user.rect("angular speed plot");
    assert!(
        user.painted()
            .iter()
            .any(|(text, at)| text == "300" && plot.y_range().contains(at.center().y))
    );
}

#[test]
fn the_timeline_zooms_and_plots_give_their_values() {
    let mut user = with_file(Path::new("assets/drone.csv"));
    user.hover(user.rect("position plot").lerp_inside(vec2(0.25, 0.5)));
    // A quarter of the way round its figure of eight, as `scripts/sample-log.py` flies it.
    assert!(
        user.sees("x     12.00 units") && user.sees("z      5.00 units"),
        "{:?}",
        user.painted()
    );
    let axis = user.rect("position plot").translate(vec2(0.0, 20.0));
    assert!(user.painted().iter().any(|(text, at)| text == "5 s" && axis.contains(at.center())));

    let ruler = user.rect("timeline").shrink2(vec2(10.0, 0.0));
    user.hover(ruler.lerp_inside(vec2(8.0 / (1.06 * 16.0), 0.2)));
    user.0.event(Event::Zoom(8.0));
    user.wait(3);
    user.click_at(ruler.lerp_inside(vec2(0.25, 0.2)));
    assert_near(user.bench().clock.time(), 7.5, 0.03);
}

mod corpus {
    use super::*;

    #[test]
    #[ignore = "needs the sample files"]
    fn the_desks_total_turns_are_scipys() {
        let folder = std::env::var("POSELAB_CORPUS")
            .expect("POSELAB_CORPUS should name the folder of sample files");
        let mut user = with_file(&Path::new(&folder).join("pairs/tum_fr2_desk_mono/reference.txt"));
        assert_near(measured(&mut user, "euler")[0], 2776.16, 0.2);
        assert_near(measured(&mut user, "slerp")[0], 2416.26, 0.1);
    }
}
