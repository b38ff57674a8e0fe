use std::cell::RefCell;

use egui::{
    Color32, Painter, Pos2, Rect, Response, Role, Sense, TextureId, Ui, Vec2, WidgetInfo, pos2,
    vec2,
};
use glam::{DMat4, DVec3};

use super::hand::{Hand, Rank};
use super::{Fit, Pivot};
use crate::app::render::{DrawList, Sketch, Viewport};
use crate::app::ui::theme::Palette;
use crate::app::ui::{Desk, room};

/// In points.
const SMALLEST_PIVOT: f32 = 38.0;

/// A viewport while a view fills it: a draw list for the 3D picture, and a painter for what lies
/// flat on top of it.
pub struct Stage {
    pub list: DrawList,
    pub rect: Rect,
    pub response: Response,
    pub painter: Painter,
    pub palette: &'static Palette,
    /// The desk's, for as long as this viewport is open.
    pub hand: Hand,
    /// For each node, whether a drag would move it. Empty if none would.
    pub lit: Vec<bool>,
    /// The side of the grid's squares, once there is a grid.
    pub grid_step: Option<f64>,
    /// Whether its camera has left room for rings around the model.
    pub(super) has_room_for_rings: bool,
    /// Where there is text already.
    pub(super) taken: RefCell<Vec<Rect>>,
    /// Its place among the frame's viewports.
    slot: usize,
}

impl Stage {
    /// A viewport through the shared camera, which the pointer steers.
    pub fn open(ui: &Ui, desk: &mut Desk, rect: Rect, name: &str, fit: Fit) -> Self {
        let response = steered(ui, desk, rect, name);
        let orbit = &desk.viewpoint.orbit;
        let stage =
            Self::through(orbit.matrices(aspect(rect), fit), orbit.focus(), response, ui, desk);
        Self { has_room_for_rings: matches!(fit, Fit::ModelAndRings), ..stage }
    }

    /// The same, but following the selected node closely.
    pub fn close_up(ui: &Ui, desk: &mut Desk, rect: Rect, name: &str) -> Self {
        let pivot = desk.pivot();
        Self::around(ui, desk, rect, name, pivot.center, 1.85 * pivot.radius)
    }

    /// The same, but filled by a ball.
    pub fn around(
        ui: &Ui,
        desk: &mut Desk,
        rect: Rect,
        name: &str,
        center: DVec3,
        radius: f64,
    ) -> Self {
        let response = steered(ui, desk, rect, name);
        let camera = desk.viewpoint.orbit.close_up(center, radius, aspect(rect));
        Self::through(camera, center, response, ui, desk)
    }

    /// A small picture of the selected node, from the shared camera's side.
    pub fn thumbnail(ui: &Ui, desk: &mut Desk, response: Response) -> Self {
        let pivot = desk.pivot();
        let camera = desk.viewpoint.orbit.unsteered().close_up(
            pivot.center,
            1.3 * pivot.radius,
            aspect(response.rect),
        );
        Self::through(camera, pivot.center, response, ui, desk)
    }

    /// A viewport through a camera of the caller's, which looks at things near `focus`.
    pub fn through(
        (view_from_world, clip_from_view): (DMat4, DMat4),
        focus: DVec3,
        response: Response,
        ui: &Ui,
        desk: &mut Desk,
    ) -> Self {
        use egui::emath::GuiRounding;
        let rect = response.rect.round_to_pixels(ui.pixels_per_point());
        let (palette, painter, slot) =
            (Palette::of(ui), ui.painter_at(rect), desk.output.viewports.len());
        let pixels = (rect.size() * ui.pixels_per_point()).round();
        desk.output.viewports.push(Viewport {
            size_in_pixels: [pixels.x as u32, pixels.y as u32],
            list: DrawList::default(),
        });
        let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        painter.image(TextureId::User(slot as u64), rect, whole, Color32::WHITE);
        let list = DrawList {
            view_from_world,
            clip_from_view,
            up: desk.viewpoint.orbit.upright * DVec3::Y,
            backdrop: palette.backdrop,
            sketch: Sketch::near(focus),
            overlay: Sketch::near(focus),
            ..DrawList::default()
        };
        let hand = std::mem::take(&mut desk.hand);
        Self {
            list,
            rect,
            response,
            painter,
            palette,
            hand,
            lit: Vec::new(),
            grid_step: None,
            has_room_for_rings: false,
            taken: RefCell::default(),
            slot,
        }
    }

    /// Hands the finished draw list over to be rendered.
    pub fn close(mut self, desk: &mut Desk) {
        desk.output.hint = self.hand.leave(self.painter.ctx()).or(desk.output.hint.take());
        desk.hand = self.hand;
        desk.output.viewports[self.slot].list = self.list;
    }

    /// Adds the grid, and the shadow of the meshes so far.
    pub fn ground(&mut self, desk: &mut Desk) {
        desk.viewpoint.ground.draw(&mut self.list, self.palette);
        self.grid_step = Some(desk.viewpoint.ground.cell);
    }

    /// The selected node's pivot for its handles: around a whole body, or the size of a joint's
    /// bone, but never too small to grab or too large for the picture.
    pub fn pivot(&self, desk: &Desk) -> Pivot {
        let (size, side) = (desk.selection_size(), self.rect.size().min_elem());
        match size.stands_alone {
            true => self.fitted(desk, size.in_world, 0.28 * side),
            false => self.fitted(desk, 0.6 * size.bone, 0.1 * side),
        }
    }

    /// The same for a diagram, which needs room whatever the node.
    pub fn diagram_pivot(&self, desk: &Desk) -> Pivot {
        self.fitted(desk, f64::INFINITY, 0.24 * self.rect.size().min_elem())
    }

    fn fitted(&self, desk: &Desk, radius: f64, largest: f32) -> Pivot {
        let pivot = desk.pivot();
        let point = self.world_per_point(pivot.center);
        let smallest = SMALLEST_PIVOT.min(0.12 * self.rect.size().min_elem());
        Pivot {
            radius: radius.min(f64::from(largest) * point).max(f64::from(smallest) * point),
            ..pivot
        }
    }

    pub fn eye(&self) -> DVec3 {
        self.list.view_from_world.inverse().w_axis.truncate()
    }

    /// Where a point would be if it slid across the screen, keeping its depth.
    pub fn slid(&self, point: DVec3, by: Vec2) -> DVec3 {
        let by = DVec3::new(by.x.into(), (-by.y).into(), 0.0) * self.world_per_point(point);
        // A camera's picture may be stretched across.
        let projection = self.list.clip_from_view;
        let stretch = (projection.y_axis.y / (projection.x_axis.x * aspect(self.rect))).abs();
        point + self.list.view_from_world.inverse().transform_vector3(by.with_x(by.x * stretch))
    }

    /// Where a point appears, unless it is behind the camera.
    pub fn to_screen(&self, point: DVec3) -> Option<Pos2> {
        let clip = self.list.clip_from_view * (self.list.view_from_world * point.extend(1.0));
        let ndc = vec2((clip.x / clip.w) as f32, (-clip.y / clip.w) as f32);
        (clip.w > 0.0 && ndc.is_finite()).then(|| self.rect.center() + ndc * self.rect.size() / 2.0)
    }

    /// The points on the near and far planes that appear at a position.
    pub fn ray(&self, position: Pos2) -> [DVec3; 2] {
        let ndc = (position - self.rect.center()) / self.rect.size() * 2.0;
        let (view_from_clip, world_from_view) =
            (self.list.clip_from_view.inverse(), self.list.view_from_world.inverse());
        [0.0, 1.0].map(|depth| {
            let in_view =
                view_from_clip.project_point3(DVec3::new(ndc.x.into(), (-ndc.y).into(), depth));
            world_from_view.transform_point3(in_view)
        })
    }

    /// How long something at `at` has to be to look one point long.
    pub fn world_per_point(&self, at: DVec3) -> f64 {
        let w = (self.list.clip_from_view * (self.list.view_from_world * at.extend(1.0))).w;
        (2.0 * w / (self.list.clip_from_view.y_axis.y * f64::from(self.rect.height()))).abs()
    }
}

/// The camera's part of the pointer: the wheel, the other buttons, and a drag on nothing.
fn steered(ui: &Ui, desk: &mut Desk, rect: Rect, name: &str) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(name), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
    let (orbit, hand) = (&mut desk.viewpoint.orbit, &mut desk.hand);
    orbit.steer(ui, &response);
    hand.enter(ui, &response);
    let hint = || match room::is_touched(ui) {
        true => "Drag to orbit · two fingers pan and zoom".to_owned(),
        false => {
            "Drag to orbit · Shift + drag to pan · wheel to zoom · F1 for all controls".to_owned()
        }
    };
    if let Some(drag) = hand.offer("nothing", Rank::Nothing, Some(0.0), hint).drag
        && drag.has_changed
    {
        let mut dragged = hand.remember(|| orbit.clone());
        dragged.anchor = orbit.anchor;
        dragged.drag(drag.to - drag.from, drag.pans, rect.height());
        *orbit = dragged;
    }
    response
}

/// Width over height, even for a window of one pixel.
pub fn aspect(rect: Rect) -> f64 {
    f64::from(rect.width().max(1.0) / rect.height().max(1.0))
}
