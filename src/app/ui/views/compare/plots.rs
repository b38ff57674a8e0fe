//! The errors over time.

use std::rc::Rc;
use std::sync::Arc;

use egui::{Color32, Ui};

use crate::app::ui::Desk;
use crate::app::ui::plot::{Chart, Series};
use crate::app::ui::theme::Palette;
use crate::app::workbench::comparison::{Laid, Study};
use crate::app::workbench::{Cache, Same};
use crate::compare::errors::wild_above;
use crate::compare::{Errors, Trajectory};
use crate::rotation::AngleUnit;

pub const NAMES: [&str; 2] = ["rotation error", "position error"];

#[derive(Default)]
pub struct Plots(Cache<Inputs, Vec<Chart>>);

type Inputs = (Same<Study>, Option<Same<Laid>>, AngleUnit, Color32);

impl Plots {
    pub fn charts(&mut self, ui: &Ui, desk: &mut Desk) -> Vec<&mut Chart> {
        let (study, laid) = (desk.comparer.study(&desk.bench), desk.comparer.laid(&desk.bench));
        desk.output.is_working |= desk.comparer.is_working();
        let Some(study) = study else { return Vec::new() };
        let (errors, titles) = match (&*study, &laid) {
            (Study::Figures(difference), _) => (
                &difference.errors,
                ["largest angle between partners", "largest distance between partners"],
            ),
            (_, Some(laid)) => (&laid.errors, NAMES),
            _ => return Vec::new(),
        };
        // Empty charts stay, or the picture would jump as a switch parts the two clocks.
        let has = study
            .bodies()
            .map_or([true; 2], |bodies| [bodies.has_rotations(), bodies.has_positions()]);
        let (notation, color) = (desk.notation, Palette::of(ui).sides()[1]);
        let make = || {
            let Errors { times, degrees, position } = errors;
            let times: Rc<[f64]> = times[..].into();
            let spacings =
                study.bodies().into_iter().flat_map(|it| &it.motions).map(Trajectory::longest_span);
            let longest_span = spacings.reduce(f64::max).unwrap_or(f64::INFINITY);
            let parts = [
                (degrees, notation.angle_sign(), notation.unit.express(1.0), 0.01),
                (position, "units", 1.0, if times.is_empty() { 1.0 } else { 1e-6 }),
            ];
            let chart = |part: usize| {
                let (values, unit, factor, least) = parts[part];
                let series =
                    Series::new("error", color, times.clone(), values.iter().map(|it| it * factor));
                // Between two animations, one frame that is off is just what is looked for.
                let ceiling = study.bodies().map_or(f64::INFINITY, |_| wild_above(values, least));
                Chart::new(NAMES[part], (titles[part], unit), vec![series], least * factor)
                    .with_gaps_over(longest_span)
                    .with_ceiling(ceiling * factor)
            };
            (0..2).filter(|&part| has[part]).map(chart).collect()
        };
        let inputs = (Same(Arc::clone(&study)), laid.clone().map(Same), notation.unit, color);
        self.0.get_mut(inputs, make).iter_mut().collect()
    }
}
