//! `$/progress` notifications in LSP's work-done form: one `begin`, any `report`s, one `end`.

use std::sync::{Arc, Condvar, Mutex, Once};
use std::time::Duration;

use serde_json::{Value, json};

use super::output::Output;
use crate::budget::{Budget, Progress};
use crate::rpc::Request;

const INTERVAL: Duration = Duration::from_millis(100);

struct Watched {
    token: Arc<str>,
    budget: Budget,
    last: Option<Progress>,
    /// LSP wants a percentage that never falls, although a new stage starts from zero.
    percentage: u64,
}

struct Shared {
    watched: Mutex<Vec<Watched>>,
    begun: Condvar,
    output: Arc<Output>,
}

pub struct Reporter {
    shared: Arc<Shared>,
    thread: Once,
}

/// Sends `end` when dropped.
pub struct Reporting {
    shared: Arc<Shared>,
    token: Arc<str>,
}

impl Reporter {
    pub fn new(output: Arc<Output>) -> Reporter {
        let shared = Arc::new(Shared { watched: Mutex::default(), begun: Condvar::new(), output });
        Reporter { shared, thread: Once::new() }
    }

    /// Starts reporting, if the request has a token.
    pub fn begin(&self, request: &Request) -> Option<Reporting> {
        let token: Arc<str> = request.progress_token.as_deref()?.into();
        self.thread.call_once(|| {
            let shared = self.shared.clone();
            std::thread::spawn(move || shared.report_forever());
        });
        let begin =
            json!({ "kind": "begin", "title": request.name(), "cancellable": false, "percentage": 0 });
        self.shared.notify(&token, &begin);
        let watched =
            Watched { token: token.clone(), budget: request.budget.clone(), last: None, percentage: 0 };
        self.shared.watched.lock().expect("no panic under this lock").push(watched);
        self.shared.begun.notify_one();
        Some(Reporting { shared: self.shared.clone(), token })
    }
}

impl Drop for Reporting {
    fn drop(&mut self) {
        let mut watched = self.shared.watched.lock().expect("no panic under this lock");
        watched.retain(|other| !Arc::ptr_eq(&other.token, &self.token));
        drop(watched);
        self.shared.notify(&self.token, &json!({ "kind": "end" }));
    }
}

impl Shared {
    fn notify(&self, token: &str, value: &Value) {
        let start = r#"{"jsonrpc":"2.0","method":"$/progress","params":{"token":"#;
        self.output.send(&[start, token, r#","value":"#, &value.to_string(), "}}"]);
    }

    /// Reports are sent under the lock, so none follows its `end`.
    fn report_forever(&self) {
        loop {
            std::thread::sleep(INTERVAL);
            let mut all = self.watched.lock().expect("no panic under this lock");
            if all.is_empty() {
                drop(self.begun.wait(all));
                continue;
            }
            for watched in all.iter_mut() {
                if let Some(progress) =
                    watched.budget.latest_progress().filter(|now| Some(*now) != watched.last)
                {
                    let share =
                        (100 * u128::from(progress.done)).checked_div(progress.total.into()).unwrap_or(0);
                    watched.percentage = watched.percentage.max(share.min(100) as u64);
                    watched.last = Some(progress);
                    let (message, percentage) = (progress.to_string(), watched.percentage);
                    self.notify(
                        &watched.token,
                        &json!({ "kind": "report", "message": message, "percentage": percentage }),
                    );
                }
            }
        }
    }
}
