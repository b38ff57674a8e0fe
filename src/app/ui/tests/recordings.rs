use std::path::Path;
use std::sync::mpsc;

use super::*;
use crate::app::ui::{Arrival, Start};

fn open(path: &str) -> Document {
    Document::open(Path::new(path), &Default::default(), &Default::default()).unwrap()
}

fn drawn(user: &User) -> Vec<&str> {
    let placed = user.bench().scene().nodes.iter().zip(&user.bench().evaluation().nodes);
    placed.filter(|it| it.1.visible).map(|it| &*it.0.name).collect()
}

#[test]
fn the_picker_lists_every_topic_and_the_one_that_is_picked_is_drawn() {
    let mut user = User::with_example("flight", &[]);
    user.drop_file(Path::new("tests/data/recordings/sqlite"));
    assert_eq!(drawn(&user), ["/odom"]);
    user.click("Topics");
    assert!(
        ["/camera/image", "sensor_msgs/Image", "nav_msgs/Odometry", "10.0"]
            .iter()
            .all(|it| user.reads(it))
    );
    user.click_at(user.rect("topic /imu/data").center());
    assert_eq!(drawn(&user), ["/imu/data"]);
    assert!(!user.reads("sensor_msgs/Image"));
    user.click("Topics");
    user.click_at(user.rect("topic /camera/image").center());
    assert_eq!(drawn(&user), ["/imu/data"]);
    user.tap(Key::Escape);
    assert!(!user.reads("sensor_msgs/Image"));
    user.pick("Show", "every body");
    assert_eq!(drawn(&user).len(), 8);
}

#[test]
fn a_frame_is_read_in_another() {
    let mut document = open("tests/data/recordings/zstd.mcap");
    let (base, camera) =
        (document.scene.find_node("base_link"), document.scene.find_node("camera"));
    let shown = &mut document.scene.presentation;
    (shown.view, shown.select, shown.paused_at) = (Some("hierarchy".into()), base, Some(1.0));
    shown.set.insert("seen-from".into(), vec![camera.unwrap() as f64]);
    // The inverse of a turn of 0.5 at (cos 0.5, sin 0.5, 0.05).
    let user = User::with_document(document);
    assert!(["1.0000", "0.0500", "28.65°"].iter().all(|it| user.reads(&format!("-{it}"))));
}

#[test]
fn a_files_pivots_are_named_steps_that_keep_their_names() {
    let mut document = open("tests/data/arm.fbx");
    document.scene.presentation.select = document.scene.find_node("arm");
    document.scene.presentation.view = Some("transform".into());
    let mut user = User::with_document(document);
    user.click("Remove step 1");
    assert!(user.reads("scaling offset") && !user.reads("scaling pivot"));
    user.click("Go to arm (rotation)");
    assert!(user.reads("pre-rotation z"));
}

#[test]
fn the_window_opens_before_a_slow_file_does() {
    for is_cancelled in [false, true] {
        let (go_on, gate) = mpsc::channel();
        let app = App::starting("slow.bag".into(), move |_| {
            gate.recv()?;
            let arrival = Arrival::Document(Box::new(open("tests/data/recordings/lz4.bag")));
            Ok(Start { arrival, view: Some(ViewKind::Hierarchy), adjust: Box::new(|_| ()) })
        });
        let mut user = User::with_app(app.unwrap(), [1280.0, 800.0]);
        assert!(user.reads("Opening slow.bag"));
        if is_cancelled {
            user.click("Cancel Opening slow.bag");
        }
        go_on.send(()).unwrap();
        user.wait_until(|user| user.0.state().files.busy().is_none());
        assert_eq!(user.bench().document().name() == "lz4.bag", !is_cancelled);
        assert_eq!(user.0.state().views.current_kind() == ViewKind::Hierarchy, !is_cancelled);
    }
}
