use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail, ensure};

use super::check::verdict;
use super::scene_args::SceneArgs;
use super::terminal::{note, printable, report};
use super::values::{one_of, stretch};
use super::watch::watched;
use crate::app::platform::files;
use crate::app::workbench::{Document, node_names, tally};
use crate::diagnose::{Finding, Kind, Severity};
use crate::formats::{Format, Original, Trimmed, scene_file};
use crate::repair::{self, Outcome};
use crate::scene::Scene;

/// Mend what `check` finds, and change nothing else. Exits with 1 if a warning is left
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab fix flight.csv -o mended.csv\n  \
    poselab fix walk.bvh -o walk.bvh --only jump,euler-wrap\n  \
    poselab fix flight.csv -o takeoff.csv --trim 10,25")]
pub struct Arguments {
    /// The file to write, which is of the same kind as SCENE
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Mend only these: non-unit, sign-flip, jump, euler-wrap, time-order, loop-seam, and in a
    /// log's matrices shear, mirror and zero-scale
    #[arg(long, value_name = "KIND,…", value_delimiter = ',', value_parser = kind)]
    only: Vec<Kind>,
    /// Keep only these seconds. Either may be left out
    #[arg(long, value_name = "FROM,TO", value_parser = stretch, allow_hyphen_values = true)]
    trim: Option<RangeInclusive<f64>>,
    #[command(flatten)]
    scene: SceneArgs,
}

fn kind(text: &str) -> Result<Kind, String> {
    let names: Vec<String> = Kind::ALL.iter().map(Kind::to_string).collect();
    one_of(
        &Vec::from_iter(names.iter().map(String::as_str).zip(Kind::ALL.iter().copied())),
        text.trim(),
    )
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    ensure!(
        arguments.scene.node.is_none(),
        "fix mends every node, so it takes no --node; --only picks kinds"
    );
    let (original, mut document) = open(arguments)?;
    refuse_another_kind(arguments, document.format)?;
    let chosen = document.clip_index();
    let trimmed = arguments.trim.as_ref().map(|times| trim(&mut document, times)).transpose()?;

    let scene = &mut document.scene;
    let kinds = if arguments.only.is_empty() { Kind::ALL } else { &arguments.only };
    let clips = if arguments.scene.clip.is_some() {
        chosen..chosen + 1
    } else {
        0..scene.clips.len().max(1)
    };
    let outcomes: Vec<(usize, Outcome)> =
        clips.map(|clip| (clip, repair::mend_all(scene, clip, kinds))).collect();
    let notices = match &original {
        Some(original) => {
            forget_options(scene, &original.opened().scene, trimmed.as_ref());
            watched("Writing", |progress| {
                original.save_changed(scene, trimmed.as_ref(), &arguments.output, progress)
            })?
        }
        None => scene_file::save(scene, &arguments.output).map(|()| Vec::new())?,
    };
    if let Some(Trimmed { times, clip }) = &trimmed {
        let what = match scene.clips.len() {
            1 => "The motion".to_owned(),
            _ => printable(&format!("Only the clip {:?}", scene.clips[*clip].name)),
        };
        report(
            "mended",
            &format!(
                "trim: {what} is cut, and keeps what lay from {:.3} s to {:.3} s.",
                times.start(),
                times.end()
            ),
        );
    }
    let left = tell(scene, outcomes, trimmed.is_some());
    notices.iter().for_each(|notice| note(notice));
    Ok(verdict(&left))
}

fn open(arguments: &Arguments) -> Result<(Option<Original>, Document)> {
    let source = arguments.scene.source();
    let Some(path) = &source.file else { return Ok((None, arguments.scene.open()?)) };
    let original = watched("Reading", |progress| Original::open(path, &source.log, progress))?;
    let document =
        source.applied_to(Document::of_file(original.opened().clone(), path, &source.log))?;
    // They tell of sorting and normalising that `--only` may leave undone in the file.
    document
        .notices
        .iter()
        .for_each(|notice| note(&format!("on reading {}: {notice}", document.name())));
    Ok((Some(original), document))
}

fn refuse_another_kind(arguments: &Arguments, format: Format) -> Result<()> {
    let own = arguments.scene.source().file.as_deref().map(files::extension);
    let promised = match files::extension(&arguments.output).as_str() {
        same if own.as_deref() == Some(same) => format,
        "glb" | "gltf" => Format::Gltf,
        "bvh" => Format::Bvh,
        "toml" => Format::Scene,
        "csv" | "tsv" => Format::Table,
        _ => format,
    };
    ensure!(
        promised == format,
        "{}: fix writes the kind of file that it reads, which this name does not suit; `poselab export` converts",
        arguments.output.display()
    );
    Ok(())
}

fn trim(document: &mut Document, times: &RangeInclusive<f64>) -> Result<Trimmed> {
    let clip = document.clip_index();
    if let Some(objection) = document.scene.trim_objection(clip, times) {
        bail!("{}: --trim: {objection}", document.name());
    }
    let (start, end) =
        document.scene.clips[clip].time_range().unwrap_or((*times.start(), *times.end()));
    let times = times.start().max(start)..=times.end().min(end);
    match document.format {
        // A row cannot be added between two others.
        Format::Table | Format::Bvh => document.scene.clips[clip].keep_keys(&times),
        _ => document.scene.trim(clip, &times),
    }
    Ok(Trimmed { clip, times })
}

/// Modes and loops that were given on the command line say what to look for, and are not written.
fn forget_options(scene: &mut Scene, read: &Scene, trimmed: Option<&Trimmed>) {
    scene.presentation = read.presentation.clone();
    for (index, (clip, read)) in scene.clips.iter_mut().zip(&read.clips).enumerate() {
        clip.playback = read.playback;
        clip.playback.loop_period.take_if(|_| trimmed.is_some_and(|trimmed| trimmed.clip == index));
    }
}

/// Lists what was done and what was not, and gives the findings that are left.
fn tell(scene: &Scene, outcomes: Vec<(usize, Outcome)>, is_trimmed: bool) -> Vec<Finding> {
    let (mut count, mut all_left) = (usize::from(is_trimmed), Vec::new());
    for (clip, Outcome { changes, left }) in outcomes {
        let place = |nodes: &[usize]| match scene.clips.get(clip).filter(|_| scene.clips.len() > 1)
        {
            Some(clip) => printable(&format!("{} of {:?}", node_names(scene, nodes, 3), clip.name)),
            None => printable(&node_names(scene, nodes, 3)),
        };
        count += changes.len();
        for change in changes {
            report(
                "mended",
                &format!("{} in {}: {}", change.kind, place(&change.nodes), change.summary),
            );
        }
        for (finding, obstacle) in left {
            let Finding { severity, kind, nodes, summary, .. } = &finding;
            if *severity == Severity::Warning || !matches!(kind, Kind::Jump | Kind::GimbalLock) {
                report(
                    "left",
                    &format!(
                        "{kind} in {}: {}\n  It is left because {obstacle}.",
                        place(nodes),
                        printable(summary)
                    ),
                );
            }
            all_left.push(finding);
        }
    }
    let changes = if count == 1 { "1 change".to_owned() } else { format!("{count} changes") };
    report("done", &format!("{changes}, and {} left", tally(&all_left)));
    all_left
}
