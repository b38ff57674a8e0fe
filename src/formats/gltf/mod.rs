//! glTF 2.0. The `gltf` crate parses the JSON; every index and length in it is checked here,
//! because the crate's own readers panic on a file that lies.

mod accessor;
mod animation;
mod attribute;
mod camera;
mod container;
mod document;
mod instances;
mod json;
mod left_out;
mod lookup;
mod material;
mod mesh;
mod nodes;
mod size;
mod skin;
mod write;

use std::path::Path;
use std::sync::Arc;

use self::container::Container;
pub(super) use self::write::{Form, rewrite, write};
use super::notices::Notices;
use super::{Fault, Format, Opened, Progress, paths};
use crate::scene::{Mesh, MeshSource, Scene};

pub(super) fn read(bytes: &[u8], path: &Path, progress: &Progress) -> Result<Opened, Fault> {
    read_with_places(bytes, path, progress).map(|(opened, _)| opened)
}

/// Gives the scene's index for each of the file's nodes, too.
pub(super) fn read_with_places(
    bytes: &[u8],
    path: &Path,
    progress: &Progress,
) -> Result<(Opened, Vec<usize>), Fault> {
    let container = Container::parse(bytes, path)?;
    let mut notices = Notices::default();
    left_out::note(&container, &mut notices);

    let meshes = meshes_of(&container, path, &mut notices, progress)?;
    container.note_missing_images(&mut notices);
    let mut tree = nodes::read(&container, &meshes, &mut notices)?;
    skin::attach(&container, &mut tree.nodes, &tree.scene_index)?;
    instances::add(&container, &mut tree, &mut notices)?;
    let clips = animation::read_clips(&container, &tree.scene_index, &mut notices)?;
    let mut scene = Scene { nodes: tree.nodes, clips, ..Scene::default() };
    scene.camera = camera::first(&container.root, &scene, &tree.scene_index, &mut notices);
    Ok((Opened::new(scene, Format::Gltf, notices.0), tree.scene_index))
}

/// Just the meshes, by their index in the file.
pub(super) fn read_meshes(bytes: &[u8], path: &Path) -> Result<Vec<Arc<Mesh>>, Fault> {
    meshes_of(&Container::parse(bytes, path)?, path, &mut Notices::default(), &Progress::default())
}

fn meshes_of(
    container: &Container<'_>,
    path: &Path,
    notices: &mut Notices,
    progress: &Progress,
) -> Result<Vec<Arc<Mesh>>, Fault> {
    let mut materials = material::Materials::new(container);
    let path = paths::absolute(path);
    let read_mesh = |(index, json): (usize, &gltf::json::Mesh)| {
        progress.reached(index, container.root.meshes.len())?;
        let parts = mesh::read_parts(container, json, &mut materials, notices)
            .map_err(|fault| fault.at(format!("meshes[{index}]")))?;
        Ok(Arc::new(Mesh::new(MeshSource::File { path: path.clone(), index }, parts)))
    };
    container.root.meshes.iter().enumerate().map(read_mesh).collect()
}
