use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use anyhow::Result;
use serde::Serialize;

use super::scene_args::SceneArgs;
use super::terminal::{note, printable};
use crate::app::workbench::{node_names, tally};
use crate::diagnose::{self, Finding, Severity};
use crate::formats::Format;
use crate::formats::samples::without_escapes;
use crate::repair;
use crate::scene::Scene;

/// Say what is wrong with a motion. Exits with 1 if there is a warning
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab check flight.csv\n  \
                        poselab check walk.bvh --rotation euler --json")]
pub struct Arguments {
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    findings: Vec<JsonFinding<'a>>,
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    kind: String,
    severity: String,
    cause: Option<String>,
    node: &'a str,
    nodes: Vec<&'a str>,
    /// Whether `poselab fix` can mend it.
    mendable: bool,
    time: f64,
    count: usize,
    message: String,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let document = arguments.scene.open()?;
    let (scene, clip) = (&document.scene, document.clip());
    if let Some(clip) = clip.filter(|_| scene.clips.len() > 1 && arguments.scene.clip.is_none()) {
        let others = scene.clips.len() - 1;
        note(&format!(
            "Only the clip {:?} is checked. --clip picks one of the other {others}.",
            clip.name
        ));
    }
    let mut findings = diagnose::check(scene, clip);
    if let Some(only) = arguments.scene.chosen_node(scene) {
        findings.retain(|finding| finding.nodes.contains(&only));
        findings.iter_mut().for_each(|finding| finding.node = only);
    }

    let is_mendable =
        |finding: &Finding| repair::obstacle(scene, document.clip_index(), finding).is_none();
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if arguments.json {
        json(&mut out, scene, &findings, is_mendable)
    } else {
        text(&mut out, scene, document.format, &findings, is_mendable)
    };
    // The verdict holds even if nobody reads the findings to their end.
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(verdict(&findings)),
    }
}

pub fn verdict(findings: &[Finding]) -> ExitCode {
    let has_warning = findings.iter().any(|finding| finding.severity == Severity::Warning);
    if has_warning { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

fn json(
    out: &mut dyn Write,
    scene: &Scene,
    findings: &[Finding],
    is_mendable: impl Fn(&Finding) -> bool,
) -> io::Result<()> {
    let findings = findings.iter().map(|finding| JsonFinding {
        kind: finding.kind.to_string(),
        severity: finding.severity.to_string(),
        cause: finding.cause.map(|cause| cause.to_string()),
        node: &scene.nodes[finding.node].name,
        nodes: finding.nodes.iter().map(|&node| scene.nodes[node].name.as_str()).collect(),
        mendable: is_mendable(finding),
        time: finding.time + 0.0,
        count: finding.count,
        message: finding.to_string(),
    });
    writeln!(
        out,
        "{}",
        without_escapes(&serde_json::to_string(&Report { findings: findings.collect() })?)
    )
}

/// Advice is given once, however many findings it suits.
fn text(
    out: &mut dyn Write,
    scene: &Scene,
    format: Format,
    findings: &[Finding],
    is_mendable: impl Fn(&Finding) -> bool,
) -> io::Result<()> {
    let mut given = Vec::new();
    for Finding { severity, kind, node, nodes, summary, advice, .. } in findings {
        writeln!(
            out,
            "{severity}: {kind} in {}\n  {}",
            printable(&scene.nodes[*node].name),
            printable(summary)
        )?;
        if nodes.len() > 1 {
            writeln!(out, "  It touches {}.", printable(&node_names(scene, nodes, 12)))?;
        }
        if !given.contains(advice) {
            given.push(*advice);
            writeln!(out, "  {advice}")?;
        }
    }
    let warnings = findings.iter().filter(|finding| finding.severity == Severity::Warning);
    if let count @ 1.. = warnings.filter(|finding| is_mendable(finding)).count() {
        let copy = format.mendable_export().map(|export| format!(", in what {export} writes"));
        note(&format!(
            "`poselab fix` can mend {count} of the warnings{}.",
            copy.unwrap_or_default()
        ));
    }
    writeln!(out, "{}", tally(findings))
}
