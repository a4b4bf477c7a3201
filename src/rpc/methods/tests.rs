//! What must hold for every method, driven from the table so that none is forgotten.

use std::time::{Duration, Instant};

use super::METHODS;
use crate::budget::Stop;
use crate::budget::parallel::STACK_BYTES;
use crate::limits::Limits;
use crate::rpc::table::{Method, Scheduling};
use crate::rpc::{Fault, Reply, Service};

/// These take no input, and so no time.
const CONSTANT: [&str; 3] = ["rpc.discover", "catalog/list", "test/panic"];

pub fn panicking() -> Method {
    Method::new("test/panic", "", |_, _: super::NoParams| -> Reply<bool> { panic!("on purpose") })
}

fn cancellable() -> impl Iterator<Item = &'static Method> {
    METHODS
        .iter()
        .filter(|method| method.scheduling != Scheduling::InOrder && !CONSTANT.contains(&method.name))
}

/// Cancels the method's slow request after `delay`. Gives its outcome, and how long it took to stop.
fn cancel_after(service: &Service, method: &Method, delay: Duration) -> (Reply<String>, Duration) {
    let params = method.slow.unwrap_or_else(|| panic!("{} declares no slow parameters", method.name))();
    let budget = service.budget();
    std::thread::scope(|scope| {
        let work = || service.call(method.name, &params, &budget);
        let running = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap();
        std::thread::sleep(delay);
        let cancelled = Instant::now();
        budget.stop(Stop::Cancelled);
        (running.join().unwrap(), cancelled.elapsed())
    })
}

#[test]
fn every_example_has_a_result() {
    let service = Service::new(Limits::default());
    for method in METHODS.iter().filter(|method| !["matroid/release", "test/panic"].contains(&method.name)) {
        let outcome = service.call(method.name, method.example, &service.budget());
        assert!(outcome.is_ok(), "{}: {outcome:?}", method.name);
    }
}

#[test]
fn every_method_stops_when_cancelled_and_leaves_nothing_behind() {
    let service = Service::new(Limits::default());
    for method in cancellable() {
        // On a fast or busy machine the work can be over before the first cancellation comes.
        let cancelled = [60, 15, 3].into_iter().any(|delay| {
            match cancel_after(&service, method, Duration::from_millis(delay)).0 {
                Err(fault) if fault.code() == Fault::CANCELLED => true,
                Err(fault) => panic!("{}: {fault}", method.name),
                Ok(result) => {
                    let stored: serde_json::Value = serde_json::from_str(&result).unwrap();
                    let release = serde_json::json!({ "matroid": stored["handle"] }).to_string();
                    drop(service.call("matroid/release", &release, &service.budget()));
                    false
                }
            }
        });
        assert!(cancelled, "{} did not stop", method.name);
    }
    assert!(
        service
            .call("server/info", "{}", &service.budget())
            .unwrap()
            .ends_with(r#""handles":0,"cacheBytes":0}"#)
    );
}

#[test]
fn a_panic_costs_one_request() {
    let service = Service::new(Limits::default());
    let outcome = service.call("test/panic", "{}", &service.budget());
    assert_eq!(outcome.map_err(|fault| fault.code()), Err(Fault::INTERNAL));
    assert!(service.call("server/info", "{}", &service.budget()).is_ok());
}

/// Prints, for each method, the longest time from a cancellation to the end of its work.
#[test]
#[ignore = "a benchmark"]
fn benchmark_cancellation() {
    let service = Service::new(Limits::default());
    let only = std::env::var("MATROIDD_ONLY").unwrap_or_default();
    for method in cancellable().filter(|method| method.name.contains(&only)) {
        let runs = [20, 300, 1500].map(|delay| cancel_after(&service, method, Duration::from_millis(delay)));
        let cancelled = runs
            .iter()
            .filter(|(outcome, _)| outcome.as_ref().is_err_and(|fault| fault.code() == Fault::CANCELLED));
        let longest = runs.iter().map(|(_, stopping)| *stopping).max().unwrap();
        println!(
            "{:32} {:7.1} ms  {} of 3 cancelled",
            method.name,
            longest.as_secs_f64() * 1e3,
            cancelled.count()
        );
    }
}
