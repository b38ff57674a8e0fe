use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Context, Result};
use serde::Serialize;

use super::terminal::note;
use crate::rotation::{AngleUnit, Identified, Interpretation, Pairing, Pasted, identify_with_axes};

/// Find the conventions under which two lists of numbers are the same rotation
#[derive(clap::Args)]
#[command(after_help = "Exits with 1 if no reading matches.\n\nExample:\n  \
    poselab identify \"30 45 60\" \"0.82236 0.43968 0.02226 0.36042\"")]
pub struct Arguments {
    /// 3, 4 or 9 numbers, in quotes
    #[arg(value_name = "NUMBERS")]
    first: String,
    /// The same rotation, or its inverse, in another form
    #[arg(value_name = "NUMBERS")]
    second: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    matches: Vec<Match>,
    /// Only where the numbers cannot tell the matches apart.
    #[serde(skip_serializing_if = "Option::is_none")]
    ambiguous: Option<&'static str>,
}

#[derive(Serialize)]
struct Match {
    first: String,
    second: String,
    unit: String,
    /// Only where both lists hold angles, in different units.
    #[serde(skip_serializing_if = "Option::is_none")]
    second_unit: Option<String>,
    /// Only where the match needs a change of axes.
    #[serde(skip_serializing_if = "Option::is_none")]
    first_axes: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    second_axes: Option<String>,
    inverse: bool,
    error_degrees: f64,
}

impl From<&Pairing> for Match {
    fn from(pairing: &Pairing) -> Self {
        let unit = pairing.first.unit.or(pairing.second.unit).unwrap_or(AngleUnit::Degrees);
        Self {
            first: pairing.first.representation.to_string(),
            second: pairing.second.representation.to_string(),
            unit: unit.to_string(),
            second_unit: pairing
                .second
                .unit
                .filter(|&second| second != unit)
                .map(|second| second.to_string()),
            first_axes: pairing.axes.map(|change| change.from.to_string()),
            second_axes: pairing.axes.map(|change| change.to.to_string()),
            inverse: pairing.inverse,
            error_degrees: pairing.error_degrees,
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let first = readings(&arguments.first).context("the first list")?;
    let second = readings(&arguments.second).context("the second list")?;
    let Identified { matches, nearest, tie, .. } = identify_with_axes(&first, &second);

    let mut out = io::stdout().lock();
    if arguments.json {
        let report = Report { matches: matches.iter().map(Match::from).collect(), ambiguous: tie };
        writeln!(out, "{}", serde_json::to_string(&report)?)?;
    } else if !matches.is_empty() {
        writeln!(out, "{:<32}{:<32}{:<10}error", "first", "second", "relation")?;
        for Pairing { first, second, inverse, axes, error_degrees, .. } in &matches {
            let relation = if *inverse { "inverse" } else { "same" };
            let change = axes.map(|it| format!("  --from-axes {} --to-axes {}", it.from, it.to));
            let change = change.unwrap_or_default();
            writeln!(out, "{first:<32}{second:<32}{relation:<10}{error_degrees:.6}°{change}")?;
        }
    }
    if let Some(tie) = tie {
        note(&format!("ambiguous: {tie}"));
    }
    match nearest.filter(|_| matches.is_empty()) {
        Some(Pairing { first, second, inverse, error_degrees, .. }) => {
            let relation = if inverse { "the inverse of " } else { "" };
            note(&format!(
                "no reading matches; the nearest is {first} against {relation}{second}, {error_degrees:.4}° apart"
            ));
            Ok(ExitCode::FAILURE)
        }
        None => Ok(ExitCode::SUCCESS),
    }
}

fn readings(text: &str) -> Result<Vec<Interpretation>> {
    let pasted = Pasted::parse(text, None)?;
    pasted.notes().iter().for_each(|remark| note(remark));
    Ok(pasted.interpretations()?)
}
