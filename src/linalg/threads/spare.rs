//! Memory that a run on threads uses again. Fresh memory is zeroed by one thread, and the others
//! must then fetch their rows from its cache. A spare has each part in the right cache already.

use std::cell::Cell;
use std::mem::take;
use std::ops::{Deref, DerefMut};

use wide::bytemuck::{Zeroable, fill_zeroes};

use super::pool::for_each;
use crate::linalg::lanes::Widest;

/// Shorter arrays, of under 256 KB, are not worth a call on the threads.
const LEAST_LINES: usize = 4096;
/// About as many as a step frees.
const MOST_SPARES: usize = 8;
const PARTS: usize = 4;

type Spares = Option<Vec<Vec<Widest>>>;

thread_local!(static SPARES: Cell<Spares> = const { Cell::new(None) });

/// Runs `work` with these spares on this thread, or with none kept at all.
pub fn with(spares: Spares, work: impl FnOnce()) {
    let outer = SPARES.replace(spares);
    work();
    SPARES.set(outer);
}

/// The lines of a matrix. If they were made while spares are kept, they become one.
#[derive(Debug, Default)]
pub struct Lines(Vec<Widest>, bool);

pub fn zeros(count: usize) -> Lines {
    let Some(mut spares) = (count >= LEAST_LINES).then(|| SPARES.take()).flatten() else {
        return Lines(vec![Widest::zeroed(); count], false);
    };
    let lines = match spares.iter().rposition(|spare| spare.len() == count) {
        Some(latest) => {
            let mut lines = spares.remove(latest);
            let mut parts: Vec<_> = lines.chunks_mut(count.div_ceil(PARTS)).collect();
            for_each(&mut parts, |part| fill_zeroes(part));
            lines
        }
        None => vec![Widest::zeroed(); count],
    };
    SPARES.set(Some(spares));
    Lines(lines, true)
}

impl Drop for Lines {
    fn drop(&mut self) {
        // The thread's storage is gone if a solver is dropped with it.
        if self.1
            && let Ok(Some(mut spares)) = SPARES.try_with(Cell::take)
        {
            if spares.len() == MOST_SPARES {
                spares.remove(0);
            }
            spares.push(take(&mut self.0));
            SPARES.set(Some(spares));
        }
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        Self(self.0.clone(), false)
    }
}

impl PartialEq for Lines {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Deref for Lines {
    type Target = [Widest];

    #[inline(always)]
    fn deref(&self) -> &[Widest] {
        &self.0
    }
}

impl DerefMut for Lines {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Widest] {
        &mut self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spare_comes_back_as_zeros_and_none_outlives_its_run() {
        with(Some(Vec::new()), || {
            let mut used = zeros(LEAST_LINES + 1);
            let address = used.as_ptr();
            used.fill(Widest::splat(1.0));
            drop(used);
            let (other, again) = (zeros(LEAST_LINES), zeros(LEAST_LINES + 1));
            assert!(again.as_ptr() == address && other.as_ptr() != address);
            assert!(again.iter().all(|line| line.to_array() == [0.0; 8]));
        });
        assert!(SPARES.take().is_none());
    }
}
