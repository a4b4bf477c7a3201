//! Answers for a stopped request whose work is slow to notice.
//!
//! Work polls its budget, but at a million elements one copy of the input, or freeing it, can outlast the time in
//! which a reply is promised. The work then ends at its next poll, and its outcome is dropped.

use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::Duration;

use super::pending::Responder;
use super::progress::Reporting;
use crate::budget::Budget;
use crate::error::Error;
use crate::rpc::Reply;

const ROUND: Duration = Duration::from_millis(20);

/// Stopped work has so many rounds to answer for itself.
const ROUNDS_OF_GRACE: u32 = 5;

/// What is owed to the client of a running request.
pub struct Owed {
    pub progress: Option<Reporting>,
    pub responder: Responder,
}

impl Owed {
    /// Progress ends before the reply.
    pub fn settle(self, outcome: Reply<String>) {
        drop(self.progress);
        self.responder.reply(outcome);
    }
}

struct Watched {
    ticket: u64,
    budget: Budget,
    rounds_stopped: u32,
    owed: Owed,
}

#[derive(Default)]
struct State {
    running: Vec<Watched>,
    tickets: u64,
    is_asleep: bool,
}

#[derive(Default)]
pub struct Watchdog {
    state: Mutex<State>,
    activity: Condvar,
}

impl Watchdog {
    pub fn start() -> Arc<Watchdog> {
        let watchdog = Arc::new(Watchdog::default());
        let own = watchdog.clone();
        // Without the thread, a reply only waits for the next poll.
        let _ = std::thread::Builder::new().spawn(move || own.patrol());
        watchdog
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("no panic under this lock")
    }

    /// Keeps `owed` while `work` runs, and gives it back unless it had to be settled meanwhile.
    pub fn watch<T>(&self, budget: &Budget, owed: Owed, work: impl FnOnce() -> T) -> (T, Option<Owed>) {
        let mut state = self.state();
        state.tickets += 1;
        let ticket = state.tickets;
        state.running.push(Watched { ticket, budget: budget.clone(), rounds_stopped: 0, owed });
        if std::mem::take(&mut state.is_asleep) {
            self.activity.notify_one();
        }
        drop(state);
        let outcome = work();
        let own = self.state().running.extract_if(.., |watched| watched.ticket == ticket).next();
        (outcome, own.map(|watched| watched.owed))
    }

    fn patrol(&self) {
        loop {
            std::thread::sleep(ROUND);
            let mut state = self.state();
            state.is_asleep = state.running.is_empty();
            state =
                self.activity.wait_while(state, |state| state.is_asleep).expect("no panic under this lock");
            // A request that ran out of memory must give it back before its client tries again.
            let is_overdue = |watched: &mut Watched| {
                let is_stopped = matches!(watched.budget.check(), Err(Error::Cancelled | Error::Timeout));
                watched.rounds_stopped += u32::from(is_stopped);
                watched.rounds_stopped > ROUNDS_OF_GRACE
            };
            let overdue = Vec::from_iter(state.running.extract_if(.., is_overdue));
            drop(state);
            for Watched { budget, owed, .. } in overdue {
                owed.settle(Err(budget.check().expect_err("a stop is final").into()));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{Sender, channel};

    use super::*;
    use crate::budget::Stop;
    use crate::server::output::Output;

    struct Lines(Sender<String>);

    impl std::io::Write for Lines {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.send(String::from_utf8_lossy(bytes).into()).unwrap();
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn stopped_work_that_does_not_poll_is_answered_once() {
        let (watchdog, (sender, lines)) = (Watchdog::start(), channel());
        let output = Arc::new(Output::new(Box::new(Lines(sender))));
        let owed = || Owed { progress: None, responder: Responder::new("7", 0, output.clone(), None) };
        for (reason, code) in [(Stop::Timeout, "1005"), (Stop::Cancelled, "-32800")] {
            let budget = Budget::default();
            let (reply, left) = watchdog.watch(&budget, owed(), || {
                budget.stop(reason);
                lines.recv().unwrap()
            });
            assert!(reply.contains(r#""id":7"#) && reply.contains(code) && left.is_none(), "{reply}");
        }
        let ((), left) = watchdog.watch(&Budget::default(), owed(), || std::thread::sleep(8 * ROUND));
        assert!(lines.try_recv().is_err());
        left.unwrap().settle(Ok("1".into()));
        assert!(lines.recv().unwrap().contains(r#""result":1"#));
    }
}
