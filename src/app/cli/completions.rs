use std::io::{self, Write};

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap::{Arg, Command};
use clap_complete::Shell;

use crate::animation::{RotationMode, VectorMode};
use crate::app::lesson::catalogue;
use crate::compare::Alignment;
use crate::formats::TimeUnit;
use crate::rotation::{Axes, Representation};
use crate::scene::Up;

/// Print a script with which the Tab key completes commands, options and names
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  source <(poselab completions bash)\n  \
    poselab completions fish | source")]
pub struct Arguments {
    /// The shell that is to run it
    shell: Shell,
}

pub fn run(arguments: &Arguments, program: Command) -> Result<()> {
    let suggesting = |command: Command| command.mut_args(with_suggestions);
    let mut program = suggesting(program).mut_subcommands(suggesting);
    // The generator panics if it cannot write, as into a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut program, "poselab", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

/// These options take more than a fixed list of names, or word their own errors, so clap does not
/// know their values.
fn with_suggestions(option: Arg) -> Arg {
    fn names<T>(table: &[(&str, T)]) -> Vec<String> {
        table.iter().map(|(name, _)| name.to_string()).collect()
    }
    let values: Vec<String> = match option.get_long().unwrap_or_default() {
        "lesson" => catalogue::names().map(String::from).collect(),
        "rotation" => RotationMode::ALL.iter().map(|mode| mode.name().into()).collect(),
        "translation" => VectorMode::ALL.iter().map(|mode| mode.name().into()).collect(),
        "from" | "to" => Representation::all().map(|it| it.to_string()).collect(),
        "from-axes" | "to-axes" => Axes::names().map(String::from).collect(),
        "align" => names(Alignment::NAMES),
        "time-unit" => names(TimeUnit::NAMES),
        "up" => names(Up::NAMES),
        _ => return option,
    };
    option.value_parser(PossibleValuesParser::new(values))
}
