//! A whole model as one mesh, for a log to carry.

use std::path::Path;

use super::{Fault, Format, LogOptions, Progress, files};
use crate::scene::{Mesh, Up};

/// glTF says which way is up and forwards, so such a model is stood upright. Others are taken to
/// be modelled in the body's own axes.
pub(super) fn read(path: &Path, reach: f64, up: Up) -> Result<Mesh, Fault> {
    let bytes = files::read(path)?;
    let format = super::recognise(path, &bytes)?;
    if !matches!(format, Format::Gltf | Format::Obj | Format::Stl) {
        return Err(Fault::new("it is not a glTF, OBJ or STL model"));
    }
    let model = super::read(&bytes, path, &LogOptions::default(), &Progress::default())?.scene;
    Mesh::model_body(&model, files::absolute(path), reach, (format == Format::Gltf).then_some(up))
        .ok_or_else(|| Fault::new("it has nothing to draw"))
}
