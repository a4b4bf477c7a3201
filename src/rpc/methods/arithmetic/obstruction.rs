//! Obstructions to a representation, on the wire.

use schemars::JsonSchema;
use serde::Serialize;

use super::axioms::{MoleculeWitness, StepWitness};
use crate::arithmetic::{Obstruction, Reason, WrongGcd};
use crate::rpc::call::Call;
use crate::rpc::fault::Reply;
use crate::rpc::values::{Groundset, Int, LabelSet, MatrixOut};

/// What rules out a representation. Below, t = m(∅), s = m(E), and d is the gcd of m over the bases.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Obstruction")]
pub struct ObstructionOut {
    #[serde(flatten)]
    reason: ReasonOut,
    /// The reason in a sentence.
    explanation: &'static str,
    /// Present when the reason is about one summand of a direct sum: its elements.
    #[serde(skip_serializing_if = "Option::is_none")]
    summand: Option<LabelSet>,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "reason", rename_all = "camelCase")]
enum ReasonOut {
    /// The axiom (A1) fails.
    A1(StepWitness),
    /// The axiom (A2) fails.
    A2(MoleculeWitness),
    /// The axiom (P) fails.
    P(MoleculeWitness),
    /// All bases have one multiplicity, and the matroid has a minor U(2,4), Fano or dual Fano.
    NotRegular {
        /// The elements to delete.
        delete: LabelSet,
        /// The elements to contract.
        contract: LabelSet,
    },
    /// Let a and b be the products of m(B - x + y) over the even and over the odd edges of the cycle, which has 2k
    /// elements. Neither a + b nor |a - b| is m(B)^(k-1) times m of B exchanged along the cycle, or 0 for a nonbasis.
    Signs {
        /// The basis B.
        basis: LabelSet,
        /// In its order, a chordless cycle of the graph that joins x in B to y when B - x + y is a basis.
        cycle: LabelSet,
    },
    /// The minor of `matrix` on `set` is not ±m(B)^(r-1) times m(set), or 0 for a nonbasis.
    Determinant {
        /// The basis B.
        basis: LabelSet,
        /// m(B) times the identity on B, and elsewhere ±m(B - x + y) with the signs that the chordless cycles force.
        matrix: MatrixOut,
        /// A set of r elements.
        set: LabelSet,
    },
    /// There is no torsion, and m(set) is not the gcd over the maximal independent subsets of `set`.
    Gcd(GcdWitness),
    /// The reduced multiplicity of an independent set does not divide m(set) / t.
    Reduction {
        /// The set.
        set: LabelSet,
        /// Whether this is about the dual: the set is spanning, and s stands for t.
        dual: bool,
    },
    /// A complete search found no lattice in which each independent set has the power of `prime` that m / t has.
    Prime {
        /// A prime factor of d.
        prime: Int,
        /// Whether this is about the dual.
        dual: bool,
    },
    /// d does not divide t·s.
    Torsion {
        /// The value of d.
        gcd: Int,
    },
}

/// A set whose multiplicity is not the gcd that it should be.
#[derive(Serialize, JsonSchema)]
pub struct GcdWitness {
    /// The set.
    set: LabelSet,
    /// Its multiplicity.
    multiplicity: Int,
    /// The gcd.
    gcd: Int,
}

impl GcdWitness {
    pub fn new(wrong: &WrongGcd, groundset: &Groundset) -> Self {
        let WrongGcd { set, multiplicity, gcd } = wrong.clone();
        GcdWitness { set: groundset.labels(&set), multiplicity: Int(multiplicity), gcd: Int(gcd) }
    }
}

impl ObstructionOut {
    pub fn new(call: &Call, obstruction: &Obstruction, whole: &Groundset) -> Reply<Self> {
        let summand: Option<LabelSet> =
            obstruction.summand.clone().map(|range| range.map(|e| whole.label(e)).collect());
        let groundset = &match &summand {
            Some(labels) => Groundset::from_labels(labels.iter().cloned(), &call.budget)?,
            None => whole.clone(),
        };
        let labels = |set| groundset.labels(set);
        let reason = match &obstruction.reason {
            Reason::A1(step) => ReasonOut::A1(StepWitness::new(step, groundset)),
            Reason::A2(molecule) => ReasonOut::A2(MoleculeWitness::new(molecule, groundset)),
            Reason::P(molecule) => ReasonOut::P(MoleculeWitness::new(molecule, groundset)),
            Reason::NotRegular { delete, contract } => {
                ReasonOut::NotRegular { delete: labels(delete), contract: labels(contract) }
            }
            Reason::Signs { basis, cycle } => ReasonOut::Signs {
                basis: labels(basis),
                cycle: cycle.iter().map(|&e| groundset.label(e)).collect(),
            },
            Reason::Determinant { basis, matrix, set } => ReasonOut::Determinant {
                basis: labels(basis),
                matrix: MatrixOut(matrix.clone()),
                set: labels(set),
            },
            Reason::Gcd(wrong) => ReasonOut::Gcd(GcdWitness::new(wrong, groundset)),
            Reason::Reduction { set, dual } => ReasonOut::Reduction { set: labels(set), dual: *dual },
            Reason::Prime { prime, dual } => ReasonOut::Prime { prime: Int(prime.clone()), dual: *dual },
            Reason::Torsion { gcd } => ReasonOut::Torsion { gcd: Int(gcd.clone()) },
        };
        Ok(ObstructionOut { reason, explanation: obstruction.reason.explanation(), summand })
    }
}
