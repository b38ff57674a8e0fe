use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, bail, ensure};

use super::check::verdict;
use super::scene_args::SceneArgs;
use super::terminal::{note, printable, report};
use super::values::{one_of, stretch};
use super::watch::watched;
use crate::app::lesson;
use crate::app::platform::files;
use crate::app::workbench::{Document, node_names, tally};
use crate::diagnose::{Finding, Kind, Severity};
use crate::formats::{Format, Original, Trimmed, scene_file};
use crate::repair::{self, Change, Outcome};
use crate::scene::Scene;

/// Nearly every file needs one, and the rest two.
const MOST_PASSES: usize = 4;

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
    let trimmed = arguments.trim.as_ref().map(|times| trim(&mut document, times)).transpose()?;
    let mut pass = Pass::write(arguments, original.as_ref(), document, trimmed.as_ref())?;
    trimmed.iter().for_each(|trimmed| tell_of_trim(&pass.scene, trimmed));
    let mut count = usize::from(trimmed.is_some()) + pass.tell_changes();
    for _ in 1..MOST_PASSES {
        if !pass.may_uncover_more {
            break;
        }
        let Ok((written, document)) = read(arguments, &arguments.output) else { break };
        pass = Pass::write(arguments, Some(&written), document, None)?;
        count += pass.tell_changes();
    }
    let left = pass.tell_what_is_left();
    let changes = if count == 1 { "1 change".to_owned() } else { format!("{count} changes") };
    report("done", &format!("{changes}, and {} left", tally(&left)));
    pass.notices.iter().for_each(|notice| note(notice));
    Ok(verdict(&left))
}

fn open(arguments: &Arguments) -> Result<(Option<Original>, Document)> {
    let Some(path) = &arguments.scene.source().file else {
        return Ok((None, arguments.scene.open()?));
    };
    ensure!(
        !lesson::is_lesson(&files::opening(path)),
        "{}: this is a lesson, which fix cannot rewrite; mend the files that it names",
        path.display()
    );
    let (original, document) = read(arguments, path)?;
    // They tell of sorting and normalising that `--only` may leave undone in the file.
    document
        .notices
        .iter()
        .for_each(|notice| note(&format!("on reading {}: {notice}", document.name())));
    Ok((Some(original), document))
}

fn read(arguments: &Arguments, path: &Path) -> Result<(Original, Document)> {
    let source = arguments.scene.source();
    let original = watched("Reading", |progress| Original::open(path, &source.log, progress))?;
    let document = Document::of_file(original.opened().clone(), path, &source.log);
    Ok((original, source.applied_to(document)?))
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

fn tell_of_trim(scene: &Scene, Trimmed { times, clip }: &Trimmed) {
    let what = match scene.clips.len() {
        1 => "The motion".to_owned(),
        _ => printable(&format!("Only the clip {:?}", scene.clips[*clip].name)),
    };
    let (from, to) = (times.start(), times.end());
    report(
        "mended",
        &format!("trim: {what} is cut, and keeps what lay from {from:.3} s to {to:.3} s."),
    );
}

/// One round of mending a scene and writing it to the output.
struct Pass {
    scene: Scene,
    /// With the index of each one's clip.
    outcomes: Vec<(usize, Outcome)>,
    notices: Vec<String>,
    /// A log's row that was filled in keeps its own position, which has not been judged yet. And a
    /// mended row may now be the same as another with its time.
    may_uncover_more: bool,
}

impl Pass {
    fn write(
        arguments: &Arguments,
        original: Option<&Original>,
        document: Document,
        trimmed: Option<&Trimmed>,
    ) -> Result<Self> {
        let (chosen, mut scene) = (document.clip_index(), document.scene);
        let empty_rows = count_empty_rows(&scene);
        let kinds = if arguments.only.is_empty() { Kind::ALL } else { &arguments.only };
        let clips = match arguments.scene.clip {
            Some(_) => chosen..chosen + 1,
            None => 0..scene.clips.len().max(1),
        };
        let outcomes: Vec<(usize, Outcome)> =
            clips.map(|clip| (clip, repair::mend_all(&mut scene, clip, kinds))).collect();
        let notices = match original {
            Some(original) => {
                forget_options(&mut scene, &original.opened().scene, trimmed);
                watched("Writing", |progress| {
                    original.save_changed(&scene, trimmed, &arguments.output, progress)
                })?
            }
            None => scene_file::save(&scene, &arguments.output).map(|()| Vec::new())?,
        };
        let may_make_twins = outcomes.iter().any(|(_, Outcome { changes, left })| {
            !changes.is_empty() && left.iter().any(|(finding, _)| finding.kind == Kind::TimeOrder)
        });
        // A notice may be that the new file is read otherwise.
        let reads_alike = notices.is_empty() && arguments.output.is_file();
        let may_uncover_more = document.format == Format::Table
            && reads_alike
            && (may_make_twins || count_empty_rows(&scene) < empty_rows);
        Ok(Self { scene, outcomes, notices, may_uncover_more })
    }

    /// Says how many there are.
    fn tell_changes(&self) -> usize {
        for (clip, outcome) in &self.outcomes {
            for Change { kind, nodes, summary } in &outcome.changes {
                report("mended", &format!("{kind} in {}: {summary}", self.place(*clip, nodes)));
            }
        }
        self.outcomes.iter().map(|(_, outcome)| outcome.changes.len()).sum()
    }

    /// Gives all of it, with the notes that are too slight to list.
    fn tell_what_is_left(&self) -> Vec<Finding> {
        let mut all = Vec::new();
        for (clip, outcome) in &self.outcomes {
            for (finding, obstacle) in &outcome.left {
                let Finding { severity, kind, nodes, summary, .. } = finding;
                if *severity == Severity::Warning || !matches!(kind, Kind::Jump | Kind::GimbalLock)
                {
                    let (place, summary) = (self.place(*clip, nodes), printable(summary));
                    let why = format!("It is left because {obstacle}.");
                    report("left", &format!("{kind} in {place}: {summary}\n  {why}"));
                }
                all.push(finding.clone());
            }
        }
        all
    }

    fn place(&self, clip: usize, nodes: &[usize]) -> String {
        let names = node_names(&self.scene, nodes, 3);
        match self.scene.clips.get(clip).filter(|_| self.scene.clips.len() > 1) {
            Some(clip) => printable(&format!("{names} of {:?}", clip.name)),
            None => printable(&names),
        }
    }
}

fn count_empty_rows(scene: &Scene) -> usize {
    let tracks = scene.clips.iter().flat_map(|clip| clip.channels.values());
    tracks.flat_map(|it| it.flaws.iter()).filter(|flaw| flaw.kind.is_empty_row()).count()
}
