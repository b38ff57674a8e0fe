use glam::dcamera::rh::proj;
use glam::{DMat3, DMat4, DQuat, DVec3};

use crate::rotation::{Axis, EulerAngles, EulerConvention};

/// Which way a camera looks. It always looks along its own −Z, with its Y up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    /// At a point.
    At {
        /// The point in the middle of the picture.
        target: DVec3,
        /// A direction that points up in the picture.
        up: DVec3,
    },
    /// In a direction: yaw, pitch and roll, in degrees.
    Direction(DVec3),
}

/// The shape of what a camera sees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    /// A pyramid.
    Perspective {
        /// The vertical field of view, in degrees.
        fov: f64,
    },
    /// A box.
    Parallel {
        /// From its bottom to its top.
        height: f64,
    },
}

/// What a graphics API expects of clip space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClipSpace {
    /// Depth from −1 to 1, with Y up.
    #[default]
    OpenGl,
    /// Depth from 0 to 1, with Y up, as in Direct3D and Metal too.
    WebGpu,
    /// Depth from 0 to 1, with Y down.
    Vulkan,
}

impl ClipSpace {
    /// The normalised depth of the near plane. That of the far plane is 1.
    pub fn near_depth(self) -> f64 {
        if self == Self::OpenGl { -1.0 } else { 0.0 }
    }

    /// The normalised y at the top of the picture.
    pub fn top(self) -> f64 {
        if self == Self::Vulkan { -1.0 } else { 1.0 }
    }
}

/// The corner from which pixels are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PixelOrigin {
    /// With y down.
    #[default]
    TopLeft,
    /// With y up.
    BottomLeft,
}

/// Everything between the world and a pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Where it is.
    pub position: DVec3,
    /// Which way it looks.
    pub aim: Aim,
    /// Perspective or parallel.
    pub lens: Lens,
    /// Width over height of what it sees. Pixels need not be square, so the screen's may differ.
    pub aspect: f64,
    /// The distance to the near plane.
    pub near: f64,
    /// The distance to the far plane.
    pub far: f64,
    /// The API whose projection matrix it gives.
    pub clip_space: ClipSpace,
    /// Width and height, in pixels.
    pub screen: [u32; 2],
    /// Where pixel (0, 0) is.
    pub origin: PixelOrigin,
}

/// Why a camera is impossible.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the camera's `{field}` {cause}")]
#[non_exhaustive]
pub struct CameraError {
    /// The field to change, by its name in a scene file.
    pub field: &'static str,
    cause: String,
}

impl Default for Camera {
    /// At the origin, looking along −Z.
    fn default() -> Self {
        Self {
            position: DVec3::ZERO,
            aim: Aim::Direction(DVec3::ZERO),
            lens: Lens::Perspective { fov: 45.0 },
            aspect: 16.0 / 9.0,
            near: 0.1,
            far: 100.0,
            clip_space: ClipSpace::default(),
            screen: [960, 540],
            origin: PixelOrigin::default(),
        }
    }
}

impl Camera {
    /// The first thing that makes the camera impossible. Its matrices mean nothing until then.
    pub fn check(&self) -> Result<(), CameraError> {
        let require = |holds: bool, field: &'static str, cause: String| {
            if holds { Ok(()) } else { Err(CameraError { field, cause }) }
        };
        let Self { near, far, aspect, .. } = *self;
        if let Aim::At { target, up } = self.aim {
            let forward = (target - self.position).try_normalize();
            require(
                forward.is_some(),
                "target",
                "is at the camera's own position, so it looks nowhere".to_owned(),
            )?;
            let across = forward.unwrap_or_default().cross(up.normalize_or_zero()).length();
            require(
                across > 1e-9,
                "up",
                "is zero or lies along the view, so it cannot say which way is up".to_owned(),
            )?;
        }
        match self.lens {
            Lens::Perspective { fov } => {
                require(
                    fov > 0.0 && fov < 180.0,
                    "fov",
                    format!("(field of view) is {fov}°, but must be between 0° and 180°"),
                )?;
                require(
                    near > 0.0,
                    "near",
                    format!("is {near}, but must be above 0 in perspective"),
                )?;
            }
            Lens::Parallel { height } => {
                require(height > 0.0, "height", format!("is {height}, but must be above 0"))?
            }
        }
        require(
            near < far,
            "near",
            format!("is {near}, but must be less than `far`, which is {far}"),
        )?;
        require(aspect > 0.0, "aspect", format!("is {aspect}, but must be above 0"))?;
        require(
            self.screen.iter().all(|&side| side > 0),
            "screen",
            "must be at least one pixel each way".to_owned(),
        )?;
        let is_usable = |matrix: DMat4| {
            matrix.is_finite() && matrix.try_inverse().is_some_and(|inverse| inverse.is_finite())
        };
        require(
            is_usable(self.view()),
            "position",
            "or its aim is too extreme to compute with".to_owned(),
        )?;
        require(
            is_usable(self.projection()),
            "near",
            "or its other sizes are too extreme to compute with".to_owned(),
        )
    }

    /// The rotation that carries the camera's axes into the world.
    pub fn rotation(&self) -> DQuat {
        match self.aim {
            Aim::Direction(degrees) => {
                EulerAngles::new(EulerConvention::YAW_PITCH_ROLL, degrees).to_quat()
            }
            Aim::At { target, up } => {
                let back = (self.position - target).normalize_or(DVec3::Z);
                let right =
                    up.cross(back).try_normalize().unwrap_or_else(|| back.any_orthonormal_vector());
                DQuat::from_mat3(&DMat3::from_cols(right, back.cross(right), back)).normalize()
            }
        }
    }

    /// The named factors of V, from left to right.
    pub fn view_factors(&self) -> Vec<(&'static str, DMat4)> {
        let shift = ("T(−c)", DMat4::from_translation(-self.position));
        let undo = |axis: Axis, degrees: f64| DMat4::from_quat(axis.turn(-degrees));
        match self.aim {
            Aim::At { .. } => {
                vec![("[right up back]ᵀ", DMat4::from_quat(self.rotation().conjugate())), shift]
            }
            Aim::Direction(DVec3 { x: yaw, y: pitch, z: roll }) => {
                vec![
                    ("Rz(−roll)", undo(Axis::Z, roll)),
                    ("Rx(−pitch)", undo(Axis::X, pitch)),
                    ("Ry(−yaw)", undo(Axis::Y, yaw)),
                    shift,
                ]
            }
        }
    }

    /// The named factors of P, from left to right. The right one makes the picture span ±1 (in
    /// perspective, at a distance of 1), and the left one deals with depth.
    pub fn projection_factors(&self) -> Vec<(&'static str, DMat4)> {
        let (near, far, is_opengl) = (self.near, self.far, self.clip_space == ClipSpace::OpenGl);
        let (half_height, mut depth) = match self.lens {
            Lens::Perspective { fov } => {
                let frustum =
                    if is_opengl { proj::opengl::frustum } else { proj::directx::frustum };
                ((fov / 2.0).to_radians().tan(), frustum(-near, near, -near, near, near, far))
            }
            Lens::Parallel { height } => {
                let orthographic = if is_opengl {
                    proj::opengl::orthographic
                } else {
                    proj::directx::orthographic
                };
                (height / 2.0, orthographic(-1.0, 1.0, -1.0, 1.0, near, far))
            }
        };
        depth.y_axis.y *= self.clip_space.top();
        let fit = DMat4::from_diagonal(
            DVec3::new(1.0 / (self.aspect * half_height), 1.0 / half_height, 1.0).extend(1.0),
        );
        let name = if matches!(self.lens, Lens::Perspective { .. }) {
            "depth, and w = −z"
        } else {
            "depth"
        };
        vec![(name, depth), ("fit x and y", fit)]
    }

    /// V: from the world to the camera's frame.
    pub fn view(&self) -> DMat4 {
        self.view_factors().into_iter().map(|factor| factor.1).product()
    }

    /// P: from the camera's frame to clip space.
    pub fn projection(&self) -> DMat4 {
        self.projection_factors().into_iter().map(|factor| factor.1).product()
    }

    /// From normalised coordinates to pixels. This is the textbook mapping, which lands on pixel
    /// indices; a GPU's viewport uses half the width, with pixel centres at halves.
    pub fn screen_from_ndc(&self) -> DMat4 {
        let [x, y] = self.screen.map(|side| (f64::from(side) - 1.0) / 2.0);
        let downwards = if self.origin == PixelOrigin::TopLeft { -1.0 } else { 1.0 };
        let scale = DVec3::new(x, y * downwards * self.clip_space.top(), 1.0);
        DMat4::from_mat3_translation(DMat3::from_diagonal(scale), DVec3::new(x, y, 0.0))
    }
}
