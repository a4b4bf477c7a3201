//! `matroid/test`.

use schemars::JsonSchema;
use serde::de::value::StrDeserializer;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::obstruction::{GcdWitness, ObstructionOut};
use super::tabulated;
use crate::arithmetic::GcdOver;
use crate::matroid::Set;
use crate::rpc::call::Call;
use crate::rpc::definition::MatroidParam;
use crate::rpc::fault::{Reply, abridged};
use crate::rpc::methods::properties::{self, UnderlyingProperty, UnderlyingWitness};
use crate::rpc::values::{Int, LabelSet, MatrixOut, Verdict};

/// The most entries of a matrix that is given as a witness without being asked for.
const WITNESS_ENTRIES: usize = 1_000_000;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct TestParams {
    /// The matroid.
    matroid: MatroidParam,
    /// The property to decide.
    property: Property,
}

/// A property of the multiplicities or of the underlying matroid.
#[derive(Clone, Copy, JsonSchema)]
#[serde(untagged)]
enum Property {
    Arithmetic(ArithmeticProperty),
    Underlying(UnderlyingProperty),
}

/// Written by hand so that a wrong name is told the right ones of both kinds.
impl<'de> Deserialize<'de> for Property {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let name = String::deserialize(reader)?;
        let word = || StrDeserializer::<KnownNames>::new(&name);
        match (ArithmeticProperty::deserialize(word()), UnderlyingProperty::deserialize(word())) {
            (Ok(property), _) => Ok(Property::Arithmetic(property)),
            (_, Ok(property)) => Ok(Property::Underlying(property)),
            (Err(first), Err(second)) => {
                let known: Vec<String> =
                    first.0.iter().chain(second.0).map(|name| format!("`{name}`")).collect();
                let message =
                    format!("unknown variant `{}`, expected one of {}", abridged(&name), known.join(", "));
                Err(de::Error::custom(message))
            }
        }
    }
}

/// The names that an enum would have taken.
#[derive(Debug, thiserror::Error)]
#[error("unknown name")]
struct KnownNames(&'static [&'static str]);

impl de::Error for KnownNames {
    fn custom<T: std::fmt::Display>(_: T) -> Self {
        KnownNames(&[])
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        KnownNames(expected)
    }
}

/// A property of the multiplicities.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum ArithmeticProperty {
    /// m(∅) = 1.
    TorsionFree,
    /// m(E) = 1.
    Surjective,
    /// Each m(X) is the gcd of m over the maximal independent subsets of X.
    Gcd,
    /// Each m(X) is the gcd of m over the bases that meet X in rk(X) elements.
    StrongGcd,
    /// m on the bases and 0 elsewhere are, up to signs, the maximal minors of a rational matrix. Holds in rank 0.
    ArithmeticallyOrientable,
}

/// What shows that a property holds or fails.
#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub enum PropertyWitness {
    /// Against `gcd` or `strongGcd`.
    Gcd(GcdWitness),
    /// Against `torsionFree` or `surjective`.
    Multiplicity {
        /// The empty set or the ground set.
        set: LabelSet,
        /// Its multiplicity.
        multiplicity: Int,
    },
    /// Against `arithmeticallyOrientable`: the reason is `notRegular`, `signs` or `determinant`.
    Obstruction(ObstructionOut),
    /// For `arithmeticallyOrientable`, up to a million entries.
    Minors {
        /// An integer matrix with those minors.
        matrix: MatrixOut,
    },
    /// For or against a property of the underlying matroid.
    Underlying(UnderlyingWitness),
}

pub fn test(call: &Call, params: TestParams) -> Reply<Verdict<PropertyWitness>> {
    let (entry, budget) = (call.matroid(params.matroid, "/matroid")?, &call.budget);
    let (matroid, groundset) = (&entry.matroid, &entry.groundset);
    let is_one_on = |set: Set| {
        let multiplicity = Some(matroid.multiplicity(&set, budget)?).filter(|value| !value.is_one());
        let witness =
            |value| PropertyWitness::Multiplicity { set: groundset.labels(&set), multiplicity: Int(value) };
        Ok(Verdict::unless(multiplicity.map(witness)))
    };
    let is_gcd = |name, over| {
        let wrong = call.cached(&entry, name, || tabulated(call, &entry)?.wrong_gcd(over, budget))?;
        Ok(Verdict::unless(
            Option::as_ref(&wrong).map(|wrong| PropertyWitness::Gcd(GcdWitness::new(wrong, groundset))),
        ))
    };
    match params.property {
        Property::Underlying(property) => {
            let Verdict { holds, witness } = properties::test(call, &entry, property)?;
            Ok(Verdict { holds, witness: witness.map(PropertyWitness::Underlying) })
        }
        Property::Arithmetic(ArithmeticProperty::TorsionFree) => is_one_on(Set::new()),
        Property::Arithmetic(ArithmeticProperty::Surjective) => is_one_on(Set::full(matroid.size())),
        Property::Arithmetic(ArithmeticProperty::Gcd) => is_gcd("gcd", GcdOver::IndependentSubsets),
        Property::Arithmetic(ArithmeticProperty::StrongGcd) => is_gcd("strong gcd", GcdOver::Bases),
        Property::Arithmetic(ArithmeticProperty::ArithmeticallyOrientable) => {
            let with_matrix = matroid.rank().saturating_mul(matroid.size()) <= WITNESS_ENTRIES;
            Ok(match &*call.cached(&entry, "orientation", || matroid.orientation(with_matrix, budget))? {
                Ok(matrix) => {
                    let witness =
                        matrix.clone().map(|matrix| PropertyWitness::Minors { matrix: MatrixOut(matrix) });
                    Verdict { holds: true, witness }
                }
                Err(why) => Verdict::unless(Some(PropertyWitness::Obstruction(ObstructionOut::new(
                    call, why, groundset,
                )?))),
            })
        }
    }
}
