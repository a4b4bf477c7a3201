//! The daemon: framing, scheduling and cancellation. Knows nothing of the mathematics.

mod backlog;
mod framing;
mod intake;
mod lifeline;
mod lsp;
pub mod message;
mod output;
mod pending;
mod progress;
mod scheduler;
mod streams;
mod watchdog;

use std::io::BufReader;
use std::sync::Arc;

#[cfg(any(test, fuzzing))]
pub use framing::Frame;
pub use framing::FrameReader;

use crate::limits::Limit;
use crate::rpc::Service;

/// Serves standard input and output, and ends the process when they end.
pub fn serve(service: Service) -> ! {
    let (input, output) = streams::take();
    lifeline::watch();
    let output = Arc::new(output::Output::new(output));
    let reader =
        FrameReader::new(BufReader::with_capacity(1 << 16, input), service.limits().get(Limit::MessageBytes));
    scheduler::run(intake::Intake::new(reader, service.clone(), output.clone()), service, output)
}
