mod json;
mod text;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::log_args::LogArgs;
use super::pair_args::PairArgs;
use super::source::Source;
use super::terminal::note;
use crate::app::platform::files;
use crate::app::workbench::comparison::{Bodies, Language, Pair, write_corrected, write_errors};
use crate::compare::{self, Settings};
use crate::parallel;

/// Give the errors of an estimate against its reference, and say why they differ
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab compare groundtruth.txt slam.txt --align similar\n  \
    poselab compare mocap.csv imu.csv -o corrected.csv\n  \
    poselab compare both.csv --reference-node truth --estimate-node filter\n  \
    poselab compare walk.bvh walk.glb")]
pub struct Arguments {
    /// The motion that is taken as true: any file that poselab opens
    #[arg(value_name = "REFERENCE", index = 1, required_unless_present = "example")]
    reference: Option<PathBuf>,
    /// A built-in example, such as compare, in place of REFERENCE
    #[arg(long, value_name = "NAME", conflicts_with = "reference")]
    example: Option<String>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Print only the correction, as a function
    #[arg(long, value_name = "LANGUAGE", conflicts_with = "json")]
    code: Option<Language>,
    /// Write the estimate as the explanation corrects it: as CSV to a .csv, and else as TUM
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the plain absolute error of each pair of poses, as CSV
    #[arg(long, value_name = "FILE")]
    errors: Option<PathBuf>,
    #[command(flatten)]
    pair: PairArgs,
    #[command(flatten)]
    log: LogArgs,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (file, example) = (arguments.reference.clone(), arguments.example.clone());
    let first = Source { file, example, log: arguments.log.options(), ..Source::default() };
    let pair = arguments.pair.open(&first, &Default::default())?;
    if let Some((side, guess)) = pair.guesses().next() {
        bail!("{guess}; name one with --{}-node", ["reference", "estimate"][side]);
    }
    for output in arguments.output.iter().chain(&arguments.errors) {
        pair.documents.iter().try_for_each(|document| document.allow_output(output))?;
    }
    let up = pair.documents[0].scene.presentation.up;
    let settings = arguments.pair.settings(Settings { up, ..Settings::default() });
    let mut out = BufWriter::new(io::stdout().lock());
    match pair.is_by_name() {
        true => animations(&mut out, arguments, &pair, settings.offset)?,
        false => bodies(&mut out, arguments, &pair, &settings)?,
    }
    // The program ends here, which frees two long logs at no cost.
    std::mem::forget(pair);
    Ok(out.flush()?)
}

fn bodies(
    out: &mut dyn Write,
    arguments: &Arguments,
    pair: &Pair,
    settings: &Settings,
) -> Result<()> {
    let motions = pair.motions().map_err(anyhow::Error::msg)?;
    let (figures, explanation) = parallel::both(
        || compare::measure(&motions[0], &motions[1], settings),
        || compare::explain(&motions[0], &motions[1]),
    );
    let bodies = Bodies { motions, explanation };
    let [reference, estimate] = &bodies.motions;
    let correction = || match &bodies.explanation {
        Ok(explanation) => Ok(explanation.correction),
        Err(cause) => Err(anyhow!("{}: there is no correction to write, as {cause}", pair.name(1))),
    };
    match arguments.code {
        Some(language) => writeln!(out, "{}", language.correction(&correction()?))?,
        None if arguments.json => json::bodies(out, &figures, &bodies.explanation)?,
        None => text::bodies(out, pair, &bodies, &figures, settings)?,
    }
    // Either may be written where the other cannot be.
    let errors = arguments.errors.as_ref();
    let written =
        errors.map_or(Ok(()), |it| write_errors(it, reference.origin_ns(), &figures.errors));
    if let Some(path) = &arguments.output {
        write_corrected(path, &correction()?.apply(estimate))?;
        let is_csv = files::extension(path) == "csv";
        if !(is_csv || estimate.has_positions() && estimate.has_rotations()) {
            note(
                "TUM needs whole poses, so what the estimate lacks is written as zero. A .csv leaves it out.",
            );
        }
    }
    written
}

fn animations(out: &mut dyn Write, arguments: &Arguments, pair: &Pair, offset: f64) -> Result<()> {
    let both = format!("{} and {}", pair.name(0), pair.name(1));
    ensure!(
        arguments.output.is_none() && arguments.code.is_none(),
        "{both} are compared node by node, which gives no correction; pick a body with --reference-node"
    );
    if arguments.pair.shapes_the_figures() {
        note(
            "Animations are compared as they stand, so --align, --max-diff and --delta have no effect.",
        );
    }
    let difference = pair.difference(offset, &Default::default()).context(both)?;
    if let Some(path) = &arguments.errors {
        write_errors(path, 0, &difference.errors)?;
    }
    Ok(if arguments.json {
        json::animations(out, &difference)
    } else {
        text::animations(out, pair, &difference)
    }?)
}
