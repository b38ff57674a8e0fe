//! In each recording, a body is at (cos t, sin t, t / 10) with a yaw of t.

use crate::*;

const BAG: &str = "tests/data/recordings/lz4.bag";
const FLIGHT: &str = "tests/data/recordings/flight.ulg";

#[test]
fn a_node_is_sampled_once_for_each_of_its_messages_at_their_own_stamps() {
    let rows = |line: &str| {
        Vec::from_iter(
            run(&format!("sample {line} --format tum")).output().lines().skip(1).map(str::to_owned),
        )
    };
    let imu = rows(&format!("{BAG} --node /imu/data"));
    assert_eq!(imu.len(), 4);
    assert_eq!(imu[1].split_once(' ').unwrap().0, "1700000000.550000001");
    assert_numbers(
        imu[1].split_once(' ').unwrap().1,
        &[0.0, 0.0, 0.0, 0.0, 0.0, 0.15f64.sin(), 0.15f64.cos()],
        1e-15,
    );
    assert_eq!(rows(&format!("{FLIGHT} --node vehicle_attitude")).len(), 100);
    assert!(rows("tests/data/recordings/faults.bag --node /since_boot")[11].starts_with("101.1 "));
}

#[test]
fn any_frame_is_sampled_in_any_other() {
    // The camera is the pose of 0.5 s from the body, so this is that pose's inverse.
    let outcome = run(&format!("sample {BAG} --node base_link --frame camera --times 0.3"));
    assert_numbers(
        outcome.output(),
        &[0.3, -1.0, 0.0, -0.05, 0.25f64.cos(), 0.0, 0.0, -0.25f64.sin(), 1.0, 1.0, 1.0],
        1e-12,
    );
    // The topic is given in odom, and is the same motion as base_link's.
    let outcome = run(&format!("sample {BAG} --node /odom --frame base_link --times 0.3"));
    assert_numbers(
        outcome.output(),
        &[0.3, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0],
        1e-12,
    );
    // There odom is that motion too, in map, so the topic's pose in map is twice it.
    let faults = "tests/data/recordings/faults.bag";
    let outcome =
        run(&format!("sample {faults} --node /stray --frame map --times 1 --format json")).json();
    assert_numbers(
        &outcome["samples"][0]["nodes"][0]["translation"],
        &[1f64.cos() + 2f64.cos(), 1f64.sin() + 2f64.sin(), 0.2],
        1e-12,
    );
    run(&format!("sample {faults} --node buoy --frame map"))
        .assert_error(&["no chain of transforms"]);
    run(&format!("sample {BAG} --node /imu/data --frame odom"))
        .assert_error(&["no chain of transforms"]);
    run(&format!("sample {BAG} --node /camera/image")).assert_error(&["holds no pose", "Image"]);
    run(&format!("sample {BAG} --frame lens")).assert_error(&["lz4.bag", "\"lens\"", "\"camera\""]);
}

#[test]
fn topics_are_listed() {
    let outcome = run(&format!("topics {BAG}"));
    let words = Vec::from_iter(
        outcome.output().lines().map(|it| Vec::from_iter(it.split_whitespace()).join(" ")),
    );
    assert_eq!(words[2], "/odom nav_msgs/Odometry 12 10.0 yes, in odom");
    assert_eq!(run(&format!("topics {FLIGHT} --json")).json()["topics"][0]["count"], 100);
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy("tests/data/recordings/crashed/crashed_0.db3", folder.path().join("a.db3"))
        .unwrap();
    assert!(run(&format!("topics {}", folder.path().display())).output().contains("/odom"));
    run("topics assets/drone.csv").assert_error(&["drone.csv", "not a recording"]);
}

#[test]
fn two_topics_of_one_bag_are_compared_and_so_are_two_bags() {
    for line in ["--reference-node /odom --estimate-node base_link", "tests/data/recordings/sqlite"]
    {
        let figures = run(&format!("compare {BAG} {line} --align none --json")).json();
        assert_eq!(figures["pairs"], 12);
        assert_numbers(&figures["ape"]["degrees"]["max"], &[0.0], 1e-9);
    }
}

#[test]
fn fix_names_the_export_that_it_can_mend_and_that_works() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().display();
    for (file, extension) in [(BAG, "toml"), (FLIGHT, "toml"), ("tests/data/arm.fbx", "glb")] {
        run(&format!("fix {file} -o {folder}/a"))
            .assert_error(&["cannot rewrite", &format!("poselab export -o FILE.{extension}")]);
        run(&format!("export {file} -o {folder}/a.{extension}")).output();
        assert_ne!(
            run(&format!("fix {folder}/a.{extension} -o {folder}/b.{extension}")).code,
            Some(2)
        );
    }
}

#[test]
fn a_saved_recording_still_has_each_nodes_own_messages() {
    let folder = tempfile::tempdir().unwrap();
    let saved = format!("{}/a.toml", folder.path().display());
    run(&format!("export {BAG} -o {saved}")).output();
    let [first, second] = [BAG, &saved]
        .map(|it| run(&format!("sample {it} --node /target --frame camera --format tum")));
    assert_eq!((first.output(), first.output().lines().count()), (second.output(), 5));
}

#[test]
fn no_output_replaces_a_part_of_the_bag_that_it_comes_from() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy("tests/data/recordings/zstd.mcap", folder.path().join("a_0.mcap")).unwrap();
    run(&format!("sample {0} -o {0}/a_0.mcap", folder.path().display()))
        .assert_error(&["replace the input"]);
}

#[test]
fn a_frame_with_no_messages_is_sampled_at_those_of_a_link_that_moves_it() {
    let outcome = run(&format!("sample {BAG} --node odom --frame camera"));
    assert_eq!(outcome.output().lines().skip(1).count(), 12);
    // The inverse of a turn of t at (cos t, sin t, t / 10) is one of −t at (−1, 0, −t / 10).
    let outcome = run(&format!("sample {BAG} --node odom --frame base_link"));
    assert_numbers(
        outcome.output().lines().last().unwrap(),
        &[1.1, -1.0, 0.0, -0.11, 0.55f64.cos(), 0.0, 0.0, -0.55f64.sin(), 1.0, 1.0, 1.0],
        1e-12,
    );
}

#[test]
fn a_topic_that_is_no_node_names_the_nodes_that_it_moves() {
    run(&format!("sample {FLIGHT} --node vehicle_local_position"))
        .assert_error(&["is no node", "it moves vehicle_attitude"]);
}

#[test]
fn check_names_the_export_in_which_a_spike_can_be_mended() {
    let (mut log, folder) = (std::fs::read(FLIGHT).unwrap(), tempfile::tempdir().unwrap());
    let z = (0.3f64.sin() as f32).to_le_bytes();
    let at = log.windows(4).position(|it| it == z).unwrap();
    log[at - 12..at + 4].copy_from_slice(&[0.6f32, 0.8, 0.0, 0.0].map(f32::to_le_bytes).concat());
    std::fs::write(folder.path().join("a.ulg"), log).unwrap();
    let told = run(&format!("check {}/a.ulg", folder.path().display())).stderr;
    assert!(told.contains("1 of the warnings, in what `poselab export -o FILE.toml`"), "{told}");
}
