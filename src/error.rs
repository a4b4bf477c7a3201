//! The ways a computation can end without an answer.

use crate::limits::Limit;

/// Why a computation gave no answer. A search that gives up returns one of these, never "no".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the request was cancelled")]
    Cancelled,
    #[error("the timeout ran out; pass a larger `timeout`, or none")]
    Timeout,
    /// A stated limit would be passed. Built by [`crate::limits::Limits::refuse`].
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
