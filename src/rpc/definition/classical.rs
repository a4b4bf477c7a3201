//! The types that describe an underlying matroid.

use std::sync::Arc;

use super::{Definition, Kind, Labelled, groundset_of, required, tables};
use crate::budget::Budget;
use crate::error::Error;
use crate::matroid::{SharedMatroid, Uniform};
use crate::rpc::entry::Entry;
use crate::rpc::fault::{Fault, Reply};

pub fn build(definition: &mut Definition, budget: &Budget) -> Reply<Labelled<SharedMatroid>> {
    match definition.kind {
        Kind::Ranks => tables::build_ranks(definition, budget),
        Kind::Uniform => uniform(definition, budget),
        _ => Err(Error::Unsupported("this type of definition is not available".into()).into()),
    }
}

/// Builds `truncate`, `extend` or `simplify` of the underlying matroid of `operand`.
pub fn operate(
    _operand: &Entry,
    _definition: &mut Definition,
    _budget: &Budget,
) -> Reply<Labelled<SharedMatroid>> {
    Err(Error::Unsupported("this operation is not available".into()).into())
}

fn uniform(definition: &mut Definition, budget: &Budget) -> Reply<Labelled<SharedMatroid>> {
    let (size, rank) = (required(definition.groundset.as_ref()).size(), required(definition.rank).0);
    let groundset = groundset_of(definition, size, budget)?;
    if rank > size {
        return Err(Fault::invalid("/rank", format!("the rank is at most the number of elements, {size}")));
    }
    Ok((Arc::new(Uniform::new(size, rank)), groundset))
}
