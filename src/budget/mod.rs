//! Cancellation, deadline, memory allowance and progress, polled by every long loop.

mod guard;
pub mod heap;
pub mod parallel;
mod timer;

use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Mutex, Weak};
use std::time::Instant;

pub use guard::MemoryGuard;

use crate::error::{Error, Result};
use crate::limits::{Limit, Limits};

/// Why work must stop. The first reason given stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled = 1,
    Timeout = 2,
    OutOfMemory = 3,
}

/// The latest word from a computation on how far it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub stage: &'static str,
    pub done: u64,
    /// Zero when unknown.
    pub total: u64,
}

impl std::fmt::Display for Progress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self.done, self.total) {
            (0, 0) => f.write_str(self.stage),
            (done, 0) => write!(f, "{}: {done}", self.stage),
            (done, total) => write!(f, "{}: {done} of {total}", self.stage),
        }
    }
}

/// Frees memory that can be recomputed.
pub type Reclaim = Arc<dyn Fn() + Send + Sync>;

/// What one request may spend. Clones share their state.
#[derive(Clone)]
pub struct Budget(Arc<State>);

struct State {
    stop: AtomicU8,
    limits: Limits,
    reclaim: Option<Reclaim>,
    progress: Arc<Mutex<Option<Progress>>>,
    children: Mutex<Vec<Weak<State>>>,
}

impl Default for Budget {
    /// The default limits and no deadline.
    fn default() -> Self {
        Budget::new(Limits::default(), None)
    }
}

impl Budget {
    pub fn new(limits: Limits, reclaim: Option<Reclaim>) -> Self {
        let (stop, progress, children) = Default::default();
        Budget(Arc::new(State { stop, limits, reclaim, progress, children }))
    }

    /// A budget that stops with this one, and can also be stopped alone.
    pub fn child(&self) -> Budget {
        let mut children = self.0.children.lock().expect("no panic under this lock");
        let child = Arc::new(State {
            stop: AtomicU8::new(self.0.stop.load(Ordering::SeqCst)),
            limits: self.0.limits,
            reclaim: self.0.reclaim.clone(),
            progress: self.0.progress.clone(),
            children: Mutex::default(),
        });
        children.retain(|earlier| earlier.strong_count() > 0);
        children.push(Arc::downgrade(&child));
        Budget(child)
    }

    /// Fails once the work must stop. Costs one load, so it may stand in inner loops.
    #[inline]
    pub fn check(&self) -> Result<()> {
        match self.0.stop.load(Ordering::Relaxed) {
            0 => Ok(()),
            reason => Err(self.stopped(reason)),
        }
    }

    #[cold]
    fn stopped(&self, reason: u8) -> Error {
        match reason {
            reason if reason == Stop::Cancelled as u8 => Error::Cancelled,
            reason if reason == Stop::Timeout as u8 => Error::Timeout,
            _ => self.0.limits.refuse(Limit::MemoryBytes, "the memory in use"),
        }
    }

    pub fn stop(&self, reason: Stop) {
        let _ = self.0.stop.compare_exchange(0, reason as u8, Ordering::SeqCst, Ordering::SeqCst);
        let children = std::mem::take(&mut *self.0.children.lock().expect("no panic under this lock"));
        children.iter().filter_map(Weak::upgrade).for_each(|child| Budget(child).stop(reason));
    }

    /// Stops this budget with a timeout at `deadline`.
    pub fn stop_at(&self, deadline: Instant) {
        timer::schedule(self, deadline);
    }

    pub fn limits(&self) -> &Limits {
        &self.0.limits
    }

    /// Refuses `what` when its `amount` is above a stated limit.
    pub fn require(&self, limit: Limit, amount: u128, what: &str) -> Result<()> {
        self.0.limits.require(limit, amount, what)
    }

    /// Refuses `what` unless `bytes` more fit in the memory that all requests share.
    ///
    /// Call it before an allocation whose size comes from the input. Gradual growth needs no call:
    /// past the limit, the request that grew most is stopped through [`Budget::check`].
    pub fn afford(&self, bytes: u128, what: &str) -> Result<()> {
        let limit = u128::from(self.0.limits.get(Limit::MemoryBytes));
        let fits = || bytes.saturating_add(heap::in_use() as u128) <= limit;
        if bytes <= limit && !fits() {
            self.0.reclaim.iter().for_each(|reclaim| reclaim());
        }
        if fits() { Ok(()) } else { Err(self.0.limits.refuse(Limit::MemoryBytes, what)) }
    }

    /// [`Budget::afford`] for a table with one entry for each subset of `elements` elements.
    pub fn afford_table(&self, elements: usize, bytes_per_entry: usize) -> Result<()> {
        let bytes = (bytes_per_entry.max(1) as u128) << elements.min(64);
        self.afford(bytes, &format!("a table over the 2^{elements} subsets"))
    }

    /// Records progress. `total` is zero when unknown. Takes a lock, so keep it to outer loops.
    pub fn progress(&self, stage: &'static str, done: u64, total: u64) {
        if let Ok(mut latest) = self.0.progress.try_lock() {
            *latest = Some(Progress { stage, done, total });
        }
    }

    pub fn latest_progress(&self) -> Option<Progress> {
        *self.0.progress.lock().expect("no panic under this lock")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn a_child_stops_with_its_parent_but_not_the_reverse() {
        let parent = Budget::default();
        let (first, second) = (parent.child(), parent.child());
        first.stop(Stop::Timeout);
        assert_eq!((parent.check(), second.check()), (Ok(()), Ok(())));
        parent.stop(Stop::Cancelled);
        assert_eq!(first.check(), Err(Error::Timeout));
        assert_eq!(second.check(), Err(Error::Cancelled));
        assert_eq!(parent.child().check(), Err(Error::Cancelled));
    }

    #[test]
    fn deadlines_fire_in_order() {
        let (late, early) = (Budget::default(), Budget::default());
        late.stop_at(Instant::now() + Duration::from_secs(3600));
        early.stop_at(Instant::now() + Duration::from_millis(1));
        while early.check().is_ok() {
            std::thread::yield_now();
        }
        assert_eq!((early.check(), late.check()), (Err(Error::Timeout), Ok(())));
    }

    #[test]
    fn a_table_past_the_memory_limit_is_refused() {
        let budget = Budget::default();
        assert_eq!(budget.afford_table(10, 8), Ok(()));
        for elements in [40, 64, 1_000_000] {
            assert!(matches!(
                budget.afford_table(elements, 1),
                Err(Error::Limit { limit: Limit::MemoryBytes, .. })
            ));
        }
    }
}
