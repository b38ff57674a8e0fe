use gltf::json::Root;

use crate::formats::limits::LARGEST_NUMBER;
use crate::formats::notices::Notices;
use crate::rotation::{EulerAngles, EulerConvention};
use crate::scene::Scene;
use crate::transform::{Aim, Camera, Decomposition, Lens};

/// glTF lets a perspective camera see for ever, which no frustum can be drawn for.
const FAR_PER_NEAR: f64 = 10_000.0;

/// The scene's first camera, where it stands at rest.
pub(super) fn first(
    root: &Root,
    scene: &Scene,
    scene_index: &[usize],
    notices: &mut Notices,
) -> Option<Camera> {
    let (json, node) = root
        .nodes
        .iter()
        .zip(scene_index)
        .find_map(|(json, &node)| Some((root.cameras.get(json.camera?.value())?, node)))?;
    let (lens, aspect, near, far) = match (&json.perspective, &json.orthographic) {
        (Some(lens), _) => {
            let fov = Lens::Perspective { fov: f64::from(lens.yfov).to_degrees() };
            (fov, lens.aspect_ratio.map(f64::from), lens.znear, lens.zfar)
        }
        (None, Some(lens)) => {
            let height = Lens::Parallel { height: 2.0 * f64::from(lens.ymag) };
            (height, Some(f64::from(lens.xmag) / f64::from(lens.ymag)), lens.znear, Some(lens.zfar))
        }
        (None, None) => return None,
    };
    let pose = Decomposition::of(scene.evaluate(None, 0.0).nodes[node].world_from_local).pose;
    let mut camera = Camera {
        position: pose.translation,
        aim: Aim::Direction(
            EulerAngles::from_quat(EulerConvention::YAW_PITCH_ROLL, pose.rotation.quat()).degrees,
        ),
        lens,
        near: near.into(),
        far: far.map_or(f64::from(near) * FAR_PER_NEAR, f64::from),
        ..Camera::default()
    };
    camera.aspect = aspect.filter(|aspect| aspect.is_finite()).unwrap_or(camera.aspect);
    camera.screen[0] =
        (f64::from(camera.screen[1]) * camera.aspect).round().clamp(1.0, 16_384.0) as u32;
    let numbers = [
        camera.position.length(),
        pose.scale.length(),
        camera.aspect,
        camera.near.abs(),
        camera.far.abs(),
    ];
    let is_sound = camera.check().is_ok()
        && numbers.iter().all(|&number| number <= LARGEST_NUMBER)
        && camera.projection().is_finite()
        && camera.projection().y_axis.y.abs() > 1.0 / LARGEST_NUMBER;
    if !is_sound {
        notices.add("The camera's numbers give no picture, so it is left out.");
    }
    is_sound.then_some(camera)
}
