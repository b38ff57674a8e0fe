//! A display of a test's own, with a real pointer and keyboard, and the program on it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Child;
use std::thread::sleep;
use std::time::{Duration, Instant};

use image::RgbaImage;

use crate::*;

const WAYLAND_SOCKET: &str = "wayland-test";

/// A process that ends with the test.
pub struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    pub program: Option<Running>,
    compositor: Option<Running>,
    _server: Running,
    display: String,
    watched: [u32; 4],
    /// More of the program's environment.
    pub variables: Vec<(&'static str, String)>,
    pub folder: tempfile::TempDir,
}

impl Desktop {
    pub fn watching(watched: [u32; 4]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut server = Command::new("Xvfb");
        server
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                // The window leaves room for a title bar and a task bar.
                "1280x900x24",
                "-fbdir",
            ])
            .arg(folder.path());
        let mut server = Running(
            server
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .expect("Xvfb should be installed"),
        );
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Self {
            program: None,
            compositor: None,
            _server: server,
            display: format!(":{}", number.trim()),
            watched,
            variables: Vec::new(),
            folder,
        }
    }

    /// The compositor fills the display, and so passes its pointer and keyboard on.
    pub fn with_wayland(mut self) -> Self {
        let mut weston = Command::new("weston");
        weston
            .args(["--backend=x11-backend.so", "--shell=kiosk-shell.so", "--use-pixman"])
            .args(["--no-config", "--width=1280", "--height=800", "--socket", WAYLAND_SOCKET])
            .env("DISPLAY", &self.display)
            .env("XDG_RUNTIME_DIR", self.folder.path())
            .stderr(fs::File::create(self.folder.path().join("log")).unwrap());
        self.compositor = Some(Running(weston.spawn().expect("Weston should be installed")));
        self.wait_until("the compositor", |it| it.folder.path().join(WAYLAND_SOCKET).exists());
        self
    }

    pub fn start(&mut self, arguments: &[&str], backend: &str) {
        self.program = None;
        let mut command = poselab(arguments);
        match self.compositor {
            Some(_) => command.env("WAYLAND_DISPLAY", self.folder.path().join(WAYLAND_SOCKET)),
            None => command.env("DISPLAY", &self.display),
        };
        command
            .env("XDG_STATE_HOME", self.folder.path())
            .env("XDG_CONFIG_HOME", self.folder.path())
            .env("WGPU_BACKEND", backend)
            .envs(self.variables.clone());
        command.env("RUST_LOG", "poselab::app::window=trace").env("WINIT_X11_SCALE_FACTOR", "1");
        let log = fs::File::create(self.folder.path().join("log")).unwrap();
        self.program = Some(Running(command.stderr(log).spawn().unwrap()));
        self.wait_until("the first frames", |desktop| desktop.frames() >= 2);
        self.on_window("windowfocus --sync %1");
    }

    fn log(&self) -> String {
        fs::read_to_string(self.folder.path().join("log")).unwrap()
    }

    pub fn frames(&self) -> usize {
        self.log().matches("frame").count()
    }

    pub fn xdotool(&self, line: &str) {
        assert!(
            Command::new("xdotool")
                .args(line.split(' '))
                .env("DISPLAY", &self.display)
                .status()
                .unwrap()
                .success(),
            "{line}"
        );
    }

    pub fn on_window(&self, line: &str) {
        let window = if self.compositor.is_some() { "--class weston" } else { "--name ^poselab$" };
        self.xdotool(&format!("search {window} {line}"));
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, mut done: impl FnMut(&mut Self) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(45);
        while !done(self) {
            assert!(Instant::now() < deadline, "waited in vain for {what}:\n{}", self.log());
            sleep(Duration::from_millis(50));
        }
    }

    /// Does something, and gives the watched part of the screen once the program has gone back to sleep.
    #[track_caller]
    pub fn after(&mut self, line: &str) -> RgbaImage {
        let before = self.frames();
        self.xdotool(line);
        self.wait_until("a frame", |desktop| desktop.frames() > before);
        self.wait_until("rest", |desktop| {
            let before = (desktop.frames(), desktop.cpu_ticks());
            sleep(Duration::from_millis(700));
            before == (desktop.frames(), desktop.cpu_ticks())
        });
        // Xvfb keeps the screen in an XWD file, which ends with the pixels as BGRX.
        let file = fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        let screen =
            RgbaImage::from_raw(1280, 900, file[file.len() - 1280 * 900 * 4..].to_vec()).unwrap();
        let [x, y, width, height] = self.watched;
        image::imageops::crop_imm(&screen, x, y, width, height).to_image()
    }

    fn cpu_ticks(&self) -> Vec<String> {
        let stat =
            fs::read_to_string(format!("/proc/{}/stat", self.program.as_ref().unwrap().0.id()))
                .unwrap();
        stat.split(' ').skip(13).take(2).map(str::to_owned).collect()
    }

    pub fn exit_code(&mut self) -> Option<i32> {
        self.program.as_mut().unwrap().0.try_wait().unwrap().and_then(|status| status.code())
    }

    pub fn drag(&mut self) -> RgbaImage {
        self.after("mousemove 458 420 mousedown 1");
        self.after("mousemove 500 430 sleep 0.2 mousemove 580 490");
        self.after("mouseup 1 mousemove 5 780")
    }
}
