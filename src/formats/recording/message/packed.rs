//! Messages whose fields stand one after another: ROS 1's, and ROS 2's in CDR, which aligns each
//! number to its size.

use super::collector::{Collector, Record};
use super::definition::Count;
use super::layout::{Layout, Role, Step, Value};
use crate::formats::recording::bytes::{Bytes, Number, big_endian};

struct Walk<'a> {
    rest: Bytes<'a>,
    /// Of all the bytes, from whose start alignment is counted.
    length: usize,
    aligns: bool,
    is_big_endian: bool,
}

pub fn ros1(message: &[u8], layout: &Layout, collector: &mut Collector) -> Option<()> {
    let mut walk =
        Walk { rest: Bytes(message), length: message.len(), aligns: false, is_big_endian: false };
    collector.root(layout, |collector, record| walk.fields(layout.needed(), collector, record))
}

pub fn cdr(message: &[u8], layout: &Layout, collector: &mut Collector) -> Option<()> {
    let [0, order @ (0 | 1), _, _, body @ ..] = message else { return None };
    let mut walk =
        Walk { rest: Bytes(body), length: body.len(), aligns: true, is_big_endian: *order == 0 };
    collector.root(layout, |collector, record| walk.fields(layout.needed(), collector, record))
}

impl Walk<'_> {
    fn fields(
        &mut self,
        steps: &[Step],
        collector: &mut Collector,
        record: &mut Record,
    ) -> Option<()> {
        for step in steps {
            let count = match step.count {
                Count::One => 1,
                Count::Fixed(count) => count,
                Count::Any => self.count()?,
            };
            match &step.value {
                Value::Number(number) => self.numbers(*number, count, step.role, record)?,
                Value::Text => {
                    for _ in 0..count {
                        let length = self.count()?;
                        collector.set_text(record, step.role, self.rest.take(length)?);
                    }
                }
                Value::Record(layout) => {
                    for index in 0..if layout.steps.is_empty() { 0 } else { count } {
                        let element = (step.count != Count::One).then_some(index);
                        collector.inner(
                            record,
                            step.role,
                            element,
                            layout,
                            |collector, inner| self.fields(&layout.steps, collector, inner),
                        )?;
                    }
                }
            }
        }
        Some(())
    }

    fn numbers(
        &mut self,
        number: Number,
        count: usize,
        role: Role,
        record: &mut Record,
    ) -> Option<()> {
        let wanted = if let Role::Numbers(_, wanted) = role { wanted.min(count) } else { 0 };
        for index in 0..wanted {
            record.set_number(role, index, self.number(number)?);
        }
        if count > wanted {
            self.align(number.size())?;
            self.rest.take((count - wanted).checked_mul(number.size())?)?;
        }
        Some(())
    }

    fn count(&mut self) -> Option<usize> {
        self.number(Number::Unsigned(4)).map(|count| count as usize)
    }

    fn number(&mut self, number: Number) -> Option<f64> {
        self.align(number.size())?;
        if !self.is_big_endian {
            return number.read(&mut self.rest);
        }
        Some(number.of_bits(big_endian(self.rest.take(number.size())?)))
    }

    fn align(&mut self, size: usize) -> Option<()> {
        let padding = (self.length - self.rest.0.len()).wrapping_neg() & (size - 1);
        self.rest.take(if self.aligns { padding } else { 0 }).map(drop)
    }
}
