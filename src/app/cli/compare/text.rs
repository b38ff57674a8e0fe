use std::io::{self, Write};

use crate::app::cli::terminal::{cells, printable};
use crate::app::workbench::comparison::{Bodies, Pair, error_in_words};
use crate::compare::{Alignment, AnimationDifference, Explanation, Figures, Settings, Statistics};

const LINE: usize = 96;
const MOST_LISTED: usize = 30;

pub fn bodies(
    out: &mut dyn Write,
    pair: &Pair,
    bodies: &Bodies,
    figures: &Figures,
    settings: &Settings,
) -> io::Result<()> {
    for (side, motion) in bodies.motions.iter().enumerate() {
        let (role, count, [start, end]) =
            (["reference", "estimate"][side], motion.times().len(), motion.range());
        let lack = [
            (motion.has_positions(), ", with no positions"),
            (motion.has_rotations(), ", with no rotations"),
        ];
        let lack: String = lack.iter().filter(|it| !it.0).map(|it| it.1).collect();
        let poses = if count == 1 {
            "one pose".to_owned()
        } else {
            format!("{count} poses over {:.2} s", end - start)
        };
        writeln!(out, "{role:<10} {}: {poses}{lack}", printable(&pair.name(side)))?;
    }
    writeln!(out)?;
    plain_figures(out, figures, settings)?;
    writeln!(out)?;
    match &bodies.explanation {
        Ok(explanation) => causes(out, explanation),
        Err(cause) => paragraph(out, "", &format!("There is no explanation: {cause}.")),
    }
}

fn plain_figures(out: &mut dyn Write, figures: &Figures, settings: &Settings) -> io::Result<()> {
    if figures.pairs > 0 {
        let name =
            Alignment::NAMES.iter().find(|it| it.1 == settings.alignment).map_or("", |it| it.0);
        let is_scaled = settings.alignment == Alignment::Similar;
        let scale = if is_scaled {
            format!(" (scale {:.6})", figures.correction.scale)
        } else {
            String::new()
        };
        writeln!(
            out,
            "Errors of {} pair{}, with --align {name}{scale}",
            figures.pairs,
            if figures.pairs == 1 { "" } else { "s" }
        )?;
        let names =
            ["rmse", "mean", "median", "std", "min", "max"].map(|name| format!(" {name:>11}"));
        writeln!(out, "{:20}{}", "", names.concat())?;
    }
    for (kind, summary) in [("absolute", figures.ape), ("relative", figures.rpe)] {
        let summary = summary.unwrap_or_default();
        for (part, statistics) in [("position", summary.position), ("degrees", summary.degrees)] {
            if let Some(Statistics { rmse, mean, median, std, min, max, .. }) = statistics {
                writeln!(
                    out,
                    "  {kind} {part:<9}{}",
                    cells(&[rmse, mean, median, std, min, max], 6)
                )?;
            }
        }
    }
    let indent = if figures.pairs > 0 { "  " } else { "" };
    figures.limits.iter().try_for_each(|limit| paragraph(out, indent, limit))
}

fn causes(out: &mut dyn Write, explanation: &Explanation) -> io::Result<()> {
    let left = error_in_words(&explanation.ape);
    if let Some(caution) = &explanation.caution {
        paragraph(out, "Caution: ", caution)?;
        writeln!(out)?;
    }
    if explanation.causes.is_empty() {
        writeln!(out, "No cause stands out. As they stand, their mean error (RMS) is {left}.")?;
    } else {
        writeln!(out, "Why they differ, largest cause first")?;
        for (number, cause) in (1..).zip(&explanation.causes) {
            paragraph(out, &format!("  {number}. "), &cause.to_string())?;
        }
        writeln!(out, "\nWhat is left: {left}")?;
    }
    explanation.remarks.iter().try_for_each(|remark| paragraph(out, "  ", remark))?;
    if !explanation.undetermined.is_empty() {
        writeln!(out, "\nWhat this motion cannot decide")?;
    }
    explanation.undetermined.iter().try_for_each(|sentence| paragraph(out, "  - ", sentence))
}

pub fn animations(
    out: &mut dyn Write,
    pair: &Pair,
    difference: &AnimationDifference,
) -> io::Result<()> {
    writeln!(
        out,
        "reference  {}\nestimate   {}\n",
        printable(&pair.name(0)),
        printable(&pair.name(1))
    )?;
    let names: Vec<String> = difference.nodes.iter().map(|node| printable(&node.name)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(4, 40);
    writeln!(
        out,
        "Each node's largest difference in the world, worst first. \"own\" is the degrees in its parent."
    )?;
    writeln!(
        out,
        "  {:width$}{}",
        "node",
        ["degrees", "position", "time", "own"].map(|it| format!(" {it:>11}")).concat()
    )?;
    for (name, node) in names.iter().zip(&difference.nodes) {
        writeln!(
            out,
            "  {name:width$}{}",
            cells(&[node.degrees, node.position, node.time, node.local_degrees], 4)
        )?;
    }
    if let Some(blame) = difference.blame() {
        writeln!(out, "\n{}", printable(&blame))?;
    }
    for (side, alone) in
        [("reference", &difference.only_in_reference), ("estimate", &difference.only_in_estimate)]
    {
        if !alone.is_empty() {
            let names: Vec<String> =
                alone.iter().take(MOST_LISTED).map(|name| printable(name)).collect();
            let more = if alone.len() > MOST_LISTED {
                format!(", and {} more", alone.len() - MOST_LISTED)
            } else {
                String::new()
            };
            writeln!(out)?;
            paragraph(out, "", &format!("Only in the {side}: {}{more}", names.join(", ")))?;
        }
    }
    difference.limits.iter().try_for_each(|limit| paragraph(out, "", limit))
}

/// Broken into lines, of which the first starts with `lead` and the others with as many spaces.
fn paragraph(out: &mut dyn Write, lead: &str, text: &str) -> io::Result<()> {
    let mut line = lead.to_owned();
    for word in text.split(' ') {
        if line.len() > lead.len() && line.chars().count() + word.chars().count() > LINE {
            writeln!(out, "{}", line.trim_end())?;
            line = " ".repeat(lead.len());
        }
        line.extend([word, " "]);
    }
    writeln!(out, "{}", line.trim_end())
}
