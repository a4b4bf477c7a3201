//! Jobs that wait for a thread, or for a slow reader of the replies.

use std::collections::VecDeque;
use std::time::Duration;

use super::intake::Job;

/// With every thread taken, a job gets these chances to prove that it is cheap. There are several
/// because on a crowded machine one may pass before the system runs the job at all.
const TRIALS: [Duration; 3] =
    [Duration::from_millis(20), Duration::from_millis(80), Duration::from_millis(320)];

pub struct Waiting {
    pub job: Job,
    arrival: u64,
    trials: usize,
}

#[derive(Default)]
pub struct Backlog {
    queue: VecDeque<Waiting>,
    arrivals: u64,
    bytes: usize,
    /// The number of jobs that have a trial left.
    hopeful: usize,
}

impl Backlog {
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    /// The size of the waiting parameters.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn push(&mut self, job: Job) {
        self.arrivals += 1;
        self.put_back(Waiting { job, arrival: self.arrivals, trials: 0 });
    }

    /// Takes a job back after its trial. The next [`Backlog::sort`] restores its place.
    pub fn put_back(&mut self, waiting: Waiting) {
        self.bytes += waiting.job.request.bytes();
        self.hopeful += usize::from(waiting.trials < TRIALS.len());
        self.queue.push_back(waiting);
    }

    fn remove(&mut self, index: usize) -> Option<Waiting> {
        let waiting = self.queue.remove(index)?;
        self.bytes -= waiting.job.request.bytes();
        self.hopeful -= usize::from(waiting.trials < TRIALS.len());
        Some(waiting)
    }

    pub fn front(&self) -> Option<&Job> {
        self.queue.front().map(|waiting| &waiting.job)
    }

    pub fn pop(&mut self) -> Option<Job> {
        self.remove(0).map(|waiting| waiting.job)
    }

    pub fn has_trial(&self) -> bool {
        self.hopeful > 0
    }

    /// The newest of the jobs that were tried least, and the length of its trial.
    pub fn pop_trial(&mut self) -> Option<(Waiting, Duration)> {
        let turn = |(_, waiting): &(usize, &Waiting)| (waiting.trials, u64::MAX - waiting.arrival);
        let (index, next) = self.queue.iter().enumerate().min_by_key(turn)?;
        let length = *TRIALS.get(next.trials)?;
        let waiting = self.remove(index)?;
        Some((Waiting { trials: waiting.trials + 1, ..waiting }, length))
    }

    /// Puts stopped jobs first, and the others in order of arrival.
    pub fn sort(&mut self) {
        let place = |waiting: &Waiting| (waiting.job.request.budget.check().is_ok(), waiting.arrival);
        self.queue.make_contiguous().sort_by_cached_key(place);
    }
}
