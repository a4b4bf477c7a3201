//! Labels and ground sets: the bridge between users' names and the indices of the mathematics.

use std::collections::HashMap;
use std::sync::Arc;

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::number::{EXACT_IN_A_DOUBLE, integer_in};
use super::schema;
use crate::budget::Budget;
use crate::limits::Limit;
use crate::matroid::Set;
use crate::rpc::fault::{At, Fault, Reply, abridged};
use crate::rpc::parse::consult_budget;

/// The name of an element. A string is never read as a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Number(i64),
    Text(Arc<str>),
}

/// A set on the wire: any order in, ground-set order out.
pub type LabelSet = Vec<Label>;

schema!(Label, "Label", |_| {
    "description": "The name of an element: an integer below 2^53 in size, or a string, which is never read as a number.",
    "type": ["integer", "string"]
});

/// The label as plain text, without quotes.
impl std::fmt::Display for Label {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Label::Number(number) => number.fmt(f),
            Label::Text(text) => text.fmt(f),
        }
    }
}

impl Label {
    /// The label as a message quotes it, so that `7` and `"7"` differ.
    pub fn quoted(&self) -> String {
        match self {
            Label::Number(number) => number.to_string(),
            Label::Text(text) => format!("{:?}", abridged(text)),
        }
    }
}

impl Serialize for Label {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        match self {
            Label::Number(number) => writer.serialize_i64(*number),
            Label::Text(text) => writer.serialize_str(text),
        }
    }
}

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let json = <&RawValue>::deserialize(reader)?.get();
        let label = match json.starts_with('"') {
            true => serde_json::from_str::<String>(json).ok().map(|text| Label::Text(text.into())),
            false => integer_in(json)?
                .and_then(|number| number.to_i64())
                .filter(|number| number.unsigned_abs() < EXACT_IN_A_DOUBLE)
                .map(Label::Number),
        };
        let expected = "a label is a string or an integer below 2^53 in size";
        label.ok_or_else(|| D::Error::custom(format!("{expected}, not {}", abridged(json))))
    }
}

/// A ground set as a definition gives it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum GroundsetParam {
    /// The labels `1..=n`.
    Count(usize),
    Labels(Arc<[Label]>),
}

schema!(GroundsetParam, "Groundset", |generator| {
    "description": "Distinct labels, or a count n for the labels 1 to n.",
    "anyOf": [generator.subschema_for::<super::Count>(), generator.subschema_for::<LabelSet>()]
});

impl<'de> Deserialize<'de> for GroundsetParam {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        struct CountOrLabels;
        impl<'de> Visitor<'de> for CountOrLabels {
            type Value = GroundsetParam;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("an array of distinct labels, or a count")
            }

            fn visit_u64<E: serde::de::Error>(self, count: u64) -> Result<Self::Value, E> {
                consult_budget(|budget| require_size(count.into(), budget))?;
                Ok(GroundsetParam::Count(count as usize))
            }

            // A count that is within the limit is exact as a double.
            fn visit_f64<E: serde::de::Error>(self, count: f64) -> Result<Self::Value, E> {
                match count >= 0.0 && count.fract() == 0.0 {
                    true => self.visit_u64(count as u64),
                    false => Err(E::invalid_value(serde::de::Unexpected::Float(count), &self)),
                }
            }

            fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Self::Value, E> {
                match text.parse::<u128>() {
                    Ok(count) => self.visit_u64(count.try_into().unwrap_or(u64::MAX)),
                    Err(_) => Err(E::invalid_value(serde::de::Unexpected::Str(text), &self)),
                }
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
                let labels = LabelSet::deserialize(serde::de::value::SeqAccessDeserializer::new(items))?;
                Ok(GroundsetParam::Labels(labels.into()))
            }
        }
        reader.deserialize_any(CountOrLabels)
    }
}

impl GroundsetParam {
    pub fn size(&self) -> usize {
        match self {
            GroundsetParam::Count(count) => *count,
            GroundsetParam::Labels(labels) => labels.len(),
        }
    }
}

fn require_size(size: u128, budget: &Budget) -> crate::error::Result<()> {
    match size <= budget.limits().get(Limit::GroundsetSize).into() {
        true => Ok(()),
        false => {
            // A count beyond a machine word has saturated.
            let what = if size == usize::MAX as u128 {
                "a ground set this large".into()
            } else {
                format!("a ground set of {size} elements")
            };
            Err(budget.limits().refuse(Limit::GroundsetSize, &what))
        }
    }
}

/// Distinct labels in their order. Clones share them.
#[derive(Clone, Debug)]
pub struct Groundset {
    /// A count whenever the labels are `1..=n`.
    labels: GroundsetParam,
    indices: Option<Arc<HashMap<Label, usize>>>,
}

impl Groundset {
    /// The labels `1..=size`.
    pub fn numbered(size: usize, budget: &Budget) -> Reply<Groundset> {
        require_size(size as u128, budget)?;
        Ok(Groundset { labels: GroundsetParam::Count(size), indices: None })
    }

    /// Checks that the labels are distinct. The path of an error is the index of the repeat.
    pub fn new(labels: &GroundsetParam, budget: &Budget) -> Reply<Groundset> {
        let numbered = Groundset::numbered(labels.size(), budget)?;
        let GroundsetParam::Labels(list) = labels else { return Ok(numbered) };
        if list.iter().zip(1..).all(|(label, number)| *label == Label::Number(number)) {
            return Ok(numbered);
        }
        let mut indices = HashMap::with_capacity(list.len());
        for (index, label) in list.iter().enumerate() {
            budget.check()?;
            if indices.insert(label.clone(), index).is_some() {
                let message = format!("the label {} appears twice; labels must be distinct", label.quoted());
                return Err(Fault::invalid(format!("/{index}"), message));
            }
        }
        Ok(Groundset { labels: labels.clone(), indices: Some(Arc::new(indices)) })
    }

    pub fn from_labels(labels: impl IntoIterator<Item = Label>, budget: &Budget) -> Reply<Groundset> {
        Groundset::new(&GroundsetParam::Labels(labels.into_iter().collect()), budget)
    }

    pub fn size(&self) -> usize {
        self.labels.size()
    }

    /// The shortest form of this ground set in a definition.
    pub fn param(&self) -> &GroundsetParam {
        &self.labels
    }

    pub fn label(&self, index: usize) -> Label {
        match &self.labels {
            GroundsetParam::Count(_) => Label::Number(index as i64 + 1),
            GroundsetParam::Labels(labels) => labels[index].clone(),
        }
    }

    pub fn all_labels(&self) -> LabelSet {
        (0..self.size()).map(|index| self.label(index)).collect()
    }

    /// The labels of `set` in ground-set order.
    pub fn labels(&self, set: &Set) -> LabelSet {
        set.iter().map(|index| self.label(index)).collect()
    }

    pub fn find(&self, label: &Label) -> Option<usize> {
        match (&self.labels, label) {
            (GroundsetParam::Count(size), Label::Number(number)) => {
                usize::try_from(number - 1).ok().filter(|index| index < size)
            }
            _ => self.indices.as_ref()?.get(label).copied(),
        }
    }

    /// The index of `label`, or an error for the caller to place with `.at(path)`.
    pub fn index(&self, label: &Label) -> Reply<usize> {
        self.find(label).ok_or_else(|| {
            let mut shown: Vec<String> =
                (0..self.size().min(8)).map(|index| self.label(index).quoted()).collect();
            shown.extend((self.size() > 8).then(|| "...".into()));
            let message = format!("{} is not in the ground set [{}]", label.quoted(), shown.join(", "));
            Fault::invalid("", message)
        })
    }

    /// The set of `labels`, or an error for the caller to place with `.at(path)`.
    pub fn set(&self, labels: &[Label]) -> Reply<Set> {
        let mut set = Set::new();
        for (position, label) in labels.iter().enumerate() {
            let index = self.index(label).at(format_args!("/{position}"))?;
            if set.contains(index) {
                let message = format!("{} appears twice in this set; give each element once", label.quoted());
                return Err(Fault::invalid(format!("/{position}"), message));
            }
            set.insert(index);
        }
        Ok(set)
    }

    pub fn sets(&self, sets: &[LabelSet], budget: &Budget) -> Reply<Vec<Set>> {
        let read = |(position, labels): (usize, &LabelSet)| {
            budget.check()?;
            self.set(labels).at(format_args!("/{position}"))
        };
        sets.iter().enumerate().map(read).collect()
    }
}
