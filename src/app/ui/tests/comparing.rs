//! The Compare view. The example's causes are those that its script plants.

use std::fs;
use std::path::{Path, PathBuf};

use glam::{DMat4, DVec3};

use super::*;

const DENSE: &str = "tests/data/evo/dense.txt";
const SPARSE: &str = "tests/data/evo/sparse.txt";

impl User {
    /// The reference's world matrix and the estimate's, once they have come to rest.
    fn bodies(&mut self) -> [DMat4; 2] {
        self.wait(40);
        let meshes = &self.list(0).meshes;
        [meshes[0].world_from_local, meshes[meshes.len() - 1].world_from_local]
    }

    fn apart(&mut self) -> (f64, f64) {
        let [a, b] = self.bodies().map(|it| it.to_scale_rotation_translation());
        (angle_between(a.1, b.1).to_degrees(), a.2.distance(b.2))
    }

    fn compare_with(&mut self, path: &Path) {
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::O);
        self.enter("Path", path.to_str().unwrap());
        self.wait_until(|user| user.0.state().files.busy().is_none());
        self.wait(3);
    }

    fn export(&mut self, what: &str, path: &Path) {
        self.press(Modifiers::COMMAND, Key::E);
        self.click(what);
        self.click("Export…");
        self.enter("Path", path.to_str().unwrap());
        self.wait_until(|user| user.sees("Wrote"));
        self.click("Close the message");
    }

    fn sides(&self) -> [String; 2] {
        let scene = self.bench().scene();
        scene.comparison.unwrap().nodes.map(|node| scene.nodes[node].name.clone())
    }
}

/// A log with its clock on by some seconds.
fn delayed(folder: &Path, name: &str, seconds: f64) -> PathBuf {
    let row = |line: &str| {
        let (time, rest) = line.split_once(' ').unwrap();
        format!("{:.6} {rest}\n", time.parse::<f64>().unwrap() + seconds)
    };
    let text: String = fs::read_to_string(DENSE).unwrap().lines().skip(1).map(row).collect();
    fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

#[test]
fn the_two_come_together_one_cause_at_a_time() {
    let mut user = User::with_example("compare", &[]);
    user.enter("time", "3");
    assert!(user.reads("as they stand") && user.apart().1 > 2.0);
    for cause in ["World", "Scale", "Clock"] {
        user.click(cause);
    }
    let (degrees, distance) = user.apart();
    assert!(
        (degrees - 120.0).abs() < 1.0 && (distance - 0.2).abs() < 0.02,
        "{degrees}, {distance}"
    );
    user.click("Mounting");
    let (degrees, distance) = user.apart();
    assert!(degrees < 1.0 && distance < 0.02 && user.reads("4 of 4 causes"));
    assert!(user.sees("OpenCV camera axes against ROS") && user.sees("0.400 s ahead"));
    user.click("Allow for none");
    assert!(user.apart().1 > 2.0);
    assert_eq!(user.0.run(), 1);
}

#[test]
fn a_click_on_a_plot_goes_to_that_moment() {
    let mut user = User::with_example("compare", &[]);
    let before = user.bodies();
    user.click_at(user.rect("position error plot").center());
    assert!((user.bench().clock.time() - 6.0).abs() < 0.4 && user.bodies() != before);
}

#[test]
fn a_file_is_compared_from_the_menu_and_the_next_takes_its_place() {
    let (mut user, folder) = (User::with_example("flight", &[]), tempfile::tempdir().unwrap());
    assert!(user.0.query_by_label("Compare").is_none());
    user.drop_file(Path::new(DENSE));
    user.compare_with(Path::new(SPARSE));
    assert!(user.sees("need a scale of 2.") && user.sides() == ["dense.txt", "sparse.txt"]);
    user.click("Swap");
    assert!(user.sees("need a scale of 0.") && user.sides() == ["sparse.txt", "dense.txt"]);
    user.click("Swap");

    user.compare_with(&folder.path().join("gone.txt"));
    assert!(user.sees("no such file") && user.sides()[1] == "sparse.txt");
    user.compare_with(&delayed(folder.path(), "late.txt", 0.25));
    assert!(user.sees("0.250 s ahead") && user.bench().scene().nodes.len() == 2);
    user.drop_file(Path::new(DENSE));
    assert!(user.bench().scene().comparison.is_none() && user.sees("Euler order"));
}

#[test]
fn two_dropped_files_are_compared_and_save_with_their_clocks_and_switches() {
    let (mut user, folder) = (User::with_example("flight", &[]), tempfile::tempdir().unwrap());
    let paths = [("slam.txt", 5000.0), ("ground_truth.txt", 0.0)]
        .map(|it| delayed(folder.path(), it.0, it.1));
    user.drop_files(&[&paths[0], &paths[1]]);
    assert!(user.sides() == ["ground_truth.txt", "slam.txt"] && user.sees("5000.000 s ahead"));
    assert!(user.bench().time_range().1 < 6.0 && user.apart().1 < 1e-4);
    user.click("Clock");
    user.click("similar");
    assert!(user.reads("They share no time"));

    user.press(Modifiers::COMMAND, Key::S);
    let saved = folder.path().join("saved.toml");
    user.enter("Path", saved.to_str().unwrap());
    paths.iter().for_each(|path| fs::remove_file(path).unwrap());
    let mut again = User::with_example("flight", &[]);
    again.drop_file(&saved);
    assert!(again.sees("5000.000 s ahead") && again.reads("They share no time"));
    assert_eq!(
        again.0.state().desk.comparer.settings.alignment,
        crate::compare::Alignment::Similar
    );

    again.drop_files(&[&saved, &saved, &saved]);
    assert!(again.sees("two to compare"));
}

#[test]
fn a_side_that_raises_a_question_is_asked_about_and_then_compared() {
    let (mut user, folder) = (User::with_example("flight", &[]), tempfile::tempdir().unwrap());
    let text = fs::read_to_string(DENSE)
        .unwrap()
        .replace("# timestamp tx ty tz qx qy qz qw", "time x y z q1 q2 q3 q4");
    fs::write(folder.path().join("unsure.txt"), text).unwrap();
    user.drop_files(&[&folder.path().join("unsure.txt"), Path::new(SPARSE)]);
    assert!(user.0.state().files.is_asking());
    user.tap(Key::Escape);
    user.drop_file(Path::new(DENSE));
    assert!(user.bench().scene().comparison.is_none());

    user.compare_with(&folder.path().join("unsure.txt"));
    user.wait(10);
    user.click("quat-xyzw");
    user.wait(10);
    user.click("Open");
    user.wait_until(|user| user.bench().scene().comparison.is_some());
    assert_eq!(user.sides(), ["dense.txt", "unsure.txt"]);
}

#[test]
fn two_nodes_of_one_scene_are_compared_and_a_deleted_one_ends_that() {
    let mut document = Document::example("compare").unwrap();
    (document.scene.comparison, document.scene.presentation.view) = (None, None);
    let mut user = User::with_document(document);
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::N);
    assert!(user.sees("mounted 120.0°"));
    user.0.state_mut().bench_mut().edit("deletion", |scene| scene.remove_subtree(1).unwrap());
    user.wait(3);
    assert!(user.reads("Nothing is compared yet"));
}

#[test]
fn a_long_comparison_leaves_the_window_live() {
    let (mut user, folder) = (User::with_example("flight", &[]), tempfile::tempdir().unwrap());
    let paths = [0.0, 0.5].map(|late: f64| {
        let row = |t: f64| {
            format!("{},{},{},{}\n", t + late, (0.3 * t).sin(), (0.77 * t).cos(), (0.19 * t).sin())
        };
        let rows: String = (0..30_000).map(|at| row(f64::from(at) / 100.0)).collect();
        let path = folder.path().join(format!("{late}.csv"));
        fs::write(&path, format!("time_s,x,y,z\n{rows}")).unwrap();
        Document::open(&path, &Default::default(), &Default::default()).unwrap().into_reference()
    });
    let document = crate::app::workbench::comparison::Pair::of_two(paths).into_document().unwrap();
    user.0.state_mut().replace_document(document, None);
    user.wait(1);
    assert!(user.0.state().is_working() && user.reads("Comparing"));
    user.wait_until(|user| user.sees("0.500 s ahead") && !user.0.state().is_working());
}

#[test]
fn two_animations_list_their_nodes_and_show_a_ghost() {
    let (mut user, folder) = (User::with_example("robot", &[]), tempfile::tempdir().unwrap());
    let mut scene = user.bench().scene().clone();
    let (&node, channels) =
        scene.clips[0].channels.iter_mut().rfind(|it| it.1.rotation.keys().len() > 2).unwrap();
    let (time, name) = (channels.rotation.keys()[1].time, scene.nodes[node].name.clone());
    channels.rotation.edit(|keys| {
        keys[1].value = (keys[1].value.quat() * DQuat::from_axis_angle(DVec3::Y, 0.5)).into()
    });
    scene.add_node(crate::scene::Node::new("Lamp"));
    scene_file::save(&scene, folder.path().join("exported.toml")).unwrap();
    user.compare_with(&folder.path().join("exported.toml"));
    user.wait_until(|user| user.reads("differs most"));
    assert!(
        user.reads(&format!("{name} differs most, by 28."))
            && user.sees("Only in the estimate")
            && user.sees("Lamp")
    );
    let ghosts = user.list(0).meshes.iter().filter(|mesh| mesh.is_see_through()).count();
    assert_eq!(2 * ghosts, user.list(0).meshes.len());
    user.click(&name);
    assert!((user.bench().clock.time() - time).abs() < 0.1 && user.bench().node().name == name);
}

#[test]
fn a_difference_that_is_only_rounding_is_not_laid_to_a_node() {
    let (mut user, folder) = (User::with_example("robot", &[]), tempfile::tempdir().unwrap());
    let mut scene = user.bench().scene().clone();
    let channels =
        scene.clips[0].channels.values_mut().rfind(|it| it.rotation.keys().len() > 2).unwrap();
    channels.rotation.edit(|keys| {
        keys[1].value = (keys[1].value.quat() * DQuat::from_axis_angle(DVec3::Y, 5e-6)).into()
    });
    scene_file::save(&scene, folder.path().join("exported.toml")).unwrap();
    user.compare_with(&folder.path().join("exported.toml"));
    user.wait_until(|user| user.reads("The estimate is the ghost"));
    assert!(user.reads("No node's rotation differs"));
}

#[test]
fn the_errors_and_the_corrected_estimate_are_exported() {
    let (mut user, folder) = (
        User::with_example("compare", &["allow-offset", "allow-scale", "allow-world"]),
        tempfile::tempdir().unwrap(),
    );
    user.export("errors", &folder.path().join("errors"));
    let mut table = csv::Reader::from_path(folder.path().join("errors.csv")).unwrap();
    assert_eq!(table.headers().unwrap(), vec!["time", "position", "degrees"]);
    let rows: Vec<[f64; 3]> = table.deserialize().map(Result::unwrap).collect();
    assert!(
        rows.len() > 110
            && rows.iter().all(|row| (row[1] - 0.2).abs() < 0.05 && (row[2] - 120.0).abs() < 3.0)
    );

    user.click("Mounting");
    user.export("corrected", &folder.path().join("corrected"));
    let text = fs::read_to_string(folder.path().join("corrected.txt")).unwrap();
    // The flight starts at (0, 0, 0.8), which is the tracker's fifth row.
    let row: Vec<f64> =
        text.lines().nth(5).unwrap().split(' ').map(|it| it.parse().unwrap()).collect();
    assert!(
        row[0].abs() < 0.002 && DVec3::from_slice(&row[1..]).distance(DVec3::Z * 0.8) < 0.02,
        "{row:?}"
    );
}

#[test]
#[ignore = "needs a graphics adapter"]
fn the_plots_are_exported_as_a_picture() {
    let (mut user, folder) = (User::with_example("compare", &[]), tempfile::tempdir().unwrap());
    user.export("plots", &folder.path().join("plots"));
    let picture = image::open(folder.path().join("plots.png")).unwrap().into_rgba8();
    let line = crate::app::ui::theme::DARK.ghosts[0].to_array();
    let rows: Vec<u32> =
        picture.enumerate_pixels().filter(|it| it.2.0 == line).map(|it| it.1).collect();
    assert!(picture.dimensions() == (1600, 960) && rows[0] < 480 && rows[rows.len() - 1] > 480);
}
