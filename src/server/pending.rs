//! The table of unanswered requests, which gives each exactly one reply.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::Duration;

use super::message::id_key;
use super::output::Output;
use crate::budget::{Budget, Stop};
use crate::rpc::{Fault, Reply};

/// How a pending request is stopped.
#[derive(Clone)]
pub enum Canceller {
    Budget(Budget),
    /// An editor request, by the id under which the language server knows it.
    Editor(i64),
}

/// A request's id, and its number in order of arrival, since clients may reuse ids.
type Key = (String, u64);

#[derive(Default)]
struct Table {
    /// A request leaves before its reply is written, so a client that has the reply may use its place.
    unanswered: BTreeMap<Key, Canceller>,
    /// Counts those and the ones whose reply is being written.
    unwritten: usize,
    draining: bool,
}

#[derive(Default)]
pub struct Pending {
    table: Mutex<Table>,
    emptied: Condvar,
}

impl Pending {
    fn table(&self) -> MutexGuard<'_, Table> {
        self.table.lock().expect("no panic under this lock")
    }

    pub fn count(&self) -> usize {
        self.table().unanswered.len()
    }

    /// Cancels the requests with this id, or all of them. Returns those that the editor must cancel.
    pub fn cancel(&self, id: Option<&str>) -> Vec<i64> {
        let cancellers: Vec<Canceller> = match id.map(id_key) {
            Some(key) => self
                .table()
                .unanswered
                .range((key.clone(), 0)..=(key, u64::MAX))
                .map(|(_, c)| c.clone())
                .collect(),
            None => self.table().unanswered.values().cloned().collect(),
        };
        let cancel = |canceller| match canceller {
            Canceller::Budget(budget) => {
                budget.stop(Stop::Cancelled);
                None
            }
            Canceller::Editor(id) => Some(id),
        };
        cancellers.into_iter().filter_map(cancel).collect()
    }

    /// Waits until every reply is written, but no longer than `patience`.
    pub fn drain(&self, patience: Duration) {
        let mut table = self.table();
        table.draining = true;
        drop(self.emptied.wait_timeout_while(table, patience, |table| table.unwritten > 0));
    }
}

/// Collects the replies of a batch, and sends them when its last member is done.
pub struct Batch {
    replies: Mutex<Vec<(u64, String)>>,
    output: Arc<Output>,
}

impl Batch {
    pub fn new(output: Arc<Output>) -> Arc<Batch> {
        Arc::new(Batch { replies: Mutex::default(), output })
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        let replies = self.replies.get_mut().expect("no panic under this lock");
        if !replies.is_empty() {
            replies.sort_unstable_by_key(|(number, _)| *number);
            let mut parts: Vec<&str> =
                replies.iter().flat_map(|(_, reply)| [",", reply]).chain(["]"]).collect();
            parts[0] = "[";
            self.output.send(&parts);
        }
    }
}

/// The right and the duty to answer one request. Dropped unused, it answers with an internal error.
pub struct Responder {
    id: String,
    number: u64,
    output: Arc<Output>,
    batch: Option<Arc<Batch>>,
    listed: Option<(Arc<Pending>, Key)>,
    answered: bool,
}

impl Responder {
    pub fn new(id: &str, number: u64, output: Arc<Output>, batch: Option<Arc<Batch>>) -> Responder {
        Responder { id: id.to_owned(), number, output, batch, listed: None, answered: false }
    }

    /// Lists the request as pending until it is answered.
    pub fn listed(mut self, pending: &Arc<Pending>, canceller: Canceller) -> Responder {
        let key = (id_key(&self.id), self.number);
        let mut table = pending.table();
        table.unanswered.insert(key.clone(), canceller);
        table.unwritten += 1;
        self.listed = Some((pending.clone(), key));
        self
    }

    /// Answers with a result, as JSON text, or an error.
    pub fn reply(mut self, outcome: Reply<String>) {
        self.send(outcome);
    }

    fn send(&mut self, outcome: Reply<String>) {
        self.answered = true;
        if let Some((pending, key)) = &self.listed {
            pending.table().unanswered.remove(key);
        }
        let (field, json) = match outcome {
            Ok(result) => (r#","result":"#, result),
            Err(fault) => (r#","error":"#, serde_json::to_string(&fault).expect("errors are plain data")),
        };
        let parts = [r#"{"jsonrpc":"2.0","id":"#, &self.id, field, &json, "}"];
        match self.batch.take() {
            Some(batch) => {
                batch.replies.lock().expect("no panic under this lock").push((self.number, parts.concat()))
            }
            None => self.output.send(&parts),
        }
    }
}

impl Drop for Responder {
    fn drop(&mut self) {
        if !self.answered {
            self.send(Err(Fault::new(Fault::INTERNAL, "internal error: the request was lost")));
        }
        if let Some((pending, _)) = self.listed.take() {
            let mut table = pending.table();
            table.unwritten -= 1;
            if table.unwritten == 0 && table.draining {
                pending.emptied.notify_all();
            }
        }
    }
}
