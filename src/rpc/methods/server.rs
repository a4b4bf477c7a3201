//! Methods about the daemon itself.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value};

use super::NoParams;
use crate::limits::Limit;
use crate::rpc::call::Call;
use crate::rpc::fault::Reply;
use crate::rpc::table::Method;
use crate::rpc::values::Int;
use crate::rpc::{PROTOCOL, openrpc};

pub fn methods() -> Vec<Method> {
    vec![
        Method::new("rpc.discover", "The OpenRPC document of this protocol.", discover),
        Method::new("server/info", "The version, the limits in force and what is stored.", info).in_order(),
    ]
}

fn discover(_: &Call, _: NoParams) -> Reply<Map<String, Value>> {
    Ok(openrpc::document(&super::METHODS))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Info {
    /// The version of matroidd.
    version: &'static str,
    /// The version of the protocol.
    protocol: u32,
    /// The value in force of each limit, by the name that error 1004 gives.
    #[schemars(with = "std::collections::BTreeMap<String, Int>")]
    limits: Map<String, Value>,
    /// The number of stored matroids.
    handles: usize,
    /// The size of the derived data kept on them.
    cache_bytes: usize,
}

fn info(call: &Call, _: NoParams) -> Reply<Info> {
    let value = |limit: Limit| serde_json::json!(Int(call.budget.limits().get(limit).into()));
    Ok(Info {
        version: env!("CARGO_PKG_VERSION"),
        protocol: PROTOCOL,
        limits: Limit::ALL.into_iter().map(|limit| (limit.info().name.to_owned(), value(limit))).collect(),
        handles: call.store.handles(),
        cache_bytes: call.store.ledger.bytes(),
    })
}
