//! Enforces the shared memory limit on work that grows gradually.

use std::sync::{Condvar, Mutex, Once};
use std::time::Duration;

use super::heap::{self, Account, Meter};
use super::{Budget, Stop};
use crate::limits::Limit;

const TICK: Duration = Duration::from_millis(10);
/// The thread keeps ticking this long after the last request, so that a stream of short ones never wakes it.
const LINGER_TICKS: u64 = 100;

struct Watched {
    running: Vec<(u64, Budget, Meter)>,
    started: u64,
    asleep: bool,
}

static WATCHED: Mutex<Watched> = Mutex::new(Watched { running: Vec::new(), started: 0, asleep: false });
static WORK_STARTED: Condvar = Condvar::new();

/// While it lives, the current thread's allocations count against a budget. When the process passes
/// the memory limit, caches are dropped first, and then the guarded budget that grew most is stopped.
pub struct MemoryGuard {
    number: u64,
    _account: Account,
}

impl MemoryGuard {
    pub fn new(budget: &Budget) -> MemoryGuard {
        static START: Once = Once::new();
        START.call_once(|| drop(std::thread::spawn(watch)));
        let account = Account::open();
        let mut watched = WATCHED.lock().expect("no panic under this lock");
        watched.started += 1;
        let number = watched.started;
        watched.running.push((number, budget.clone(), Meter::start()));
        if std::mem::take(&mut watched.asleep) {
            WORK_STARTED.notify_one();
        }
        MemoryGuard { number, _account: account }
    }
}

impl Drop for MemoryGuard {
    fn drop(&mut self) {
        WATCHED
            .lock()
            .expect("no panic under this lock")
            .running
            .retain(|(number, ..)| *number != self.number);
    }
}

fn watch() {
    let (mut quiet_ticks, mut last_started) = (0, 0);
    loop {
        std::thread::sleep(TICK);
        let mut watched = WATCHED.lock().expect("no panic under this lock");
        let quiet = watched.running.is_empty() && watched.started == last_started;
        (quiet_ticks, last_started) = (if quiet { quiet_ticks + 1 } else { 0 }, watched.started);
        if quiet_ticks == LINGER_TICKS {
            drop(watched);
            heap::return_free_pages();
            continue;
        } else if quiet_ticks > LINGER_TICKS {
            watched.asleep = true;
            drop(WORK_STARTED.wait_while(watched, |watched| watched.asleep));
            continue;
        }
        let largest = watched.running.iter().max_by_key(|(.., meter)| meter.growth());
        let Some(budget) = largest.map(|(_, budget, _)| budget.clone()) else { continue };
        drop(watched);
        let over_limit = heap::in_use() as u64 > budget.limits().get(Limit::MemoryBytes);
        if over_limit && budget.afford(0, "").is_err() {
            budget.stop(Stop::OutOfMemory);
        }
    }
}
