//! The one way into the methods, for the daemon, the command line and the editor alike.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, Instant};

use futures::FutureExt;
use jsonrpc_core::{Id, MetaIoHandler, MethodCall, Output, Params, Value};
use serde_json::value::RawValue;

use super::call::{Call, Pinned};
use super::definition::looks_like_handle;
use super::fault::{Fault, Reply, abridged, suggestion};
use super::methods::{self, METHODS};
use super::scan;
use super::skeleton::Skeleton;
use super::store::Store;
use super::table::{Method, Scheduling};
use crate::budget::{Budget, MemoryGuard, Reclaim};
use crate::error::Error;
use crate::limits::Limits;

/// The handle store with the limits in force. Clones share the store.
#[derive(Clone)]
pub struct Service {
    limits: Limits,
    store: Arc<Store>,
    reclaim: Reclaim,
}

/// A request that has arrived: its handles are looked up, and its timeout runs.
pub struct Request {
    method: &'static Method,
    /// Without the parameters that every method takes.
    params: Arc<str>,
    pinned: Pinned,
    pub budget: Budget,
    /// The `workDoneToken`, as JSON.
    pub progress_token: Option<String>,
}

impl Request {
    pub fn name(&self) -> &'static str {
        self.method.name
    }

    pub fn scheduling(&self) -> Scheduling {
        self.method.scheduling
    }

    pub fn bytes(&self) -> usize {
        self.params.len()
    }

    /// Takes `timeout` and `workDoneToken` out of the parameters.
    fn take_common_params(&mut self, params: &str, received: Instant) -> Reply<String> {
        let skeleton = Skeleton::of(params);
        let mut fields: BTreeMap<String, &RawValue> =
            serde_json::from_str(skeleton.text()).map_err(|error| Fault::invalid("", error.to_string()))?;
        let mut take = |name: &str| {
            fields.remove(name).map(|json| skeleton.original(json.get())).filter(|json| *json != "null")
        };
        if let Some(json) = take("timeout") {
            let seconds = json.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
            let seconds =
                seconds.ok_or_else(|| Fault::invalid("/timeout", "give a number of seconds, at least 0"))?;
            if let Some(deadline) =
                Duration::try_from_secs_f64(seconds).ok().and_then(|t| received.checked_add(t))
            {
                self.budget.stop_at(deadline);
            }
        }
        if let Some(json) = take("workDoneToken") {
            if !json.starts_with('"') && json.parse::<i64>().is_err() {
                return Err(Fault::invalid("/workDoneToken", "give an integer or a string"));
            }
            self.progress_token = Some(json.to_owned());
        }
        let mut rest = String::from("{");
        for (name, json) in fields {
            let comma = if rest.len() > 1 { "," } else { "" };
            rest.extend([comma, &Value::from(name).to_string(), ":", skeleton.original(json.get())]);
        }
        Ok(rest + "}")
    }
}

impl Service {
    pub fn new(limits: Limits) -> Service {
        let store = Arc::new(Store::default());
        let caches = store.clone();
        Service { limits, store, reclaim: Arc::new(move || caches.shrink_caches(0)) }
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// A fresh budget under this service's limits.
    pub fn budget(&self) -> Budget {
        Budget::new(self.limits, Some(self.reclaim.clone()))
    }

    /// Takes in a request. `params` is JSON text. Call this in order of arrival.
    pub fn admit(&self, name: &str, params: &str, budget: Budget, received: Instant) -> Reply<Request> {
        let method = methods::find(name).ok_or_else(|| {
            let advice = suggestion(name, METHODS.iter().map(|method| method.name));
            Fault::new(Fault::UNKNOWN_METHOD, format!("unknown method `{}`{advice}", abridged(name)))
        })?;
        let params = match params.trim_ascii() {
            object if object.starts_with('{') => object,
            empty
                if empty == "null"
                    || empty.strip_prefix('[').is_some_and(|rest| rest.trim_ascii() == "]") =>
            {
                "{}"
            }
            _ => return Err(Fault::invalid("", "give the parameters by name, as an object")),
        };
        let (mut pinned, mut has_common_params) = (Pinned::default(), false);
        for text in scan::short_strings(params) {
            has_common_params |= text == "timeout" || text == "workDoneToken";
            if looks_like_handle(&text) {
                pinned.extend(self.store.get(&text).map(|entry| (text.into_owned(), entry)));
            }
        }
        let mut request = Request { method, params: Arc::default(), pinned, budget, progress_token: None };
        request.params = match has_common_params {
            true => request.take_common_params(params, received)?.into(),
            false => params.into(),
        };
        Ok(request)
    }

    /// Runs a request under `budget`, its own or a child of it. A panic costs only this request.
    pub fn run(&self, request: &Request, budget: &Budget) -> Reply<String> {
        let _guard = MemoryGuard::new(budget);
        let call = Call {
            budget: budget.clone(),
            method: request.method.name,
            store: self.store.clone(),
            pinned: request.pinned.clone(),
            summarised: Mutex::default(),
        };
        let exchange = Arc::new(Exchange { call, params: request.params.clone(), result: Mutex::default() });
        catch_unwind(AssertUnwindSafe(|| dispatch(&exchange))).unwrap_or_else(|panic| {
            let cause =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(Error::Internal(cause.unwrap_or("a panic").to_owned()).into())
        })?;
        let summarised =
            std::mem::take(&mut *exchange.call.summarised.lock().expect("no panic under this lock"));
        if !summarised.is_empty() {
            // The client may have been told already that a stopped request failed.
            budget.check()?;
        }
        summarised.into_iter().for_each(|entry| self.store.retain(entry));
        Ok(std::mem::take(&mut *exchange.result.lock().expect("no panic under this lock")))
    }

    /// Runs one method now, under a child of `budget`. Parameters and result are JSON text.
    pub fn call(&self, method: &str, params: &str, budget: &Budget) -> Reply<String> {
        let request = self.admit(method, params, budget.child(), Instant::now())?;
        self.run(&request, &request.budget)
    }
}

/// Carries parameters and result past jsonrpc-core as text. As a `Value` they would lose long
/// integers, and a large table would cost many times its size.
struct Exchange {
    call: Call,
    params: Arc<str>,
    result: Mutex<String>,
}

static DISPATCH: LazyLock<MetaIoHandler<Arc<Exchange>>> = LazyLock::new(|| {
    let mut table = MetaIoHandler::default();
    for method in METHODS.iter() {
        table.add_method_with_meta(method.name, move |_, exchange: Arc<Exchange>| {
            let outcome = (method.handler)(&exchange.call, &exchange.params).map(|json| {
                *exchange.result.lock().expect("no panic under this lock") = json;
                Value::Null
            });
            std::future::ready(outcome.map_err(jsonrpc_core::Error::from))
        });
    }
    table
});

fn dispatch(exchange: &Arc<Exchange>) -> Reply<()> {
    exchange.call.budget.check()?;
    let call = MethodCall {
        jsonrpc: Some(jsonrpc_core::Version::V2),
        method: exchange.call.method.into(),
        params: Params::None,
        id: Id::Null,
    };
    match DISPATCH.handle_call(call.into(), exchange.clone()).now_or_never().flatten() {
        Some(Output::Success(_)) => Ok(()),
        Some(Output::Failure(failure)) => Err(failure.error.into()),
        None => Err(Error::Internal("a method gave no answer".into()).into()),
    }
}
