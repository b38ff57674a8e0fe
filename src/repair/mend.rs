//! Which mend suits a finding, and how each is told of.

use super::{Change, Obstacle, continuity, motion, rows};
use crate::diagnose::{Cause, Finding, Kind, seconds};
use crate::scene::{Channels, Scene};

/// In the order to make them in: those that go by keys' indices come before those that add or drop
/// keys, and the ways of writing are settled last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mend {
    Spikes,
    Seam,
    RestFrames,
    Order,
    Rotations,
    Signs,
    Angles,
}

impl Mend {
    pub fn of(scene: &Scene, clip: usize, finding: &Finding) -> Result<Self, Obstacle> {
        let tracks =
            || finding.nodes.iter().filter_map(|node| scene.clips.get(clip)?.channels.get(node));
        let any = |test: &dyn Fn(&Channels) -> bool| tracks().any(test);
        let times = finding.time..=finding.end_time;
        let refuse = |reason: &'static str| Err(Obstacle(reason));
        match (finding.kind, finding.cause) {
            (Kind::Jump, Some(Cause::Spike | Cause::DroppedFrame)) => Ok(Self::Spikes),
            (Kind::Jump, Some(Cause::RestPose)) => Ok(Self::RestFrames),
            (Kind::Jump, Some(Cause::TwoDevices)) => refuse("nothing says which row is whose"),
            (Kind::Jump, _) => {
                refuse("nothing says which side of it is right, or what happened between them")
            }
            (Kind::FrameTree | Kind::Clock, _) => {
                refuse("it has to be put right in what publishes it")
            }
            (Kind::Gap, _) => refuse("nothing says what happened in it"),
            (Kind::GimbalLock, _) => {
                refuse("it lies in the order of the angles, and no key is wrong")
            }
            (Kind::LoopSeam, _) if finding.spots.is_empty() => {
                refuse("it travels, and would have to slide back to its start")
            }
            (Kind::LoopSeam, _) => Ok(Self::Seam),
            (Kind::TimeOrder, Some(_)) => refuse("sorting would shuffle two takes together"),
            (Kind::TimeOrder, _) if any(&rows::has_a_wrong_stamp) => refuse(
                "a row's stamp is wrong, and sorting would only take it from where it belongs",
            ),
            (Kind::TimeOrder, _) if any(&|it| rows::can_order(it, &times)) => Ok(Self::Order),
            (Kind::TimeOrder, _) => {
                refuse("nothing says when each of the rows that share a time was measured")
            }
            (Kind::SignFlip, _) if any(&|it| it.spelling.lacks_scalar) => {
                refuse("the file has no w, and so cannot hold the other sign")
            }
            (Kind::SignFlip, _) => Ok(Self::Signs),
            (Kind::EulerWrap, _) if any(&continuity::would_pass_for_degrees) => refuse(
                "unwrapped, its radians would pass for degrees; name their unit in the header, or give --radians",
            ),
            (Kind::EulerWrap, _) => Ok(Self::Angles),
            _ if any(&|it| rows::can_restore(it, &times)) => Ok(Self::Rotations),
            (Kind::NonUnit, _)
                if finding.nodes.iter().any(|&node| rows::is_off_at_rest(&scene.nodes[node])) =>
            {
                Ok(Self::Rotations)
            }
            _ if any(&|it| {
                it.flaws.iter().any(|flaw| flaw.kind.is_empty_row() && times.contains(&flaw.time))
            }) =>
            {
                refuse("too many rows in a run hold no rotation to fill them in")
            }
            _ => refuse("only its author can say what the transform should be"),
        }
    }

    /// Gives nothing if an earlier mend has seen to it.
    pub fn apply(self, scene: &mut Scene, clip: usize, finding: &Finding) -> Option<Change> {
        let times = finding.time..=finding.end_time;
        let when = match finding.time == finding.end_time {
            true => format!("at {}", seconds(finding.worst_time)),
            false => format!("from {} to {}", seconds(finding.time), seconds(finding.end_time)),
        };
        let at_rest = match self {
            Self::Rotations if finding.kind == Kind::NonUnit => {
                rows::normalise_at_rest(scene, &finding.nodes)
            }
            _ => 0,
        };
        let rest_nodes = match self {
            Self::RestFrames => motion::nodes_that_start_with(scene, finding),
            _ => Default::default(),
        };
        let mut no_clip = Default::default();
        let clip = scene.clips.get_mut(clip).unwrap_or(&mut no_clip);
        let mut each = |mend: &dyn Fn(&mut Channels) -> usize| -> usize {
            finding.nodes.iter().filter_map(|node| clip.channels.get_mut(node).map(mend)).sum()
        };
        let deeds = match self {
            Self::Spikes => vec![(
                "replaced",
                motion::replace_spikes(clip, &finding.spots),
                "key",
                format!("{when} from the neighbours"),
            )],
            Self::Seam => vec![(
                "bent",
                motion::close_seams(clip, &finding.spots),
                "key",
                "at the end, to meet the start".to_owned(),
            )],
            Self::RestFrames => vec![(
                "dropped",
                motion::drop_rest(clip, &finding.spots[0], &rest_nodes),
                "frame",
                "for being a rest pose".to_owned(),
            )],
            Self::Order => vec![
                ("dropped", each(&rows::drop_copies), "row", "for coming twice".to_owned()),
                ("sorted", each(&rows::sort), "key", "into place by time".to_owned()),
            ],
            Self::Rotations => vec![
                (
                    "normalised",
                    at_rest + each(&|it| rows::normalise(it, &times)),
                    "rotation",
                    when.clone(),
                ),
                (
                    "filled in",
                    each(&|it| rows::fill(it, &times)),
                    "empty row",
                    format!("{when} from the neighbours"),
                ),
                (
                    "dropped",
                    each(&|it| rows::drop_empty_ends(it, &times)),
                    "empty row",
                    "from the ends".to_owned(),
                ),
            ],
            Self::Signs => vec![(
                "negated",
                each(&continuity::signs),
                "quaternion",
                "so that the signs carry on".to_owned(),
            )],
            Self::Angles => vec![(
                "rewritten",
                each(&continuity::angles),
                "key",
                "so that the angles carry on".to_owned(),
            )],
        };
        let tell = |(verb, count, noun, rest): (&str, usize, &str, String)| {
            (count > 0).then(|| {
                format!("{count} {noun}{} {verb} {rest}", if count == 1 { "" } else { "s" })
            })
        };
        let summary =
            deeds.into_iter().filter_map(tell).reduce(|a, b| format!("{a}, and {b}"))? + ".";

        Some(Change { kind: finding.kind, nodes: finding.nodes.clone(), summary })
    }
}
