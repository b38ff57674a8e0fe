use std::io::{self, Write};

use serde_json::{Value, json};

use crate::compare::{
    AnimationDifference, CompareError, Explanation, Figures, Inversion, Mirror, Rigid, Statistics,
    Summary, SwappedOrder,
};
use crate::formats::samples::without_escapes;
use crate::rotation::quaternion::to_wxyz;

pub fn bodies(
    out: &mut dyn Write,
    figures: &Figures,
    explained: &Result<Explanation, CompareError>,
) -> io::Result<()> {
    print(
        out,
        &json!({
            "pairs": figures.pairs,
            "ape": figures.ape.as_ref().map(summary),
            "rpe": figures.rpe.as_ref().map(summary),
            "limits": figures.limits,
            "explanation": explained.as_ref().ok().map(explanation),
            "unexplained": explained.as_ref().err().map(ToString::to_string),
        }),
    )
}

pub fn animations(out: &mut dyn Write, difference: &AnimationDifference) -> io::Result<()> {
    let nodes = difference.nodes.iter().map(|node| {
        json!({
            "name": node.name,
            "degrees": node.degrees,
            "position": node.position,
            "time": node.time + 0.0,
            "local_degrees": node.local_degrees,
        })
    });
    print(
        out,
        &json!({
            "nodes": nodes.collect::<Vec<Value>>(),
            "only_in_reference": difference.only_in_reference,
            "only_in_estimate": difference.only_in_estimate,
            "limits": difference.limits,
        }),
    )
}

fn print(out: &mut dyn Write, value: &Value) -> io::Result<()> {
    writeln!(out, "{}", without_escapes(&value.to_string()))
}

fn explanation(explanation: &Explanation) -> Value {
    // `mirrored` then says just that the positions are negated.
    let correction = explanation.correction.mirrored_in(Mirror::All);
    json!({
        "offset": correction.offset,
        "inverse": correction.inversion == Some(Inversion::Pose),
        "inverse_rotation": correction.inversion == Some(Inversion::Rotation),
        "swapped_order": correction.swapped_order.is_some(),
        "true_order": correction.swapped_order.map(|it| if it == SwappedOrder::WxyzReadAsXyzw { "wxyz" } else { "xyzw" }),
        "position_axes": correction.position_axes.map(|axes| axes.transpose().to_cols_array_2d()),
        "mirrored": correction.mirror.is_some(),
        "scale": correction.scale,
        "world": rigid(correction.world),
        "mounting": rigid(correction.mounting),
        "ape": summary(&explanation.ape),
        "causes": explanation.causes.iter().map(ToString::to_string).collect::<Vec<_>>(),
        "caution": explanation.caution,
        "undetermined": explanation.undetermined,
        "remarks": explanation.remarks,
    })
}

fn rigid(Rigid { rotation, translation }: Rigid) -> Value {
    let wxyz = to_wxyz(if rotation.w < 0.0 { -rotation } else { rotation });
    json!({ "rotation_wxyz": wxyz.map(|part| part + 0.0), "translation": (translation + 0.0).to_array() })
}

fn summary(summary: &Summary) -> Value {
    let statistics = |Statistics { rmse, mean, median, std, min, max, sse }: Statistics| json!({ "rmse": rmse, "mean": mean, "median": median, "std": std, "min": min, "max": max, "sse": sse });
    json!({ "position": summary.position.map(statistics), "degrees": summary.degrees.map(statistics) })
}
