//! Decides which thread reads and which run.
//!
//! The thread that reads a request also runs it, so a cheap call crosses no thread. Before it starts,
//! it puts the [`Intake`] down. If it is not back within a tick, another thread picks that up and
//! reads on. No method needs to be classed as cheap or long.

use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::backlog::{Backlog, Waiting};
use super::intake::{Intake, Job};
use super::output::Output;
use super::progress::Reporter;
use super::watchdog::{Owed, Watchdog};
use crate::budget::parallel;
use crate::rpc::{Fault, Scheduling, Service};

const TICK: Duration = Duration::from_millis(1);
/// The monitor sleeps after this many ticks with nothing to do.
const QUIET_TICKS: u32 = 200;
/// The backlog is searched for cancelled jobs once in this many ticks.
const SWEEP_TICKS: u64 = 16;
const IDLE_THREAD_LIFE: Duration = Duration::from_secs(10);
/// Parameters that wait for a slow reader may add up to this before reading pauses.
const BACKLOG_BYTES: usize = 32 << 20;

#[derive(Default)]
struct State {
    /// Present while no thread reads.
    intake: Option<Intake>,
    /// Counts the times that the intake was put down.
    turns: u64,
    backlog: Backlog,
    running: usize,
    /// Whether one more thread is giving a waiting job a trial.
    trying: bool,
    idle: usize,
    /// Threads that were started and have not yet looked for work.
    starting: usize,
    monitor_asleep: bool,
}

struct Scheduler {
    state: Mutex<State>,
    work: Condvar,
    activity: Condvar,
    service: Service,
    output: Arc<Output>,
    reporter: Reporter,
    watchdog: Arc<Watchdog>,
    most_running: usize,
}

/// Serves until the intake ends the process. The calling thread becomes the monitor.
pub fn run(intake: Intake, service: Service, output: Arc<Output>) -> ! {
    let scheduler = Arc::new(Scheduler {
        state: Mutex::new(State { intake: Some(intake), ..State::default() }),
        work: Condvar::new(),
        activity: Condvar::new(),
        service,
        reporter: Reporter::new(output.clone()),
        watchdog: Watchdog::start(),
        output,
        most_running: (24 + 4 * parallel::threads()).min(120),
    });
    scheduler.summon(&mut scheduler.state());
    scheduler.monitor()
}

impl Scheduler {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(|_| super::lifeline::fail("the scheduler panicked"))
    }

    /// Wakes or starts one thread. If the system refuses one, the next tick tries again.
    fn summon(self: &Arc<Self>, state: &mut State) {
        if state.idle > 0 {
            self.work.notify_one();
        } else if state.starting == 0 {
            let scheduler = self.clone();
            let thread = std::thread::Builder::new().stack_size(parallel::STACK_BYTES).spawn(move || {
                if std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| scheduler.work())).is_err() {
                    super::lifeline::fail("the transport panicked");
                }
            });
            state.starting += usize::from(thread.is_ok());
        }
    }

    fn wake_monitor(&self, state: &mut State) {
        if std::mem::take(&mut state.monitor_asleep) {
            self.activity.notify_one();
        }
    }

    /// Nothing starts while a reply waits to be read. A stopped job only needs its error sent.
    fn may_start(&self, state: &State, job: &Job) -> bool {
        !self.output.is_busy() && (state.running < self.most_running || job.request.budget.check().is_err())
    }

    fn backlog_may_start(&self, state: &State) -> bool {
        state.backlog.front().is_some_and(|job| self.may_start(state, job))
    }

    fn trial_may_start(&self, state: &State) -> bool {
        !state.trying
            && state.backlog.has_trial()
            && state.running >= self.most_running
            && !self.output.is_busy()
    }

    fn work(self: &Arc<Self>) {
        let mut state = self.state();
        state.starting -= 1;
        loop {
            let job = if let Some(intake) = state.intake.take() {
                drop(state);
                self.read(intake)
            } else if self.backlog_may_start(&state) {
                let job = state.backlog.pop().expect("the backlog has a front");
                state.running += 1;
                drop(state);
                job
            } else if self.trial_may_start(&state) {
                let (waiting, length) = state.backlog.pop_trial().expect("the backlog has a trial");
                state.trying = true;
                drop(state);
                let unfinished = self.try_briefly(waiting, length);
                state = self.state();
                state.trying = false;
                unfinished.into_iter().for_each(|waiting| state.backlog.put_back(waiting));
                self.wake_monitor(&mut state);
                continue;
            } else {
                state.idle += 1;
                let wait;
                (state, wait) =
                    self.work.wait_timeout(state, IDLE_THREAD_LIFE).expect("no panic under this lock");
                state.idle -= 1;
                if wait.timed_out() && state.intake.is_none() {
                    return;
                }
                continue;
            };
            self.execute(job);
            state = self.state();
            state.running -= 1;
        }
    }

    /// Reads until a job may start on this thread, and puts the intake down.
    fn read(self: &Arc<Self>, mut intake: Intake) -> Job {
        loop {
            let job = intake.next_job();
            let mut state = self.state();
            if self.may_start(&state, &job) {
                state.running += 1;
                let core_is_free = state.running < parallel::threads();
                if core_is_free
                    && intake.has_waiting_input()
                    && job.request.scheduling() == Scheduling::Concurrent
                {
                    self.summon(&mut state);
                }
                (state.intake, state.turns) = (Some(intake), state.turns + 1);
                self.wake_monitor(&mut state);
                return job;
            }
            drop(state);
            self.defer(job);
        }
    }

    /// Runs the job for a moment, and gives it back if that was not enough. Methods have no effects
    /// unless they succeed, so it can simply run again.
    fn try_briefly(&self, waiting: Waiting, length: Duration) -> Option<Waiting> {
        let trial = waiting.job.request.budget.child();
        trial.stop_at(Instant::now() + length);
        match self.service.run(&waiting.job.request, &trial) {
            Err(fault) if fault.code() == Fault::TIMEOUT => return Some(waiting),
            outcome => waiting.job.finish(outcome),
        }
        None
    }

    fn defer(&self, job: Job) {
        let mut state = self.state();
        state.backlog.push(job);
        self.wake_monitor(&mut state);
        while state.backlog.bytes() > BACKLOG_BYTES && self.output.is_busy() {
            drop(state);
            std::thread::sleep(TICK);
            state = self.state();
        }
    }

    fn execute(&self, Job { request, responder }: Job) {
        let (owed, started) = (Owed { progress: self.reporter.begin(&request), responder }, Instant::now());
        let (outcome, owed) =
            self.watchdog.watch(&request.budget, owed, || self.service.run(&request, &request.budget));
        match &outcome {
            Err(fault) if fault.code() == Fault::INTERNAL => tracing::error!("{}: {fault}", request.name()),
            _ => tracing::debug!("{} took {:?}", request.name(), started.elapsed()),
        }
        // As in `Job::finish`, the request lets go of its matroids first.
        drop(request);
        if let Some(owed) = owed {
            owed.settle(outcome);
        }
    }

    fn monitor(self: &Arc<Self>) -> ! {
        let (mut last_turn, mut quiet) = (0, 0);
        for tick in 0_u64.. {
            std::thread::sleep(TICK);
            let mut state = self.state();
            if tick % SWEEP_TICKS == 0 {
                state.backlog.sort();
            }
            let nobody_reads = state.intake.is_some() && state.turns == last_turn;
            if nobody_reads || self.backlog_may_start(&state) || self.trial_may_start(&state) {
                self.summon(&mut state);
            }
            let at_rest = state.intake.is_none() && state.turns == last_turn && state.backlog.is_empty();
            (quiet, last_turn) = (if at_rest { quiet + 1 } else { 0 }, state.turns);
            if quiet > QUIET_TICKS {
                state.monitor_asleep = true;
                drop(self.activity.wait_while(state, |state| state.monitor_asleep));
            }
        }
        unreachable!("the ticks outlast the process")
    }
}
