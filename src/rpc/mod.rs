//! The wire types, the method table and the handle store. Knows nothing of framing or threads.

mod cache;
mod call;
pub mod definition;
mod entry;
mod fault;
mod methods;
mod openrpc;
mod parse;
mod scan;
mod service;
mod skeleton;
mod store;
mod table;
pub mod values;

pub use fault::{Fault, Reply};
pub use methods::wording;
pub use parse::parse;
pub use service::{Request, Service};
pub use skeleton::Skeleton;
pub use table::Scheduling;

/// The version of the protocol, as `server/info` states it.
pub const PROTOCOL: u32 = 1;
