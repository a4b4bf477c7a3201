//! The ways to decide realizability. Each file states what its route proves, and when it stands aside.

pub mod complex;
pub mod finite;
pub mod ingleton;
pub mod large;
pub mod lifting;
pub mod presented;
pub mod prime;
pub mod real;
pub mod series;
