//! What the tables of a scene file need to know of those before them.

use std::collections::HashMap;
use std::path::Path;

use glam::DMat3;

use super::field::{Field, Table};
use super::read_mesh::MeshReader;
use crate::formats::Fault;
use crate::formats::notices::{NOTICED_REPAIR, Notices};
use crate::rotation::Orientation;
use crate::scene::{Flaw, FlawKind};

pub(super) struct Reader {
    /// Of the format that the file is in.
    pub version: u32,
    pub node_indices: HashMap<String, usize>,
    pub meshes: MeshReader,
    pub shape_vertices: usize,
    pub notices: Notices,
    repairs: usize,
    /// Of the node or the track that is being read.
    pub flaws: Vec<Flaw>,
}

impl Reader {
    pub fn new(path: &Path, version: u32, notices: Notices) -> Self {
        Self {
            version,
            node_indices: HashMap::new(),
            meshes: MeshReader::new(path, version),
            shape_vertices: 0,
            notices,
            repairs: 0,
            flaws: Vec::new(),
        }
    }

    pub fn node_index(&self, field: Field<'_>) -> Result<usize, Fault> {
        let name = field.text()?;
        let unknown = || field.fault(format!("no node called {name:?} has been listed"));
        self.node_indices.get(name).copied().ok_or_else(unknown)
    }

    pub fn orientation(&mut self, table: &mut Table<'_>, time: f64) -> Result<Orientation, Fault> {
        let (reading, field) = table.rotation()?;
        if let Some(repair) = reading.repair.filter(|repair| repair.size() > NOTICED_REPAIR) {
            if let Ok(entries) = field.numbers() {
                self.flaws.push(Flaw {
                    time,
                    kind: FlawKind::of_matrix(DMat3::from_rows_array(&entries)),
                });
            }
            self.repairs += 1;
            if self.repairs == 1 {
                self.notices.0.push(format!("At {}.", field.fault(repair)));
            }
        }
        Ok(reading.orientation)
    }

    pub fn into_notices(self) -> Vec<String> {
        let mut notices = self.notices.0;
        if self.repairs > 1 {
            notices.push(format!("In all, {} rotations were repaired.", self.repairs));
        }
        notices
    }
}
