//! Completion by the Tab key. The shell only passes the line on, and the program answers, so every
//! shell offers the same.

use std::ffi::OsStr;
use std::io::{self, Write};

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use clap::{Arg, Command};
use clap_complete::CompleteEnv;
use clap_complete::engine::{ArgValueCompleter, PathCompleter, ValueCompleter};
use clap_complete::env::Shells;

use crate::animation::{RotationMode, VectorMode};
use crate::app::lesson::catalogue;
use crate::compare::Alignment;
use crate::diagnose::Kind;
use crate::formats::TimeUnit;
use crate::rotation::{Axes, Representation};
use crate::scene::Up;

/// A shell sets this variable when it asks.
const ASKING: &str = "POSELAB_COMPLETE";

/// Print the lines with which the Tab key completes commands, options and names
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  eval \"$(poselab completions bash)\"\n  \
    poselab completions fish | source")]
pub struct Arguments {
    /// The shell that is to run them
    #[arg(value_parser = PossibleValuesParser::new(Shells::builtins().names()))]
    shell: String,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let shells = Shells::builtins();
    let shell = shells.completer(&arguments.shell).context("that shell is not known")?;
    let mut out = io::stdout();
    shell.write_registration(ASKING, "poselab", "poselab", "poselab", &mut out)?;
    Ok(writeln!(out, "{}", own_paths(shell.name()))?)
}

/// Only the shell knows its quotes and its `~`, so paths that have those are left to it.
fn own_paths(shell: &str) -> &'static str {
    match shell {
        // The bash that macOS comes with has no `compopt`.
        "bash" => "compopt -o filenames -o default poselab 2>/dev/null || true",
        "zsh" => {
            r#"_poselab() {
    if [[ $words[CURRENT] == *[~\$\\\"\']* ]]; then _files; else _clap_dynamic_completer_poselab; fi
}
compdef _poselab poselab"#
        }
        "fish" => {
            r#"function __poselab_is_quoted
    commandline --current-token | string match --quiet --regex '[\x5c\x22\x27]'
end
complete --command poselab --force-files --condition __poselab_is_quoted"#
        }
        _ => "",
    }
}

/// If a shell is asking, this answers it and exits.
pub fn answer(program: fn() -> Command) {
    let suggesting = |command: Command| command.mut_args(with_suggestions);
    CompleteEnv::with_factory(|| suggesting(program()).mut_subcommands(suggesting))
        .var(ASKING)
        .complete();
}

/// These options take more than a fixed list of names, or word their own errors, so clap does not
/// know their values.
fn with_suggestions(option: Arg) -> Arg {
    fn names<T>(table: &[(&str, T)]) -> Vec<String> {
        table.iter().map(|(name, _)| name.to_string()).collect()
    }
    let names: Vec<String> = match option.get_long().unwrap_or_default() {
        "lesson" => catalogue::names().map(String::from).collect(),
        "rotation" => RotationMode::ALL.iter().map(|mode| mode.name().into()).collect(),
        "translation" => VectorMode::ALL.iter().map(|mode| mode.name().into()).collect(),
        "from" | "to" => Representation::all().map(|it| it.to_string()).collect(),
        "from-axes" | "to-axes" => Axes::names().map(String::from).collect(),
        "only" => Kind::ALL.iter().map(Kind::to_string).collect(),
        "align" => names(Alignment::NAMES),
        "time-unit" => names(TimeUnit::NAMES),
        "up" => names(Up::NAMES),
        _ => return option,
    };
    let takes_a_file = option.get_long() == Some("lesson");
    option.add(ArgValueCompleter::new(move |typed: &OsStr| {
        let files = takes_a_file.then(|| PathCompleter::file().complete(typed));
        let fitting = names.iter().filter(|name| name.starts_with(&*typed.to_string_lossy()));
        fitting.map(Into::into).chain(files.into_iter().flatten()).collect()
    }))
}
