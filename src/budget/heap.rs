//! Counts heap memory, in total and by request, so that one limit covers every algorithm.
//!
//! Each thread charges one account. A running request holds an account of its own, which its helper
//! threads share. Memory may be freed under another account, so only the sum over all accounts, and
//! the change of one account, have a meaning.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

const ACCOUNTS: usize = 128;
/// Threads of one account write to different counters, which keeps their cache lines apart.
const LANES: usize = 4;

#[repr(align(64))]
struct Counter(AtomicIsize);

static COUNTERS: [Counter; ACCOUNTS * LANES] = [const { Counter(AtomicIsize::new(0)) }; ACCOUNTS * LANES];
/// Accounts below this number have been opened. Account 0 is for threads outside a request.
static OPENED: AtomicUsize = AtomicUsize::new(1);
static CLOSED: Mutex<Vec<usize>> = Mutex::new(Vec::new());

thread_local! {
    static COUNTER: Cell<usize> = const { Cell::new(0) };
}

/// The system allocator, counted.
pub struct CountingAllocator;

#[inline]
fn charge(bytes: isize) {
    COUNTERS[COUNTER.get() % COUNTERS.len()].0.fetch_add(bytes, Relaxed);
}

// SAFETY: every call goes to `System` unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        charge(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        charge(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        charge(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        charge(new_size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, new_size) }
    }
}

fn sum(counters: &[Counter]) -> isize {
    counters.iter().fold(0, |sum, counter| sum.wrapping_add(counter.0.load(Relaxed)))
}

/// Heap bytes in use by the whole process.
pub fn in_use() -> usize {
    sum(&COUNTERS[..OPENED.load(Relaxed) * LANES]).max(0) as usize
}

/// Gives freed memory back to the system. Left alone, glibc keeps much of what a large request used.
pub fn return_free_pages() {
    // SAFETY: `malloc_trim` may be called at any time, from any thread.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::malloc_trim(0)
    };
}

/// Measures the growth of the account that the current thread charges.
#[derive(Clone, Copy)]
pub struct Meter {
    account: usize,
    start: isize,
}

impl Meter {
    pub fn start() -> Meter {
        let unstarted = Meter { account: COUNTER.get() / LANES, start: 0 };
        Meter { start: unstarted.balance(), ..unstarted }
    }

    fn balance(&self) -> isize {
        sum(&COUNTERS[self.account * LANES..][..LANES])
    }

    /// Bytes allocated and not freed since the start.
    pub fn growth(&self) -> usize {
        self.balance().wrapping_sub(self.start).max(0) as usize
    }

    /// Makes the current thread, helper number `helper` of a request, charge the same account.
    pub fn join(&self, helper: usize) {
        COUNTER.set(self.account * LANES + helper % LANES);
    }
}

/// An account that the current thread charges until it is dropped.
pub struct Account {
    number: usize,
    previous: usize,
}

impl Account {
    /// Opens an account, or shares account 0 when all are taken.
    pub fn open() -> Account {
        let reused = CLOSED.lock().expect("no panic under this lock").pop();
        let fresh =
            || OPENED.fetch_update(Relaxed, Relaxed, |n| (n < ACCOUNTS).then_some(n + 1)).unwrap_or(0);
        let number = reused.unwrap_or_else(fresh);
        Account { number, previous: COUNTER.replace(number * LANES) }
    }
}

impl Drop for Account {
    fn drop(&mut self) {
        COUNTER.set(self.previous);
        if self.number != 0 {
            CLOSED.lock().expect("no panic under this lock").push(self.number);
        }
    }
}
