use std::sync::Arc;

/// Times, and how fast a log's gyro says that the body turns at each, in any unit. It is only a
/// witness, so it never makes two scenes differ.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gyro(Arc<Vec<(f64, f32)>>);

impl Gyro {
    pub fn new(mut rates: Vec<(f64, f32)>) -> Self {
        rates.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self(Arc::new(rates))
    }

    /// The latest rate at each of some rising times, if there is a gyro.
    pub fn rates_at(&self, times: impl Iterator<Item = f64>) -> Option<Vec<f32>> {
        let (mut latest, mut rest) = (self.0.first()?.1, self.0.iter().peekable());
        let rate = |time: f64| {
            while let Some(&(_, rate)) = rest.next_if(|sample| sample.0 <= time) {
                latest = rate;
            }
            latest
        };
        Some(times.map(rate).collect())
    }
}

impl PartialEq for Gyro {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
