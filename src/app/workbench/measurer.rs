use std::sync::Arc;

use super::measure::{Measures, Route};
use crate::app::platform::Task;

/// A longer track is measured on another thread, as it could take seconds.
const MOST_KEYS_AT_ONCE: usize = 5000;

type Measured = (Route, Arc<Measures>);

/// Measures routes, and keeps what it found for as long as they are asked for.
#[derive(Default)]
pub struct Measurer {
    known: Vec<Measured>,
    task: Option<Task<Vec<Measured>>>,
}

impl Measurer {
    /// Each route's measures, where they are ready. A drag must not wait for them, so during
    /// one they may be those of a moment ago.
    pub fn get(&mut self, routes: &[Route], in_a_drag: bool) -> Vec<Option<Arc<Measures>>> {
        let serves =
            |known: &Route, route: &Route| known == route || (in_a_drag && known.is_like(route));
        self.known.retain(|(known, _)| routes.iter().any(|route| serves(known, route)));
        let (now, mut later): (Vec<Route>, Vec<Route>) = (routes.iter())
            .filter(|&route| self.known.iter().all(|(known, _)| known != route))
            .cloned()
            .partition(|route| !in_a_drag && route.key_count() <= MOST_KEYS_AT_ONCE);
        self.known.extend(measured(now));
        if self.task.is_none() && !later.is_empty() {
            // One by one, so that the table fills as it goes.
            later.truncate(if in_a_drag { routes.len() } else { 1 });
            self.task = Some(Task::spawn("Measuring the motion", move || measured(later)));
        }
        let find = |route: &Route| self.known.iter().find(|(known, _)| serves(known, route));
        routes.iter().map(|route| find(route).map(|(_, measures)| measures.clone())).collect()
    }

    /// Says whether more has become ready since [`Self::get`].
    pub fn has_news(&mut self) -> bool {
        let Some(news) = Task::take_finished(&mut self.task).flatten() else { return false };
        self.known.retain(|(known, _)| news.iter().all(|(route, _)| !known.is_like(route)));
        self.known.extend(news);
        true
    }

    pub fn is_working(&self) -> bool {
        self.task.is_some()
    }
}

fn measured(routes: Vec<Route>) -> Vec<Measured> {
    routes.into_iter().map(|route| (route.clone(), Arc::new(route.measure()))).collect()
}
