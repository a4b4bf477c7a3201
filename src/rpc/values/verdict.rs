//! Yes-or-no answers.

use schemars::JsonSchema;
use serde::Serialize;

/// Whether a property holds.
#[derive(Debug, Serialize, JsonSchema)]
#[schemars(inline)]
pub struct Verdict<W> {
    /// Whether the property holds.
    pub holds: bool,
    /// What shows it, for the caller to check. Absent where there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<W>,
}

impl<W> Verdict<W> {
    /// Holds exactly when there is an example.
    pub fn shown_by(example: Option<W>) -> Self {
        Verdict { holds: example.is_some(), witness: example }
    }

    /// Holds exactly when there is no counterexample.
    pub fn unless(counterexample: Option<W>) -> Self {
        Verdict { holds: counterexample.is_none(), witness: counterexample }
    }
}
