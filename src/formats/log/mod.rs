//! Tables of poses over time: sensor logs, trajectories, and the output of `poselab sample`.
//!
//! Reading flows one way:
//!
//! 1. `plain` and `table` find the cells, whatever the file's dialect.
//! 2. `names`, `sources` and `candidates` propose ways to read the columns.
//! 3. `evidence` weighs those against the numbers.
//! 4. `decision` keeps the readings that fit. One is taken; several are a question.
//!
//! A reading is a [`LogOptions`], so what a question advises is what would have been done unasked.
//! It becomes a `plan`, by which `rows` and `keys` read the whole file, and by which
//! `rewrite` puts changed keys back into it. `parts` and `long` are faster ways to the same keys.

mod account;
mod bodies;
mod candidates;
mod clock;
mod decision;
mod evidence;
mod keys;
mod layout;
mod long;
mod names;
mod options;
mod parts;
mod plain;
mod plan;
mod preview;
mod question;
mod remark;
mod rewrite;
mod rotation;
mod rows;
mod source;
mod sources;
mod table;
mod time_guess;

use std::sync::Arc;

use self::keys::{Reader, Table};
pub use self::layout::{Column, Layout, LayoutError};
pub(super) use self::long::read as read_long;
pub use self::options::{LogOptions, TimeUnit};
use self::plain::Plain;
use self::plan::Plan;
pub use self::preview::LogPreview;
pub(super) use self::rewrite::{Places, rewrite};
use self::table::Survey;
use super::text::Text;
use super::{Fault, Format, Opened, Progress, limits, model};
use crate::rotation::EulerConvention;
use crate::scene::{Bounds, Channels, Clip, Mesh, Node, Scene, Up};

pub(super) fn is_table(opening: &str) -> bool {
    // Whatever fault a step finds, it has known the file's kind, and can tell of it.
    Plain::of(opening.into()).map_or(true, |plain| {
        plain.stated.is_some() || Survey::of(&plain).is_ok_and(|survey| survey.looks_like_a_table())
    })
}

pub(super) fn read(
    text: Text<'_>,
    options: &LogOptions,
    progress: &Progress,
) -> Result<Opened, Fault> {
    read_rows(&plain(text)?, options, usize::MAX, progress)
}

/// Notes where each key's row is, too.
pub(super) fn read_with_places(
    text: Text<'_>,
    options: &LogOptions,
    progress: &Progress,
) -> Result<(Opened, Places), Fault> {
    let plain = plain(text)?;
    let survey = Survey::of(&plain)?;
    let plan = Plan::decided(&plain, &survey, options)?;
    let mut table = Reader::new(&survey, &plan).noting_rows().table(usize::MAX, progress)?;
    let rows = std::mem::take(&mut table.rows);
    rewrite::mark_distant_copies(survey.text, &rows, &mut table.nodes);
    let opened = into_opened(table, &plain, &plan, options)?;
    Ok((opened, Places { plan, options: options.clone(), rows }))
}

fn plain(text: Text<'_>) -> Result<Plain<'_>, Fault> {
    limits::KEYS.check(table::cells::count(text.content.as_bytes(), b'\n'))?;
    let mut plain = Plain::of(text.content)?;
    plain.notices.splice(..0, text.notice);
    Ok(plain)
}

fn read_rows(
    plain: &Plain<'_>,
    options: &LogOptions,
    most: usize,
    progress: &Progress,
) -> Result<Opened, Fault> {
    let survey = Survey::of(plain)?;
    let plan = Plan::decided(plain, &survey, options)?;
    into_opened(Reader::new(&survey, &plan).table(most, progress)?, plain, &plan, options)
}

fn into_opened(
    table: Table,
    plain: &Plain<'_>,
    plan: &Plan,
    options: &LogOptions,
) -> Result<Opened, Fault> {
    let mut notices = [&plain.notices[..], &plan.notices, &table.notices].concat();
    if table.nodes.iter().filter(|(_, channels)| channels.translation.is_empty()).count() > 1 {
        notices.push("Of bodies with no position, the picture shows the selected one.".to_owned());
    }

    let mesh = model::carried(options, body_reach(&table), plan.body_up)?;
    Ok(Opened::new(into_scene(table, plan, Arc::new(mesh)), Format::Table, notices))
}

/// A table has no shape of its own, so its body is sized in proportion to its path.
fn body_reach(table: &Table) -> f64 {
    let tracks = || table.nodes.iter().map(|(_, channels)| channels.translation.keys());
    // A few dozen keys are enough, and seldom include a wild one.
    let spread = tracks().flat_map(|keys| keys.iter().step_by(keys.len() / 48 + 1));
    let share = if table.nodes.iter().any(|node| node.1.is_recording()) { 0.2 } else { 0.35 };
    Bounds::around(spread.map(|key| key.value))
        .map(|bounds| share * bounds.radius())
        .filter(|reach| reach.is_normal())
        .unwrap_or(1.0)
}

fn into_scene(table: Table, plan: &Plan, body: Arc<Mesh>) -> Scene {
    let (mut scene, mut clip) = (Scene::default(), Clip::new("log"));
    clip.time_origin_ns = table.origin_ns;
    let usual = match plan.up {
        Up::Z | Up::NegativeZ => EulerConvention::AEROSPACE,
        Up::Y | Up::NegativeY => EulerConvention::YAW_PITCH_ROLL,
    };
    for (name, channels) in table.nodes {
        let written = channels.rotation.keys().first().and_then(|key| key.value.written_angles());
        let euler = written.map_or(usual, |angles| angles.convention);
        clip.channels.insert(scene.nodes.len(), channels);
        scene.nodes.push(Node { mesh: Some(body.clone()), euler, ..Node::new(name) });
    }
    if clip.channels.values().any(Channels::is_recording) {
        scene.presentation.show.push("signals".to_owned());
    }
    if clip.channels.values().any(|channels| !channels.translation.is_empty()) {
        // A path reads best from further above.
        scene.presentation.orbit = Some([24.0, -34.0]);
    }
    scene.presentation.up = plan.up;
    scene.clips.push(clip);
    scene
}
