//! A real window whose device is destroyed under it.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::platform::x11::EventLoopBuilderExtX11;

use super::*;
use crate::app::workbench::Document;

/// Names the folder of the display's pixels, in the copy of this test that has that display.
const FOLDER: &str = "POSELAB_TEST_SCREEN";

#[test]
#[ignore = "needs Xvfb, and Vulkan and OpenGL adapters"]
fn a_destroyed_device_is_made_again_and_then_another_adapter_is_tried() {
    if let Some(folder) = std::env::var_os(FOLDER) {
        return lose_devices(Path::new(&folder));
    }
    // winit takes its display from the environment, so the test runs itself again with one.
    let folder = tempfile::tempdir().unwrap();
    let mut server = Command::new("Xvfb")
        .args("-displayfd 1 -nolisten tcp -screen 0 1280x800x24 -fbdir".split(' '))
        .arg(folder.path())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("Xvfb should be installed");
    let mut number = String::new();
    BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
    let outcome = Command::new(std::env::current_exe().unwrap())
        .args(["--ignored", "a_destroyed_device"])
        .envs([FOLDER, "XDG_CONFIG_HOME", "XDG_STATE_HOME"].map(|name| (name, folder.path())))
        .env("DISPLAY", format!(":{}", number.trim()))
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WGPU_BACKEND")
        .output()
        .unwrap();
    server.kill().unwrap();
    server.wait().unwrap();
    let report = String::from_utf8_lossy(&outcome.stdout);
    assert!(report.contains("1 passed"), "{report}{}", String::from_utf8_lossy(&outcome.stderr));
}

fn lose_devices(folder: &Path) {
    let mut event_loop = EventLoop::with_user_event().with_any_thread(true).build().unwrap();
    let mut program =
        Program::new(App::new(Document::example("gimbal-lock").unwrap(), None), &event_loop);
    // The screen, once some frames have been drawn in a theme.
    let mut screen_in = |program: &mut Program, theme: egui::Theme| {
        program.context.set_theme(theme);
        let (enough, deadline) =
            (program.context.cumulative_frame_nr() + 10, Instant::now() + Duration::from_secs(60));
        while program.context.cumulative_frame_nr() < enough {
            assert!(Instant::now() < deadline, "the window has stopped drawing");
            program.context.request_repaint();
            event_loop.pump_app_events(Some(Duration::from_millis(20)), program);
        }
        let file = std::fs::read(folder.join("Xvfb_screen0")).unwrap();
        file[file.len() - 1280 * 800 * 4..].to_vec()
    };
    let changed = |a: &[u8], b: &[u8]| {
        let differs = |(a, b): &(&[u8], &[u8])| (0..3).any(|part| a[part].abs_diff(b[part]) > 40);
        a.chunks(4).zip(b.chunks(4)).filter(differs).count() as f64 / (1280.0 * 800.0)
    };
    let destroy = |program: &mut Program| {
        let gpu = &program.screen.as_ref().unwrap().graphics.as_ref().unwrap().gpu;
        gpu.device.destroy();
        gpu.adapter.get_info()
    };

    let (light, dark) =
        (screen_in(&mut program, egui::Theme::Light), screen_in(&mut program, egui::Theme::Dark));
    assert!(changed(&light, &dark) > 0.5);
    let first = destroy(&mut program);
    assert!(changed(&light, &screen_in(&mut program, egui::Theme::Light)) < 1e-4);
    // However slow this machine is, the second loss comes soon after the first.
    program.screen.as_mut().unwrap().restarted = Some(Instant::now());
    assert_eq!(destroy(&mut program), first);
    assert!(changed(&dark, &screen_in(&mut program, egui::Theme::Dark)) < 0.005);
    assert_ne!(destroy(&mut program), first);
    program.screen = None;
}
