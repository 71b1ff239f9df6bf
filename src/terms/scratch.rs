//! Working memory that a term allocates once.

use std::sync::Mutex;

use wide::f64x2;

/// Holds nothing from one use to the next, so sharing a term never changes a result.
pub(super) struct Scratch {
    pairs: usize,
    room: Mutex<Vec<f64x2>>,
}

impl Scratch {
    /// Room for at least this many numbers.
    pub fn new(numbers: usize) -> Self {
        let pairs = numbers.div_ceil(2);
        Self {
            pairs,
            room: Mutex::new(vec![f64x2::ZERO; pairs]),
        }
    }

    /// Lends the room. A thread that finds it taken allocates its own rather than wait.
    pub fn with(&self, work: &mut dyn FnMut(&mut [f64x2])) {
        match self.room.try_lock() {
            Ok(mut room) => work(&mut room),
            Err(_) => work(&mut vec![f64x2::ZERO; self.pairs]),
        }
    }
}
