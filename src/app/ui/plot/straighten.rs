//! Leaves out the points of a line that would not show. Most of a smooth plot's are such, and each
//! costs six triangles.

use egui::Pos2;

/// How far up or down a point may lie from the line that is drawn, in points.
const UNSEEN: f32 = 0.08;

/// The points go from left to right. Each segment runs on for as long as one slope suits all that
/// it has passed.
pub fn straightened(points: impl Iterator<Item = Pos2>) -> Vec<Pos2> {
    let mut kept: Vec<Pos2> = Vec::new();
    let mut slopes = 0.0..=0.0;
    for point in points {
        match kept[..] {
            [.., last] if last == point => {}
            [.., from, ref mut end]
                if end.x > from.x && slopes.contains(&slope(from, point, 0.0)) =>
            {
                slopes = slope(from, point, -UNSEEN).max(*slopes.start())
                    ..=slope(from, point, UNSEEN).min(*slopes.end());
                *end = point;
            }
            [.., from] => {
                slopes = slope(from, point, -UNSEEN)..=slope(from, point, UNSEEN);
                kept.push(point);
            }
            [] => kept.push(point),
        }
    }
    kept
}

fn slope(from: Pos2, to: Pos2, shift: f32) -> f32 {
    (to.y + shift - from.y) / (to.x - from.x)
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn a_curve_keeps_its_course_with_fewer_points_and_a_spike_keeps_its_height() {
        let mut points: Vec<Pos2> =
            (0..400).map(|x| pos2(x as f32, 30.0 * (x as f32 / 60.0).sin())).collect();
        points.splice(201..201, [pos2(200.0, 90.0), pos2(200.0, points[200].y)]);
        let kept = straightened(points.iter().copied());
        assert!(kept.len() < 60 && kept.contains(&pos2(200.0, 90.0)), "{kept:?}");
        assert_eq!((kept.first(), kept.last()), (points.first(), points.last()));
        for point in points.iter().filter(|point| !kept.contains(point)) {
            let after = kept.partition_point(|it| it.x < point.x);
            let (a, b) = (kept[after - 1], kept[after]);
            let drawn = a.y + (b.y - a.y) * (point.x - a.x) / (b.x - a.x);
            assert!((drawn - point.y).abs() < 0.081, "{point:?}");
        }
    }
}
