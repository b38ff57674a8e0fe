//! What a lesson can read of the workbench, and set in it.

use glam::{DMat3, DVec3};

use super::site::Site;
use crate::animation::{Key, Keyable, Tangents, Track};
use crate::app::lesson::language::{Facts, Outcome, Value};
use crate::app::workbench::{Winding, Workbench};
use crate::compare::Summary;
use crate::rotation::{EulerAngles, EulerConvention};
use crate::scene::Channels;
use crate::transform::{Camera, Lens, Operation, Pipeline, plane, product};

impl Facts for Site<'_> {
    fn get(&mut self, name: &str, argument: Option<&Value>) -> Option<Outcome> {
        match argument {
            None => self.get_plain(name).transpose(),
            Some(argument) => self.get_of(name, argument).transpose(),
        }
    }

    fn set(&mut self, name: &str, argument: Option<&Value>, value: &Value) -> Option<Outcome<()>> {
        match argument {
            None => self.set_plain(name, value).transpose(),
            Some(argument) => self.set_of(name, argument, value).transpose(),
        }
    }
}

impl Site<'_> {
    fn get_plain(&mut self, name: &str) -> Outcome<Option<Value>> {
        let bench = &self.desk.bench;
        let (placed, angles) = (bench.placed(), bench.euler_angles());
        let lifted = self.desk.trackball.lifted_points.unwrap_or([DVec3::Z; 2]);
        Ok(Some(match name {
            "q" => bench.rotation().into(),
            "R" => placed.state.distorted.unwrap_or(DMat3::from_quat(bench.rotation())).into(),
            "axis" => bench.winding().axis.into(),
            "angle" => bench.winding().degrees.into(),
            "angles" => angles.degrees.into(),
            "order" => angles.convention.to_string().into(),
            "lock" => (angles.degrees.y - angles.nearest_lock().degrees.y).abs().into(),
            "position" => placed.state.pose.translation.into(),
            "scale" => placed.state.pose.scale.into(),
            "M" => (product(bench.steps(false)) * placed.state.matrix()).into(),
            "W" => placed.world_from_local.into(),
            "plane" => plane::restrict(product(bench.steps(true))).into(),
            "selected" => bench.node().name.clone().into(),
            "time" => bench.clock.time().into(),
            "playing" => bench.clock.is_playing().into(),
            "mode" => bench.rotation_mode().to_string().into(),
            "position_mode" => bench.translation_mode().to_string().into(),
            "keep_signs" => bench.playback().keep_signs.into(),
            "p1" => lifted[0].into(),
            "p2" => lifted[1].into(),
            "V" => pipeline(bench)?.view.into(),
            "P" => pipeline(bench)?.projection.into(),
            "eye" => camera(bench).position.into(),
            "fov" => match camera(bench).lens {
                Lens::Perspective { fov } => fov.into(),
                _ => return Err("a parallel camera has no field of view".to_owned()),
            },
            "vertex" => self.followed_point().into(),
            "degrees_off" => self.error_as_drawn().degrees.map_or(f64::NAN, |it| it.rmse).into(),
            "distance_off" => self.error_as_drawn().position.map_or(f64::NAN, |it| it.rmse).into(),
            _ => return Ok(None),
        }))
    }

    fn set_plain(&mut self, name: &str, value: &Value) -> Outcome<Option<()>> {
        let bench = &mut self.desk.bench;
        let winding = bench.winding();
        match name {
            "q" => bench.set_rotation(value.rotation()?),
            "axis" => {
                let axis = value.vector()?.normalize_or(winding.axis);
                bench.set_winding(Winding { axis, ..winding });
            }
            "angle" => bench.set_winding(Winding { degrees: value.number()?, ..winding }),
            "angles" => bench.set_rotation(EulerAngles::new(bench.node().euler, value.vector()?)),
            "order" => bench.set_euler_convention(
                EulerConvention::from_name(value.text()?)
                    .ok_or("expected an order such as 'intrinsic-yxz'")?,
            ),
            "position" => bench.set_translation(value.vector()?),
            "scale" => bench.set_scale(value.vector()?),
            "M" => {
                let unposed =
                    bench.placed().state.matrix().try_inverse().ok_or("its pose is flat")?;
                bench.set_steps(false, vec![Operation::Matrix(value.matrix()?.0 * unposed).into()]);
            }
            "plane" => {
                let matrix = plane::embed(DMat3::from_mat4(value.matrix()?.0));
                bench.set_steps(true, vec![Operation::Matrix(matrix).into()]);
            }
            "selected" => bench.select(node(bench, value)?),
            "time" => bench.pause_at(value.number()?),
            "playing" => bench.set_playing(value.truth()?),
            "mode" => {
                let mode = parsed(value.text()?)?;
                bench.change_playback(|playback| playback.rotation = Some(mode));
            }
            "position_mode" => {
                let mode = parsed(value.text()?)?;
                bench.change_playback(|playback| playback.translation = Some(mode));
            }
            "keep_signs" => {
                let keep_signs = value.truth()?;
                bench.change_playback(|playback| playback.keep_signs = keep_signs);
            }
            "p1" | "p2" => {
                let points = self.desk.trackball.lifted_points.get_or_insert([DVec3::Z; 2]);
                points[usize::from(name == "p2")] = value.vector()?.normalize_or(DVec3::Z);
            }
            "eye" | "fov" => {
                let mut camera = camera(bench);
                match name {
                    "eye" => camera.position = value.vector()?,
                    _ => camera.lens = Lens::Perspective { fov: value.number()? },
                }
                bench.edit("change of camera", |scene| scene.camera = Some(camera));
            }
            "vertex" => {
                let point = value.vector()?;
                let followed = vec![bench.selection() as f64, point.x, point.y, point.z];
                self.set_option("followed-point", followed)?;
            }
            _ => return Ok(None),
        }
        Ok(Some(()))
    }

    fn get_of(&mut self, name: &str, of: &Value) -> Outcome<Option<Value>> {
        let bench = &self.desk.bench;
        let keys = bench.channels().cloned().unwrap_or_default();
        Ok(Some(match name {
            "W" => bench.evaluation().nodes[node(bench, of)?].world_from_local.into(),
            "origin" => {
                bench.evaluation().nodes[node(bench, of)?].world_from_local.w_axis.truncate().into()
            }
            "key" => key(&keys.rotation, of)?.value.quat().into(),
            "key_time" => key(&keys.rotation, of)?.time.into(),
            "key_position" => key(&keys.translation, of)?.value.into(),
            "tangent" => key(&keys.translation, of)?.tangents_or_zero().leaving.into(),
            "pixel" => {
                pipeline(bench)?.follow(of.vector()?).pixel.unwrap_or(glam::DVec2::NAN).into()
            }
            "step" => {
                let steps = bench.steps(false);
                match steps[of.index(steps.len())?].operation {
                    Operation::Translate(vector)
                    | Operation::Scale(vector)
                    | Operation::Shear(vector) => vector.into(),
                    Operation::Rotate { degrees, .. } => degrees.into(),
                    other => other.matrix().into(),
                }
            }
            "shown" => self.is_shown(of.text()?)?.into(),
            "option" => self.option(of.text()?)?,
            _ => return Ok(None),
        }))
    }

    fn set_of(&mut self, name: &str, of: &Value, value: &Value) -> Outcome<Option<()>> {
        let bench = &mut self.desk.bench;
        match name {
            "key" => {
                let rotation = value.rotation()?;
                edit_key(bench, |it| &mut it.rotation, of, |key| key.value = rotation.into())?;
            }
            "key_time" => {
                let time = value.number()?;
                edit_key(bench, |it| &mut it.rotation, of, |key| key.time = time)?;
            }
            "key_position" => {
                let position = value.vector()?;
                edit_key(bench, |it| &mut it.translation, of, |key| key.value = position)?;
            }
            "tangent" => {
                let both =
                    Box::new(Tangents { arriving: value.vector()?, leaving: value.vector()? });
                edit_key(bench, |it| &mut it.translation, of, |key| key.tangents = Some(both))?;
            }
            "step" => {
                let mut steps = bench.steps(false).to_vec();
                let index = of.index(steps.len())?;
                match &mut steps[index].operation {
                    Operation::Translate(vector)
                    | Operation::Scale(vector)
                    | Operation::Shear(vector) => *vector = value.vector()?,
                    Operation::Rotate { degrees, .. } => *degrees = value.number()?,
                    other => *other = Operation::Matrix(value.matrix()?.0),
                }
                bench.set_steps(false, steps);
            }
            "shown" => {
                let is_on = value.truth()?;
                self.set_shown(of.text()?, is_on)?;
            }
            "option" => self.set_option(of.text()?, value.entries())?,
            _ => return Ok(None),
        }
        Ok(Some(()))
    }

    /// Of a comparison, with the causes that are switched on.
    fn error_as_drawn(&mut self) -> Summary {
        self.desk.comparer.laid(&self.desk.bench).and_then(|laid| laid.summary).unwrap_or_default()
    }

    /// The one that Pipeline follows, in the selected node's coordinates.
    fn followed_point(&mut self) -> DVec3 {
        let (set, bench) = (self.presentation().set, &self.desk.bench);
        let index = set.get("followed-vertex").map_or(0, |numbers| numbers[1] as usize);
        (set.get("followed-point").map(|numbers| DVec3::from_slice(&numbers[1..])))
            .or_else(|| bench.surface(bench.selection())?.vertices().nth(index))
            .unwrap_or_default()
    }
}

pub fn parsed<T: std::str::FromStr<Err: ToString>>(text: &str) -> Outcome<T> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

pub fn camera(bench: &Workbench) -> Camera {
    bench.scene().camera_or_framing(None)
}

fn pipeline(bench: &Workbench) -> Outcome<Pipeline> {
    Pipeline::new(&camera(bench), bench.placed().world_from_local)
        .map_err(|error| error.to_string())
}

fn node(bench: &Workbench, name: &Value) -> Outcome<usize> {
    let name = name.text()?;
    bench.scene().find_node(name).ok_or_else(|| format!("there is no node called {name:?}"))
}

fn key<'a, T: Keyable>(track: &'a Track<T>, number: &Value) -> Outcome<&'a Key<T>> {
    Ok(&track.keys()[number.index(track.keys().len())?])
}

fn edit_key<T: Keyable>(
    bench: &mut Workbench,
    track: fn(&mut Channels) -> &mut Track<T>,
    number: &Value,
    change: impl FnOnce(&mut Key<T>),
) -> Outcome<()> {
    let mut edited = bench.channels().cloned().unwrap_or_default();
    let track = track(&mut edited);
    let index = number.index(track.keys().len())?;
    track.edit(|keys| change(&mut keys[index]));
    bench.edit_channels("change of key", |channels| *channels = edited);
    Ok(())
}
