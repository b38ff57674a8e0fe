//! The real window, on a display of its own, with a real pointer and keyboard.

use std::fs;
use std::thread::sleep;
use std::time::Duration;

use image::RgbaImage;

use crate::desktop::Desktop;
use crate::*;

/// Left, top, width and height.
const VIEWPORT: [u32; 4] = [0, 90, 900, 580];
/// Nor the foot of the screen, where the pointer rests: Xvfb draws it into the picture.
const ALL_BUT_THE_MENU: [u32; 4] = [0, 30, 1280, 748];
const NUMBERS: [u32; 4] = [920, 100, 340, 220];

/// Each `after` also shows that a paused window draws no frames and uses no CPU time.
#[test]
#[ignore = "needs Xvfb, xdotool and a graphics adapter"]
fn a_drag_and_a_mode_switch_change_the_picture() {
    let mut desktop = Desktop::watching(VIEWPORT);
    desktop.start(&[], pictures::ANY_BACKEND);
    desktop.wait_until("playback", |desktop| desktop.frames() > 12);
    // The second key has the aircraft in the middle of the picture.
    let paused =
        desktop.after("mousemove 5 780 key space mousemove 381 785 click 1 mousemove 5 780");
    let dragged = desktop.drag();
    assert!(difference(&paused, &dragged) > 0.005);
    assert!(difference(&paused, &desktop.after("key ctrl+z")) < 0.0005);
    let euler = desktop.after("mousemove 217 746 click 1 mousemove 5 780");
    assert!(difference(&paused, &euler) > 0.005);

    for size in ["1 1", "3840 2160", "1280 800"] {
        desktop.after(&format!("search --name ^poselab$ windowsize %1 {size}"));
    }
    desktop.on_window("windowunmap --sync %1");
    let restored =
        desktop.after("search --name ^poselab$ windowmap --sync %1 windowfocus --sync %1");
    assert!(difference(&euler, &restored) < 0.0005);
    desktop.xdotool("key ctrl+q");
    desktop.wait_until("a clean exit", |desktop| desktop.exit_code() == Some(0));
}

#[test]
#[ignore = "needs Xvfb, xdotool, Weston and a graphics adapter"]
fn the_window_works_under_wayland() {
    let mut desktop = Desktop::watching(NUMBERS).with_wayland();
    desktop.start(&["--example", "world-vs-local"], pictures::ANY_BACKEND);
    let untouched = desktop.after("mousemove 5 780");
    assert!(difference(&untouched, &desktop.drag()) > 0.005);
    assert_eq!(difference(&untouched, &desktop.after("key ctrl+z")), 0.0);
    desktop.xdotool("key ctrl+q");
    desktop.wait_until("a clean exit", |desktop| desktop.exit_code() == Some(0));
}

#[test]
#[ignore = "needs Xvfb, xdotool and an OpenGL adapter"]
fn work_survives_a_kill_and_opengl_is_enough() {
    let mut desktop = Desktop::watching(NUMBERS);
    desktop.start(&["--example", "world-vs-local"], "gl");
    let untouched = desktop.after("mousemove 5 780");
    let edited = desktop.drag();
    assert!(difference(&untouched, &edited) > 0.005);

    desktop.start(&["--example", "world-vs-local"], "gl");
    desktop.after("key Tab");
    assert_eq!(difference(&edited, &desktop.after("key Return")), 0.0);
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics adapter"]
fn the_window_remembers_its_size_theme_and_files_and_ignores_damaged_settings() {
    let mut desktop = Desktop::watching(VIEWPORT);
    let path = desktop.folder.path().join("poselab/settings.toml");
    let has = |parts: &[&str]| {
        let text = fs::read_to_string(&path).unwrap_or_default();
        parts.iter().all(|part| text.contains(part))
    };
    fs::create_dir(path.parent().unwrap()).unwrap();
    fs::write(&path, "size = [oh dear").unwrap();
    desktop.start(&["assets/wave.bvh"], "vulkan");
    desktop.on_window("windowsize %1 1100 720");
    desktop.wait_until("the settings", |_| has(&["[1100.0, 720.0]", "wave.bvh", "light = false"]));

    desktop.program = None;
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("light = false", "light = true"))
        .unwrap();
    desktop.start(&["assets/drone.csv"], "vulkan");
    // These are written from the running window's own size and theme.
    desktop.wait_until("the settings again", |_| {
        has(&["[1100.0, 720.0]", "drone.csv", "wave.bvh", "light = true"])
    });
}

/// The lowest spot in a picture that has the green of the ring about Y, on the screen.
fn green_ring(picture: &RgbaImage, [left, top, ..]: [u32; 4]) -> [u32; 2] {
    let is_green = |x: u32, y: u32| {
        let [blue, green, red, _] = picture.get_pixel(x, y).0.map(u32::from);
        green > 130 && green > red + 50 && green > blue + 50
    };
    let spots = (0..picture.height()).rev().flat_map(|y| (150..880).map(move |x| (x, y)));
    let (x, y) = spots.into_iter().find(|&(x, y)| is_green(x, y)).expect("there should be a ring");
    [left + x, top + y - 2]
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics adapter"]
fn a_ring_changes_one_angle_nothing_changes_none_and_the_picture_is_saved() {
    let mut desktop = Desktop::watching(ALL_BUT_THE_MENU);
    let path = desktop.folder.path().join("mine.toml");
    let scene = "version = 1\n[[node]]\nname = 'a'\nmesh = 'aircraft'\nrotation = { euler-intrinsic-yxz = [115, 10, 25] }";
    fs::write(&path, scene).unwrap();
    let saved_angles = || {
        let pose = poselab::formats::open(&path).unwrap().scene.nodes[0].pose;
        pose.rotation.written_angles().expect("the rotation should still be angles").degrees
    };
    desktop.start(&[path.to_str().unwrap()], pictures::ANY_BACKEND);
    let [x, y] = green_ring(&desktop.after("mousemove 1270 790"), ALL_BUT_THE_MENU);
    desktop.after(&format!("mousemove {x} {y} mousedown 1"));
    desktop.after(&format!("mousemove {} {} sleep 0.2 mousemove {} {}", x + 50, y, x + 130, y - 8));
    let turned = desktop.after("mouseup 1 mousemove 1270 790 sleep 0.3 key ctrl+s");
    let angles = saved_angles();
    assert!((130.0..170.0).contains(&angles.x) && (angles.y, angles.z) == (10.0, 25.0), "{angles}");

    desktop.after("mousemove 60 120 mousedown 1");
    desktop.after("mousemove 100 130 sleep 0.2 mousemove 190 170");
    let orbited =
        desktop.after("mouseup 1 click 5 sleep 0.5 mousemove 1270 790 sleep 0.3 key ctrl+s");
    assert!(saved_angles() == angles && difference(&turned, &orbited) > 0.01);

    desktop.start(&[path.to_str().unwrap()], pictures::ANY_BACKEND);
    assert_eq!(difference(&orbited, &desktop.after("mousemove 1260 790 mousemove 1270 790")), 0.0);
}

/// The session's bus is a socket of the test's own, which hangs up after two seconds.
#[test]
#[ignore = "needs Xvfb, xdotool and a graphics adapter"]
fn our_own_chooser_follows_a_portal_that_fails_slowly() {
    let mut desktop = Desktop::watching(VIEWPORT);
    let (socket, saved) =
        (desktop.folder.path().join("bus"), desktop.folder.path().join("mine.toml"));
    let bus = std::os::unix::net::UnixListener::bind(&socket).unwrap();
    std::thread::spawn(move || bus.incoming().for_each(|_call| sleep(Duration::from_secs(2))));
    // With no path, no zenity is found either.
    desktop.variables = vec![
        ("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", socket.display())),
        ("PATH", "/none".to_owned()),
    ];
    desktop.start(&["--example", "world-vs-local"], pictures::ANY_BACKEND);
    // The caret blinks, so the window never comes to rest.
    desktop.xdotool(&format!("key ctrl+s sleep 5 key ctrl+a type {}", saved.display()));
    desktop.xdotool("sleep 1 key Return");
    desktop.wait_until("the scene to be saved", |_| saved.exists());
}
