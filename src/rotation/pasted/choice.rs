//! Picks the rotation out from among a text's blocks, such as a pose's or a whole message's.

use super::error::{PasteError, refuse};
use super::heading::Subject;
use super::labels::{Order, Ordered};
use super::product::product;
use super::scanner::Block;

use crate::rotation::{AngleUnit, Representation};

/// The rotation, and then the other forms in which the text gives it.
pub(super) fn rotations(
    blocks: &[Block],
    expected: Option<Representation>,
) -> Result<Vec<Ordered>, PasteError> {
    if let Some(product) = product(blocks) {
        return Ok(vec![product]);
    }
    let kept: Vec<&Block> = blocks.iter().filter(|block| other_subject(block).is_none()).collect();
    if let Some(subject) = blocks.iter().find_map(other_subject).filter(|_| kept.is_empty()) {
        return refuse(&format!("the numbers are labelled {subject:?}, which is no rotation"));
    }
    let alone = kept.iter().filter_map(|block| Some((Ordered::new(block).ok()?, *block)));
    let mut alone: Vec<(Rank, Ordered)> = alone
        .filter(|(ordered, _)| is_a_rotations_count(ordered.numbers.len()))
        .map(|(ordered, block)| (Rank::of(&ordered, block), ordered))
        .collect();
    alone.sort_by_key(|&(rank, _)| rank);

    let whole = Ordered::new(&joined(&kept));
    let mut found = match alone.first() {
        Some((rank, best))
            if !whole.as_ref().is_ok_and(|it| is_in_pieces(it, best, &kept, expected)) =>
        {
            let differs = |other: &Ordered| !values(other).eq(values(best));
            if alone.iter().any(|(its, other)| its == rank && differs(other)) {
                return refuse("there are several rotations here; give one at a time");
            }
            let named = alone.iter().skip(1).filter(|(rank, _)| !rank.is_unnamed);
            [best].into_iter().chain(named.map(|(_, other)| other)).cloned().collect()
        }
        _ => vec![whole?],
    };
    let total: usize = blocks.iter().map(|block| block.numbers.len()).sum();
    let others = total.saturating_sub(found[0].numbers.len());
    if others > 0 && found[0].numbers.len() != 9 && found.len() == 1 {
        let counted = if others == 1 {
            "1 number that is".to_owned()
        } else {
            format!("{others} numbers that are")
        };
        let verb = if others == 1 { "was" } else { "were" };
        found[0].notes.push(format!("{counted} not part of the rotation {verb} left out"));
    }
    Ok(found)
}

pub(super) fn is_a_rotations_count(count: usize) -> bool {
    [3, 4, 9].contains(&count)
}

fn values(ordered: &Ordered) -> impl Iterator<Item = u64> {
    ordered.numbers.iter().map(|number| (number.value + 0.0).to_bits())
}

/// What a block is, if that is no rotation. A pose or a matrix may be headed by either of its parts.
fn other_subject(block: &Block) -> Option<&'static str> {
    let has_angles = block.numbers.iter().any(|it| matches!(it.label, Some("yaw" | "w")));
    match block.heading.subject() {
        Some(Subject::Other(name))
            if !has_angles && ![7, 12, 16].contains(&block.numbers.len()) =>
        {
            Some(name)
        }
        _ => None,
    }
}

/// How good a block's claim is. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_unnamed: bool,
    /// A quaternion, a matrix, three numbers, and last four that are no unit quaternion.
    form: u8,
    /// Printed to as many decimals, degrees are the finer.
    is_in_radians: bool,
}

impl Rank {
    fn of(ordered: &Ordered, block: &Block) -> Self {
        let square: f64 = ordered.numbers.iter().map(|number| number.value.powi(2)).sum();
        let is_told = !matches!(ordered.order, Order::Unknown | Order::Xyz);
        Self {
            is_unnamed: !is_told && block.heading.subject() != Some(Subject::Rotation),
            form: match ordered.numbers.len() {
                4 if is_told || (square - 1.0).abs() < 0.25 => 0,
                9 => 1,
                3 => 2,
                _ => 3,
            },
            is_in_radians: ordered.unit == Some(AngleUnit::Radians),
        }
    }
}

fn joined(blocks: &[&Block]) -> Block {
    // Entries called `m00`, `m10` and so on say their own row and column.
    let entry = |block: &&Block| {
        let name = block.heading.text().trim_end_matches([':', '=', '"', '\'']);
        name.get(name.len().checked_sub(2)?..)?
            .parse::<u8>()
            .ok()
            .filter(|_| block.numbers.len() == 1)
    };
    let mut blocks = blocks.to_vec();
    if blocks.len() >= 9 && blocks.iter().all(|block| entry(block).is_some()) {
        blocks.sort_by_key(entry);
    }
    Block {
        numbers: blocks.iter().flat_map(|block| block.numbers.clone()).collect(),
        stray: blocks.iter().find_map(|block| block.stray.clone()),
        ..blocks.first().map(|&first| first.clone()).unwrap_or_default()
    }
}

/// Whether the blocks are one rotation's parts, as a matrix's rows are when each has a name.
fn is_in_pieces(
    whole: &Ordered,
    best: &Ordered,
    blocks: &[&Block],
    expected: Option<Representation>,
) -> bool {
    let are_rows = blocks.len() >= 3
        && blocks.iter().all(|block| block.numbers.len() == blocks[0].numbers.len())
        && blocks[1].heading != blocks[2].heading;
    let is_expected = expected
        .is_some_and(|it| it.count() == whole.numbers.len() && it.count() != best.numbers.len());
    best.order == Order::Unknown
        && is_a_rotations_count(whole.numbers.len())
        && (are_rows || is_expected)
}
