//! Elements of a Chow ring on the wire.

use schemars::JsonSchema;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer, StrDeserializer};
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::{Count, Fraction, Groundset, Label, LabelSet};
use crate::chow::{Generator, Term};

/// The two linear forms that every Chow ring has.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
pub enum NamedForm {
    /// The sum of the proper flats that contain a fixed element. The variable of the ground set is its negative.
    Alpha,
    /// The sum of the non-empty flats that avoid a fixed element.
    Beta,
}

/// The variable y of an element, in an augmented presentation.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct ElementVariable {
    /// The element.
    element: Label,
}

/// A generator of a Chow ring: a flat, `"alpha"` or `"beta"`.
#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub enum ChowGenerator {
    Flat(LabelSet),
    Named(NamedForm),
    Element(ElementVariable),
}

/// `[coefficient, [[generator, exponent], ...]]`.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(expecting = "a term [coefficient, [[generator, exponent], ...]]")]
pub struct ChowTerm(pub Fraction, pub Vec<(ChowGenerator, Count)>);

/// An element of a Chow ring: the sum of its terms.
#[derive(Serialize, Deserialize, JsonSchema)]
pub struct ChowElement(pub Vec<ChowTerm>);

impl ChowGenerator {
    pub fn of(generator: &Generator, groundset: &Groundset) -> ChowGenerator {
        match generator {
            Generator::Flat(flat) => ChowGenerator::Flat(groundset.labels(flat)),
            Generator::Alpha => ChowGenerator::Named(NamedForm::Alpha),
            Generator::Beta => ChowGenerator::Named(NamedForm::Beta),
            Generator::Element(index) => {
                ChowGenerator::Element(ElementVariable { element: groundset.label(*index) })
            }
        }
    }
}

impl ChowElement {
    pub fn of(terms: &[Term], groundset: &Groundset) -> ChowElement {
        let factor = |(generator, exponent): &(Generator, usize)| {
            (ChowGenerator::of(generator, groundset), Count(*exponent))
        };
        let term = |term: &Term| {
            ChowTerm(Fraction(term.coefficient.clone()), term.factors.iter().map(factor).collect())
        };
        ChowElement(terms.iter().map(term).collect())
    }
}

impl<'de> Deserialize<'de> for ChowGenerator {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        struct AnyGenerator;
        impl<'de> Visitor<'de> for AnyGenerator {
            type Value = ChowGenerator;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(r#"a flat as an array of labels, "alpha" or "beta""#)
            }

            fn visit_str<E: serde::de::Error>(self, name: &str) -> Result<ChowGenerator, E> {
                NamedForm::deserialize(StrDeserializer::new(name)).map(ChowGenerator::Named)
            }

            fn visit_seq<A: SeqAccess<'de>>(self, labels: A) -> Result<ChowGenerator, A::Error> {
                LabelSet::deserialize(SeqAccessDeserializer::new(labels)).map(ChowGenerator::Flat)
            }

            fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<ChowGenerator, A::Error> {
                ElementVariable::deserialize(MapAccessDeserializer::new(fields)).map(ChowGenerator::Element)
            }
        }
        reader.deserialize_any(AnyGenerator)
    }
}
