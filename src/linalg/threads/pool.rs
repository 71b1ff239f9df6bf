//! The calls to rayon.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

/// A thread that stands by for so long with nothing to do goes back to the pool.
const LONGEST_WAIT: Duration = Duration::from_millis(10);

/// The calling thread takes parts from the front and the others from the back, so that rows tend
/// to stay in one cache from call to call.
pub fn for_each<T: Send>(parts: &mut [T], work: impl Fn(&mut T) + Sync) {
    let (count, queue) = (parts.len(), Mutex::new(parts.iter_mut()));
    let next = |is_caller: bool| match is_caller {
        true => queue.lock().ok()?.next(),
        false => queue.lock().ok()?.next_back(),
    };
    on_threads(count, &|is_caller| {
        std::iter::from_fn(|| next(is_caller)).for_each(&work)
    });
}

fn on_threads(most: usize, work: &(dyn Fn(bool) + Sync)) {
    const PATIENCE: usize = 500;
    let busy = AtomicUsize::new(0);
    rayon::in_place_scope(|scope| {
        for _ in 1..most.min(rayon::current_num_threads()) {
            scope.spawn(|_| {
                busy.fetch_add(1, Relaxed);
                work(false);
                busy.fetch_sub(1, Relaxed);
            });
        }
        work(true);
        // The others are nearly done, and to sleep in the scope and be woken would take longer.
        for _ in (0..PATIENCE).take_while(|_| busy.load(Relaxed) > 0) {
            thread::yield_now();
        }
    });
}

/// Runs `work` on one of the pool's threads, while the rest of up to so many `threads` stand by.
///
/// Only one run at a time does so. A thread that stood by could otherwise take up a second run, and
/// keep the first from returning until that one had ended.
pub fn together(threads: usize, work: &mut (dyn FnMut() + Send)) {
    static TURN: Mutex<()> = Mutex::new(());
    let Ok(_turn) = TURN.try_lock() else {
        return work();
    };
    let done = &AtomicBool::new(false);
    rayon::scope(|scope| {
        for _ in 1..threads.min(rayon::current_num_threads()) {
            scope.spawn(|_| {
                let mut latest = Instant::now();
                while !done.load(Relaxed) && latest.elapsed() < LONGEST_WAIT {
                    match rayon::yield_now() {
                        Some(rayon::Yield::Executed) => latest = Instant::now(),
                        _ => thread::yield_now(),
                    }
                }
            });
        }
        work();
        done.store(true, Relaxed);
    });
}
