//! Spreads one request's work over the cores.
//!
//! Each call starts its own scoped threads and the caller works too. With a shared pool, a short or
//! cancelled request would wait behind the tasks of a long one. Starting a thread costs about 40 µs,
//! so small inputs should take a serial path.

use std::cell::Cell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::{Budget, heap};
use crate::error::{Error, Result};

/// The stack of every thread that runs mathematics. Pages are committed only when touched.
/// Unoptimised code has larger frames.
pub const STACK_BYTES: usize = if cfg!(debug_assertions) { 64 << 20 } else { 32 << 20 };

static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static INSIDE: Cell<bool> = const { Cell::new(false) };
}

/// The number of threads that one request may use.
pub fn threads() -> usize {
    if THREADS.load(Relaxed) == 0 {
        set_threads(std::thread::available_parallelism().map_or(1, usize::from));
    }
    THREADS.load(Relaxed)
}

pub fn set_threads(count: usize) {
    THREADS.store(count.max(1), Relaxed);
}

/// Runs `work` on every task, in any order, each thread with a state of its own; returns the states.
///
/// Which tasks a state saw varies between runs, so states must be merged commutatively. The budget is
/// polled before each task. On failure the error of the earliest failed task is returned. A nested
/// call runs serially.
pub fn fold<T: Send, S: Send>(
    budget: &Budget,
    tasks: impl Iterator<Item = T> + Send,
    new_state: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, T) -> Result<()> + Sync,
) -> Result<Vec<S>> {
    let workers = tasks.size_hint().1.unwrap_or(usize::MAX).min(threads());
    let queue = Mutex::new(tasks.enumerate().fuse());
    let failure = Mutex::new(None::<(usize, Error)>);
    let failed = AtomicBool::new(false);
    let states = Mutex::new(Vec::new());
    on_threads(workers, &|| {
        let mut state = new_state();
        while !failed.load(Relaxed) {
            let Some((index, task)) = queue.lock().ok().and_then(|mut queue| queue.next()) else { break };
            if let Err(error) = budget.check().and_then(|()| work(&mut state, task)) {
                failed.store(true, Relaxed);
                let mut earliest = failure.lock().expect("no panic under this lock");
                if earliest.as_ref().is_none_or(|(other, _)| index < *other) {
                    *earliest = Some((index, error));
                }
            }
        }
        states.lock().expect("no panic under this lock").push(state);
    });
    match failure.into_inner().expect("no panic under this lock") {
        Some((_, error)) => Err(error),
        None => Ok(states.into_inner().expect("no panic under this lock")),
    }
}

/// The results of `work` in the order of the tasks, which may borrow mutably (`chunks_mut`).
pub fn map<T: Send, R: Send>(
    budget: &Budget,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let parts = fold(budget, tasks.enumerate(), Vec::new, |results, (index, task)| {
        results.push((index, work(task)?));
        Ok(())
    })?;
    let mut results: Vec<(usize, R)> = parts.into_iter().flatten().collect();
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// Runs `worker` on the calling thread and on up to `workers - 1` more.
fn on_threads(workers: usize, worker: &(dyn Fn() + Sync)) {
    if workers <= 1 || INSIDE.get() {
        return worker();
    }
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            INSIDE.set(false);
        }
    }
    let meter = heap::Meter::start();
    std::thread::scope(|scope| {
        for helper in 1..workers {
            // A thread that the system refuses only costs speed.
            let _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                meter.join(helper);
                INSIDE.set(true);
                worker();
            });
        }
        INSIDE.set(true);
        let _leave = Leave;
        worker();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn map_keeps_the_order_also_when_nested() {
        let budget = Budget::default();
        let sums = map(&budget, 0..200_u64, |n| Ok(map(&budget, 0..=n, Ok)?.iter().sum::<u64>()));
        assert_eq!(sums, Ok((0..200).map(|n| n * (n + 1) / 2).collect()));
    }

    #[test]
    fn the_earliest_failure_is_reported() {
        let fail_from_seven = |n: u32| if n < 7 { Ok(n) } else { Err(Error::Invalid(n.to_string())) };
        assert_eq!(map(&Budget::default(), 0..1000, fail_from_seven), Err(Error::Invalid("7".into())));
    }
}
