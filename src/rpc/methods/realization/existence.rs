//! Whether a realization exists, in which characteristics, and one matrix.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::checks::{checked_basis, field_choice, word};
use crate::algebra::polynomial::real_roots::largest_real_root;
use crate::algebra::{Integer, Matrix, Rational};
use crate::budget::Budget;
use crate::realization::{self, Existence, Fields, Realization};
use crate::rpc::call::Call;
use crate::rpc::definition::{Definition, Kind, MatroidParam};
use crate::rpc::entry::Entry;
use crate::rpc::fault::{Fault, Reply};
use crate::rpc::methods::OneMatroid;
use crate::rpc::values::{FieldEntry, Fraction, Groundset, Int, LabelSet, Verdict};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FieldParams {
    /// The matroid.
    matroid: MatroidParam,
    /// 0 or a prime: any field of this characteristic will do.
    characteristic: Option<Int>,
    /// A prime power below 2^64: only GF(q) will do. Not together with `characteristic`.
    q: Option<Int>,
    /// If true, only the real numbers will do. Not together with `characteristic` or `q`.
    real: Option<bool>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FindParams {
    /// The matroid.
    matroid: MatroidParam,
    /// 0 or a prime: any field of this characteristic will do.
    characteristic: Option<Int>,
    /// A prime power below 2^64: only GF(q) will do. Not together with `characteristic`.
    q: Option<Int>,
    /// If true, only the real numbers will do. Not together with `characteristic` or `q`.
    real: Option<bool>,
    /// A basis on which the matrix is to be the identity.
    basis: Option<LabelSet>,
}

/// Shows a matroid realizable or not. It has exactly one field.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum RealizabilityWitness {
    /// A realization, as a definition of type `linear`.
    Definition(Box<Definition>),
    /// Sets A, B, C, D with r(A) + r(B) + r(ABC) + r(ABD) + r(CD) > r(AB) + r(AC) + r(AD) + r(BC) + r(BD),
    /// which no matrix has.
    Ingleton([LabelSet; 4]),
}

pub fn exists(call: &Call, params: FieldParams) -> Reply<Verdict<RealizabilityWitness>> {
    let budget = &call.budget;
    let is_real = params.real == Some(true);
    let (characteristic, field) = field_choice(params.characteristic, params.q, is_real, budget)?;
    let entry = call.matroid(params.matroid, "/matroid")?;
    if field.is_none()
        && let Some(own) = own_matrix(&entry, characteristic.as_ref(), is_real, budget)?
    {
        return Ok(Verdict::shown_by(Some(RealizabilityWitness::Definition(Box::new(own)))));
    }
    let fields = match (characteristic.map(|value| value.to_u64()), &field) {
        _ if is_real => Fields::Real,
        (Some(Some(characteristic)), _) => Fields::Characteristic(characteristic),
        // The primes that differ from 0 all fit in a word.
        (Some(None), _) => {
            return Ok(Verdict {
                holds: realization::characteristics(entry.underlying(), budget)?.zero,
                witness: None,
            });
        }
        (None, Some(field)) => Fields::Finite(field),
        (None, None) => Fields::Any,
    };
    Ok(match realization::exists(entry.underlying(), fields, budget)? {
        Existence::Realizable(realization) => {
            let definition =
                realization.map(|found| linear_definition(&found, &entry.groundset, budget)).transpose()?;
            Verdict {
                holds: true,
                witness: definition.map(|definition| RealizabilityWitness::Definition(Box::new(definition))),
            }
        }
        Existence::Unrealizable(sets) => {
            let labelled = sets.map(|sets| sets.map(|set| entry.groundset.labels(&set)));
            Verdict { holds: false, witness: labelled.map(RealizabilityWitness::Ingleton) }
        }
    })
}

/// The definition of a large linear matroid whose field is of the `characteristic` asked about, if any,
/// or of any linear matroid over a number field that is real if `is_real`.
/// Number fields and fields past a word are known only to the definition.
fn own_matrix(
    entry: &Entry,
    characteristic: Option<&Integer>,
    is_real: bool,
    budget: &Budget,
) -> Reply<Option<Definition>> {
    let definition = entry.canonical.definition();
    let order = definition.field.as_ref().map_or(Integer::ZERO, |field| field.0.clone());
    let is_past_word = order.to_u64().is_none();
    let is_algebraic = order.is_zero()
        && definition
            .modulus
            .as_ref()
            .is_some_and(|modulus| modulus.len() > 2 && is_real || !is_real && entry.groundset.size() > 12);
    if definition.kind != Kind::Linear || !(is_past_word || is_algebraic) {
        return Ok(None);
    }
    budget.check()?;
    let matches =
        characteristic.is_none_or(|asked| asked.is_zero() == order.is_zero() && asked.divides(&order));
    let mut own = Definition { field: Some(Int(order)), multiplicity: None, ..definition.clone() };
    if matches && is_real && own.interval.is_none() {
        let modulus: Vec<Rational> = own.modulus.iter().flatten().map(|c| c.0.clone()).collect();
        own.interval = largest_real_root(&modulus, budget)?.map(|ends| ends.map(Fraction));
    }
    Ok((matches && (!is_real || own.interval.is_some())).then_some(own))
}

fn linear_definition(realization: &Realization, groundset: &Groundset, budget: &Budget) -> Reply<Definition> {
    fn rows<T>(
        matrix: &Matrix<T>,
        coefficients: impl Fn(&T) -> Vec<Fraction>,
        budget: &Budget,
    ) -> Reply<Vec<Vec<FieldEntry>>> {
        budget.afford(matrix.entries().len() as u128 * 2 * size_of::<FieldEntry>() as u128, "the matrix")?;
        let entry = |value: &T| match coefficients(value) {
            several if several.len() > 1 => FieldEntry::Coefficients(several),
            mut few => {
                FieldEntry::Scalar(few.pop().unwrap_or(Fraction(Rational::from_integer(Integer::ZERO))))
            }
        };
        matrix.rows().map(|row| Ok(budget.check().map(|()| row.iter().map(entry).collect())?)).collect()
    }
    fn fractions(integers: Vec<Integer>) -> Vec<Fraction> {
        integers.into_iter().map(|integer| Fraction(Rational::from_integer(integer))).collect()
    }
    let integers = |words: &[u64]| words.iter().map(|&word| Integer::from(word)).collect::<Vec<_>>();
    let mut interval = None;
    let (field, modulus, matrix) = match realization {
        Realization::Rational(matrix) => {
            (0, None, rows(matrix, |entry| fractions(vec![entry.clone()]), budget)?)
        }
        Realization::Algebraic { modulus, interval: ends, matrix } => {
            interval = ends.clone().map(|ends| ends.map(Fraction));
            let entries = rows(matrix, |entry| entry.iter().cloned().map(Fraction).collect(), budget)?;
            (0, (modulus.len() > 2).then(|| modulus.clone()), entries)
        }
        Realization::Finite(field, matrix) => (
            field.order(),
            field.modulus().map(integers),
            rows(matrix, |&entry| fractions(integers(&field.coefficients(entry))), budget)?,
        ),
    };
    Ok(Definition {
        groundset: Some(groundset.param().clone()),
        matrix: Some(matrix.into_iter().collect()),
        field: Some(Int(field.into())),
        modulus: modulus.map(fractions),
        interval,
        ..Definition::of(Kind::Linear)
    })
}

#[derive(Serialize, JsonSchema)]
pub struct CharacteristicSet {
    /// Whether the matroid is realizable in characteristic 0.
    zero: bool,
    /// If `zero`: the only primes that are not characteristics of a realization, ascending.
    #[serde(skip_serializing_if = "Option::is_none")]
    except: Option<Vec<Int>>,
    /// If not `zero`: the only primes that are, ascending.
    #[serde(skip_serializing_if = "Option::is_none")]
    only: Option<Vec<Int>>,
}

pub fn characteristics(call: &Call, params: OneMatroid) -> Reply<CharacteristicSet> {
    let entry = call.matroid(params.matroid, "/matroid")?;
    let realization::Characteristics { zero, primes } =
        realization::characteristics(entry.underlying(), &call.budget)?;
    let primes = Some(primes.into_iter().map(|prime| Int(prime.into())).collect());
    let (except, only) = if zero { (primes, None) } else { (None, primes) };
    Ok(CharacteristicSet { zero, except, only })
}

#[derive(Serialize, JsonSchema)]
pub struct FoundRealization {
    /// Whether there is a realization. False is a proof that there is none.
    found: bool,
    /// A realization, as a definition of type `linear` with the same labels.
    #[serde(skip_serializing_if = "Option::is_none")]
    definition: Option<Definition>,
}

pub fn find(call: &Call, params: FindParams) -> Reply<FoundRealization> {
    let budget = &call.budget;
    let is_real = params.real == Some(true);
    let (characteristic, field) = field_choice(params.characteristic, params.q, is_real, budget)?;
    let entry = call.matroid(params.matroid, "/matroid")?;
    let basis = checked_basis(params.basis, &entry, budget)?;
    if characteristic.is_some()
        && basis.is_none()
        && let Some(own) = own_matrix(&entry, characteristic.as_ref(), is_real, budget)?
    {
        return Ok(FoundRealization { found: true, definition: Some(own) });
    }
    let fields = match (characteristic, &field) {
        _ if is_real => Fields::Real,
        (Some(characteristic), _) => Fields::Characteristic(word(&characteristic)?),
        (None, Some(field)) => Fields::Finite(field),
        (None, None) => {
            return Err(Fault::invalid("/characteristic", "give `characteristic`, `q` or `real`"));
        }
    };
    let found = match (realization::find(entry.underlying(), fields, budget)?, basis) {
        (Some(found), Some(basis)) => Some(found.on_basis(&basis, budget)?),
        (found, _) => found,
    };
    let definition = found.map(|found| linear_definition(&found, &entry.groundset, budget)).transpose()?;
    Ok(FoundRealization { found: definition.is_some(), definition })
}
