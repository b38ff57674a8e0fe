//! What every view's picture is made of: the camera, the ground, the model, and its handles.

pub mod arrows;
mod cells;
mod compass;
pub mod crowd;
mod dial;
mod framer;
pub mod gimbal;
pub mod gizmos;
mod ground;
mod hand;
mod labels;
pub mod marks;
pub mod model;
pub mod normals;
mod orbit;
mod picking;
mod pivot;
pub mod posing;
pub mod quaternion_sphere;
pub mod skeleton;
mod stage;
pub mod tips;
pub mod trackball;
pub mod trail;
mod viewpoint;

pub use cells::{cells, model_and_diagram};
pub use dial::Dial;
pub use framer::{Framer, ball_around};
pub use ground::{Ground, round_step};
pub use hand::{Hand, Rank, Touch, cancels_a_drag, two_fingers_on};
pub use orbit::{Fit, Orbit};
pub use pivot::Pivot;
pub use stage::Stage;
pub use viewpoint::Viewpoint;
