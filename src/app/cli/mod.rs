//! The command line. Results go to standard output, and everything else to standard error.

mod axes_args;
mod check;
mod compare;
mod completions;
mod convert;
mod export;
mod fix;
mod identify;
mod input;
mod lesson_args;
mod lessons;
mod log_args;
mod opening;
mod pair_args;
mod project;
mod render;
mod sample;
mod scene_args;
mod source;
mod terminal;
mod topics;
mod values;
mod watch;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use self::opening::Opening;
use self::terminal::report;
use crate::app::ui::ViewKind;
use crate::app::{platform, window};

/// A real-time workbench for 3D rotations, poses and transforms.
///
/// With no command, it opens a window on SCENE, or on the `flight` example. With two files, it compares them.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Examples:\n  poselab\n  poselab truck.glb --node Wheels\n  poselab flight.csv --up -z\n  poselab groundtruth.txt slam.txt\n  poselab --example gimbal-lock\n  poselab --lesson quaternions"
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The view to open in
    #[arg(long)]
    view: Option<ViewKind>,
    #[command(flatten)]
    opening: Opening,
}

#[derive(Subcommand)]
enum Command {
    Render(render::Arguments),
    Convert(convert::Arguments),
    Identify(identify::Arguments),
    Sample(sample::Arguments),
    Project(project::Arguments),
    Check(check::Arguments),
    Fix(fix::Arguments),
    Export(export::Arguments),
    Compare(Box<compare::Arguments>),
    Topics(topics::Arguments),
    Lessons(lessons::Arguments),
    Completions(completions::Arguments),
}

pub fn run() -> ExitCode {
    completions::answer(Arguments::command);
    platform::start_logging();
    match dispatch(Arguments::parse_from(with_numbers_protected(std::env::args_os()))) {
        Ok(code) => code,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            report("error", &format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

fn dispatch(arguments: Arguments) -> Result<ExitCode> {
    match arguments.command {
        None => window::run(arguments.opening.open_soon(arguments.view)?)?,
        Some(Command::Render(arguments)) => render::run(&arguments)?,
        Some(Command::Sample(arguments)) => sample::run(&arguments)?,
        Some(Command::Project(arguments)) => project::run(&arguments)?,
        Some(Command::Convert(arguments)) => convert::run(&arguments)?,
        Some(Command::Compare(arguments)) => compare::run(&arguments)?,
        Some(Command::Export(arguments)) => export::run(&arguments)?,
        Some(Command::Fix(arguments)) => return fix::run(&arguments),
        Some(Command::Topics(arguments)) => topics::run(&arguments)?,
        Some(Command::Lessons(arguments)) => lessons::run(&arguments)?,
        Some(Command::Completions(arguments)) => completions::run(&arguments)?,
        Some(Command::Identify(arguments)) => return identify::run(&arguments),
        Some(Command::Check(arguments)) => return check::run(&arguments),
    }
    Ok(ExitCode::SUCCESS)
}

/// `-0.5,0,1` and `-pi/2` look like options. Those of `convert` and `identify` are all long, so
/// there a leading space keeps anything else a value, and options may still follow it.
fn with_numbers_protected(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = arguments.collect();
    if arguments.get(1).is_some_and(|command| command == "convert" || command == "identify") {
        for argument in &mut arguments[2..] {
            if let Some(text) = argument.to_str()
                && text.starts_with('-')
                && !text.starts_with("--")
                && text != "-h"
            {
                *argument = format!(" {text}").into();
            }
        }
    }
    arguments
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
