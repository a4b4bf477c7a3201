//! Large seeded inputs, from which methods make the parameters that keep them busy in tests.

use serde_json::{Value, json};

/// A matrix with entries from -99 to 99.
pub fn random_matrix(height: usize, width: usize) -> Value {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..height).map(|_| (0..width).map(|_| rng.i64(-99..=99)).collect::<Value>()).collect()
}

/// The toric matroid of a [`random_matrix`].
pub fn random_toric(height: usize, width: usize) -> Value {
    json!({ "type": "toric", "matrix": random_matrix(height, width) })
}
