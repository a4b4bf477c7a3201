//! One thread that turns deadlines into stops, so that polling a budget never reads the clock.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, Once, Weak};
use std::time::{Duration, Instant};

use super::{Budget, State, Stop};

struct Deadlines {
    /// The counter in the key keeps equal instants apart.
    due: BTreeMap<(Instant, u64), Weak<State>>,
    scheduled: u64,
    /// The size at which the deadlines of finished work are next dropped.
    sweep_at: usize,
}

static DEADLINES: Mutex<Deadlines> =
    Mutex::new(Deadlines { due: BTreeMap::new(), scheduled: 0, sweep_at: 64 });
static EARLIER_DEADLINE: Condvar = Condvar::new();

pub fn schedule(budget: &Budget, deadline: Instant) {
    static START: Once = Once::new();
    if deadline <= Instant::now() {
        return budget.stop(Stop::Timeout);
    }
    START.call_once(|| drop(std::thread::spawn(run)));
    let mut deadlines = DEADLINES.lock().expect("no panic under this lock");
    if deadlines.due.len() >= deadlines.sweep_at {
        deadlines.due.retain(|_, state| state.strong_count() > 0);
        deadlines.sweep_at = 2 * deadlines.due.len() + 64;
    }
    deadlines.scheduled += 1;
    let key = (deadline, deadlines.scheduled);
    deadlines.due.insert(key, Arc::downgrade(&budget.0));
    if deadlines.due.keys().next() == Some(&key) {
        EARLIER_DEADLINE.notify_one();
    }
}

fn run() {
    let mut deadlines = DEADLINES.lock().expect("no panic under this lock");
    loop {
        let now = Instant::now();
        let wait = match deadlines.due.first_entry() {
            Some(first) if first.key().0 <= now => {
                first.remove().upgrade().into_iter().for_each(|state| Budget(state).stop(Stop::Timeout));
                continue;
            }
            Some(first) => first.key().0 - now,
            None => Duration::from_secs(3600),
        };
        deadlines = EARLIER_DEADLINE.wait_timeout(deadlines, wait).expect("no panic under this lock").0;
    }
}
