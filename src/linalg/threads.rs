//! Sharing work among rayon's threads in native builds.
//!
//! Results must not depend on the number of threads. So either each number is made wholly within
//! one part, or the parts are those of [`fixed_parts`] and are added up in their order.

use std::mem::take;

use super::lanes::IS_NATIVE;

/// Multiply-adds that take about as long as waking a thread.
const LEAST_WORK: u64 = 600_000;
const MOST_PARTS: u64 = 16;

/// Into how many parts to cut `count` tasks of `cost` multiply-adds each, whatever the threads.
pub(super) fn fixed_parts(count: usize, cost: usize) -> usize {
    match IS_NATIVE {
        true => {
            1 << (count as u64 * cost as u64 / LEAST_WORK)
                .clamp(1, MOST_PARTS)
                .ilog2()
        }
        false => 1,
    }
}

/// As [`fixed_parts`], but no more than there are threads: for work to which every cut adds.
pub(super) fn fewest_parts(count: usize, cost: usize) -> usize {
    match fixed_parts(count, cost) {
        #[cfg(not(target_arch = "wasm32"))]
        parts @ 2.. => parts.min(rayon::current_num_threads()),
        parts => parts,
    }
}

/// Bounds that cut `0..count` into equal parts.
pub(super) fn even_bounds(count: usize, parts: usize) -> Vec<usize> {
    (0..=parts).map(|k| k * count / parts).collect()
}

/// Cuts the first `count` items off `rest`, or all if it has fewer.
pub(crate) fn cut<'a, T>(rest: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let count = count.min(rest.len());
    let (part, tail) = take(rest).split_at_mut(count);
    *rest = tail;
    part
}

/// Calls `work` on every part, in any order. The calling thread takes its share.
pub(crate) fn for_each<T: Send>(parts: &mut [T], work: impl Fn(&mut T) + Sync) {
    #[cfg(not(target_arch = "wasm32"))]
    if parts.len() > 1 {
        let (count, queue) = (parts.len(), std::sync::Mutex::new(parts.iter_mut()));
        let next = || queue.lock().ok()?.next();
        return on_threads(count, &|| std::iter::from_fn(next).for_each(&work));
    }
    parts.iter_mut().for_each(work);
}

#[cfg(not(target_arch = "wasm32"))]
fn on_threads(most: usize, work: &(dyn Fn() + Sync)) {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    const PATIENCE: usize = 500;
    let busy = AtomicUsize::new(0);
    rayon::in_place_scope(|scope| {
        for _ in 1..most.min(rayon::current_num_threads()) {
            scope.spawn(|_| {
                busy.fetch_add(1, Relaxed);
                work();
                busy.fetch_sub(1, Relaxed);
            });
        }
        work();
        // The others are nearly done, and to sleep in the scope and be woken would take longer.
        for _ in (0..PATIENCE).take_while(|_| busy.load(Relaxed) > 0) {
            std::thread::yield_now();
        }
    });
}
