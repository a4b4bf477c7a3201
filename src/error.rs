//! The ways a computation can end without an answer.

use crate::limits::{Limit, LimitInfo, Limits};

/// Why a computation gave no answer. A search that gives up returns one of these, never "no".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the request was cancelled")]
    Cancelled,
    #[error("the timeout ran out; pass a larger `timeout`, or none")]
    Timeout,
    /// A stated limit would be passed. Built by [`Limits::refuse`].
    #[error("{message}")]
    Limit { limit: Limit, message: String },
    /// An argument has the wrong value. The caller knows which one.
    #[error("{0}")]
    Invalid(String),
    /// The operation is not defined for this input.
    #[error("{0}")]
    Undefined(String),
    /// The operation is defined, but there is no method for it.
    #[error("{0}")]
    Unsupported(String),
    /// A self-check failed.
    #[error("internal error: {0}")]
    Internal(String),
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Limits {
    /// The error for `what` passing `limit`. Its message says how to raise the limit.
    pub fn refuse(&self, limit: Limit, what: &str) -> Error {
        let LimitInfo { name, flag, variable, .. } = limit.info();
        let value = self.get(limit);
        let message =
            format!("{what} would pass the limit {name} = {value}; raise it with --{flag} or {variable}");
        Error::Limit { limit, message }
    }

    /// Refuses an `amount` above `limit`.
    pub fn require(&self, limit: Limit, amount: u128, what: &str) -> Result<()> {
        if amount <= u128::from(self.get(limit)) { Ok(()) } else { Err(self.refuse(limit, what)) }
    }
}
