//! The program, run as a user would run it.

mod commands;
mod compare;
mod corpus;
#[cfg(target_os = "linux")]
mod desktop;
mod lessons;
mod logs;
mod mending;
mod pictures;
#[cfg(all(feature = "ulog", feature = "bags", feature = "fbx"))]
mod recordings;
#[cfg(target_os = "linux")]
mod window;

use std::io::Write;
use std::process::{Command, Stdio};

struct Outcome {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

fn poselab(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_poselab"));
    command
        .args(arguments)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET");
    command
}

fn finish(command: &mut Command, input: &str) -> Outcome {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { code: output.status.code(), stdout, stderr }
}

/// Runs a line of arguments that have no spaces in them.
fn run(line: &str) -> Outcome {
    finish(&mut poselab(&line.split_whitespace().collect::<Vec<_>>()), "")
}

impl Outcome {
    #[track_caller]
    fn output(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        &self.stdout
    }

    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(self.output()).unwrap()
    }

    #[track_caller]
    fn assert_error(&self, parts: &[&str]) {
        assert!(
            self.code == Some(2) && parts.iter().all(|part| self.stderr.contains(part)),
            "{:?}: {}",
            self.code,
            self.stderr
        );
    }
}

/// Every number in some JSON or text, in order.
#[track_caller]
fn assert_numbers(text: impl ToString, expected: &[f64], tolerance: f64) {
    let text = text.to_string();
    let found: Vec<f64> =
        text.split([' ', ',', '[', ']', '\n']).filter_map(|word| word.parse().ok()).collect();
    let close = found.len() == expected.len()
        && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(close, "{text} is not within {tolerance:e} of {expected:?}");
}

/// The share of pixels that differ visibly.
fn difference(a: &image::RgbaImage, b: &image::RgbaImage) -> f64 {
    let differs = |(a, b): &(&image::Rgba<u8>, &image::Rgba<u8>)| {
        a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > 16)
    };
    a.pixels().zip(b.pixels()).filter(differs).count() as f64 / a.pixels().len() as f64
}
