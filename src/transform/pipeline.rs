use glam::{DMat4, DVec2, DVec3, DVec4};

use super::{Camera, CameraError, ClipSpace};

/// A vertex on a plane of the frustum is inside it, whichever way the last digit falls.
const ON_THE_PLANE: f64 = 1e-12;

/// The matrices between a node's coordinates and the screen: `p_clip = P · V · W · p`.
///
/// ```
/// use poselab::glam::{DMat4, dvec2, dvec3};
/// use poselab::transform::{Camera, Pipeline};
///
/// let pipeline = Pipeline::new(&Camera::default(), DMat4::IDENTITY)?;
/// assert_eq!(pipeline.follow(dvec3(0.0, 0.0, -5.0)).pixel, Some(dvec2(479.5, 269.5)));
/// # Ok::<(), poselab::transform::CameraError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pipeline {
    /// W.
    pub world: DMat4,
    /// V.
    pub view: DMat4,
    /// P.
    pub projection: DMat4,
    /// From normalised coordinates to pixels.
    pub screen: DMat4,
    clip_space: ClipSpace,
}

/// Whether a vertex is in the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    /// Inside the frustum.
    Visible,
    /// Beyond the plane with this name: near, far, left, right, top or bottom.
    Clipped(&'static str),
    /// With `w ≤ 0`, where dividing would put it in front, upside down.
    BehindCamera,
}

/// A vertex at each step on its way to the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Journey {
    /// In the node's coordinates.
    pub local: DVec4,
    /// After W.
    pub world: DVec4,
    /// After V.
    pub view: DVec4,
    /// After P.
    pub clip: DVec4,
    /// After dividing by w, which is not done behind the camera.
    pub ndc: Option<DVec3>,
    /// Not rounded. It may be off the screen.
    pub pixel: Option<DVec2>,
    /// Whether it is in the picture.
    pub visibility: Visibility,
}

impl Pipeline {
    /// The way through a camera, for a node with this world matrix.
    pub fn new(camera: &Camera, world: DMat4) -> Result<Self, CameraError> {
        camera.check()?;
        let (view, projection, screen) =
            (camera.view(), camera.projection(), camera.screen_from_ndc());
        Ok(Self { world, view, projection, screen, clip_space: camera.clip_space })
    }

    /// `P · V · W`.
    pub fn world_view_projection(&self) -> DMat4 {
        self.projection * self.view * self.world
    }

    /// Takes a point in the node's coordinates through every step.
    pub fn follow(&self, point: DVec3) -> Journey {
        let local = point.extend(1.0);
        let world = self.world * local;
        let view = self.view * world;
        let clip = self.projection * view;
        // In the camera's own plane w is zero but for rounding.
        let in_front = clip.w > ON_THE_PLANE * view.length();
        let ndc = Some(clip.truncate() / clip.w).filter(|ndc| in_front && ndc.is_finite());
        let pixel = ndc.map(|ndc| self.screen.transform_point3(ndc).truncate());
        Journey {
            local,
            world,
            view,
            clip,
            ndc,
            pixel,
            visibility: ndc.map_or(Visibility::BehindCamera, |ndc| self.judge(ndc)),
        }
    }

    fn judge(&self, ndc: DVec3) -> Visibility {
        let up = ndc.y * self.clip_space.top();
        let beyond = [
            ("near", self.clip_space.near_depth() - ndc.z),
            ("far", ndc.z - 1.0),
            ("left", -1.0 - ndc.x),
            ("right", ndc.x - 1.0),
            ("top", up - 1.0),
            ("bottom", -1.0 - up),
        ];
        beyond
            .into_iter()
            .find(|plane| plane.1 > ON_THE_PLANE)
            .map_or(Visibility::Visible, |plane| Visibility::Clipped(plane.0))
    }

    /// The frustum's corners in the world. In an index, bit 0 is right, 1 is top, and 2 is far.
    pub fn frustum(&self) -> [DVec3; 8] {
        let (world_from_view, view_from_clip) = (self.view.inverse(), self.projection.inverse());
        std::array::from_fn(|bits| {
            let side = |bit: usize| if bits & bit == 0 { -1.0 } else { 1.0 };
            let depth = if bits & 4 == 0 { self.clip_space.near_depth() } else { 1.0 };
            world_from_view.transform_point3(view_from_clip.project_point3(DVec3::new(
                side(1),
                side(2) * self.clip_space.top(),
                depth,
            )))
        })
    }
}
