//! Checks the parameters that name a field or a basis.

use crate::algebra::field::{FiniteField, prime_power};
use crate::algebra::polynomial::finite::finite_field;
use crate::algebra::{Integer, is_prime};
use crate::budget::Budget;
use crate::error::Error;
use crate::matroid::Set;
use crate::rpc::entry::Entry;
use crate::rpc::fault::{At, Fault, Reply};
use crate::rpc::values::{Int, LabelSet};

/// The characteristic, which may be too large to compute in.
pub fn checked_characteristic(Int(characteristic): Int, budget: &Budget) -> Reply<Integer> {
    if characteristic.is_zero() || characteristic.is_positive() && is_prime(&characteristic, budget)? {
        return Ok(characteristic);
    }
    Err(Fault::invalid(
        "/characteristic",
        "a characteristic is 0 or a prime; for the field GF(q), pass `q` instead",
    ))
}

pub fn word(value: &Integer) -> Reply<u64> {
    let refusal =
        || Error::Unsupported("this method needs a characteristic and a field size below 2^64".into());
    Ok(value.to_u64().ok_or_else(refusal)?)
}

pub fn field_of_order(Int(q): Int, budget: &Budget) -> Reply<FiniteField> {
    if q <= Integer::ONE || prime_power(&q, budget)?.is_none() {
        return Err(Fault::invalid("/q", "the size of a field is a power of a prime"));
    }
    Ok(finite_field(word(&q)?, budget)?)
}

/// The characteristic, which is 0 for the real numbers, or the finite field.
pub fn field_choice(
    characteristic: Option<Int>,
    q: Option<Int>,
    is_real: bool,
    budget: &Budget,
) -> Reply<(Option<Integer>, Option<FiniteField>)> {
    if is_real {
        if characteristic.is_some() || q.is_some() {
            return Err(Fault::invalid(
                "/real",
                "`real` names the field, so leave out `characteristic` and `q`",
            ));
        }
        return Ok((Some(Integer::ZERO), None));
    }
    if characteristic.is_some() && q.is_some() {
        return Err(Fault::invalid("/q", "give `characteristic` or `q`, not both"));
    }
    let characteristic = characteristic.map(|value| checked_characteristic(value, budget)).transpose()?;
    Ok((characteristic, q.map(|q| field_of_order(q, budget)).transpose()?))
}

pub fn checked_basis(labels: Option<LabelSet>, entry: &Entry, budget: &Budget) -> Reply<Option<Set>> {
    let Some(labels) = labels else { return Ok(None) };
    let (basis, rank) = (entry.groundset.set(&labels).at("/basis")?, entry.underlying().rank());
    if basis.len() != rank || entry.underlying().rank_of(&basis, budget)? != rank {
        return Err(Fault::invalid(
            "/basis",
            format!("this is not a basis; give {rank} independent elements"),
        ));
    }
    Ok(Some(basis))
}
