//! Builds what a call of a constructor describes, from its arguments.

use super::callees::{Kind, catalogue_name, find};
use super::expression::{Arguments, Reader};
use super::functions::{self, graph_of, merge_repeated_edges};
use super::value::Value;
use crate::formats::described::{Datum, Described, Family, Form, Name, positions, union};
use crate::formats::fault::{Read, fail, quoted};
use crate::formats::graph::GraphBuilder;
use crate::formats::grid::{EntryRing, Grid};
use crate::formats::literal::Language;
use crate::formats::revlex;

/// Other spellings of the keywords, with the field that each implies.
const SYNONYMS: [(&str, &str, Option<u64>); 22] = [
    ("r", "rank", None),
    ("dependent", "sets", None),
    ("POINTS", "rows", Some(0)),
    ("VERTICES", "rows", Some(0)),
    ("INPUT_RAYS", "rows", Some(0)),
    ("BASES", "bases", None),
    ("NON_BASES", "nonbases", None),
    ("CIRCUITS", "circuits", None),
    ("MATROID_HYPERPLANES", "hyperplanes", None),
    ("REVLEX_BASIS_ENCODING", "revlex", None),
    ("VECTORS", "rows", Some(0)),
    ("BINARY_VECTORS", "rows", Some(2)),
    ("TERNARY_VECTORS", "rows", Some(3)),
    ("N_ELEMENTS", "groundset", None),
    ("RANK", "rank", None),
    ("arrangement_matrix", "matrix", None),
    ("torus_matrix", "relations", None),
    ("ordered_groundset", "groundset", None),
    ("ring", "field", None),
    ("dimension", "n", None),
    ("G", "graph", None),
    ("M", "matroid", None),
];

const FAMILIES: [(&str, Family); 6] = [
    ("bases", Family::Bases),
    ("nonbases", Family::Nonbases),
    ("circuits", Family::Circuits),
    ("hyperplanes", Family::Hyperplanes),
    ("flats", Family::Flats),
    ("independent_sets", Family::IndependentSets),
];
/// The other keywords that hold the data.
const SOURCES: [&str; 9] = [
    "matrix",
    "rows",
    "reduced_matrix",
    "graph",
    "revlex",
    "hex",
    "nonspanning_circuits",
    "circuit_closures",
    "matroid",
];
/// Keywords that leave the matroid as it is.
const HARMLESS: [&str; 3] = ["check", "timeout", "keep_initial_representation"];

/// A call while its arguments are used up.
struct Call<'r, 'a> {
    reader: &'r mut Reader<'a>,
    arguments: Arguments<'a>,
    at: usize,
    /// The label of the first element, where the ground set is a count.
    first: i64,
    field: Option<u64>,
}

pub fn build<'a>(reader: &mut Reader<'a>, mut arguments: Arguments<'a>) -> Read<Described> {
    let (path, at) = (arguments.path, arguments.at);
    let (kind, keywords) = find(path).expect("a known constructor");
    let counts_from_zero =
        matches!(reader.origin.language, Language::Python | Language::Macaulay2 | Language::Perl)
            || !path.contains("Matroidd") && (path.contains("Matroid") || path.starts_with("matroids."))
            || kind == Kind::Macaulay2;
    let mut field = if let Kind::Over(order) = kind { Some(order) } else { None };
    for (keyword, _) in &mut arguments.keywords {
        if let Some(&(_, usual, implied)) = SYNONYMS.iter().find(|(other, ..)| other == keyword) {
            (*keyword, field) = (usual, field.or(implied));
        }
    }
    let mut call = Call { reader, arguments, at, first: i64::from(!counts_from_zero), field };
    let keywords = match kind {
        Kind::Overloaded => call.sage_keywords(),
        Kind::Macaulay2 => call.macaulay2_keywords()?,
        _ => keywords.to_vec(),
    };
    let given = std::mem::take(&mut call.arguments.positional);
    if given.len() > keywords.len() {
        return call.arguments.not_understood();
    }
    call.arguments.keywords.extend(keywords.into_iter().zip(given));
    let is_absent =
        |value: &Value| matches!(value, Value::Symbol(word) if word == "None" || word == "nothing");
    call.arguments.keywords.retain(|(_, value)| !is_absent(value));
    let described = call.described(kind)?;
    if call.arguments.take("regular").is_some_and(|flag| flag.is_true()) {
        call.reader.trace.notes.push(
            "`regular=True` is not applied, so Sage's matroid is this one only if this is regular".into(),
        );
    }
    call.arguments.finish(&HARMLESS)?;
    Ok(described)
}

impl Call<'_, '_> {
    fn has(&self, keyword: &str) -> bool {
        self.arguments.keywords.iter().any(|(name, _)| *name == keyword)
    }

    fn needed(&mut self, keyword: &str) -> Read<Value> {
        let missing = format!("this call of {} has no `{keyword}`", quoted(self.arguments.path));
        self.arguments.take(keyword).map_or_else(|| fail(self.at, missing), Ok)
    }

    fn count(&mut self, keyword: &str) -> Read<usize> {
        self.needed(keyword)?.count(self.at)
    }

    /// Sage takes `(data)`, `(groundset, data)`, or `(groundset)` beside a keyword with the data.
    fn sage_keywords(&self) -> Vec<&'static str> {
        let keywords = FAMILIES.iter().map(|(keyword, _)| *keyword).chain(SOURCES);
        if keywords.chain(["rank_function"]).any(|keyword| self.has(keyword)) {
            return vec!["groundset"];
        }
        let data = match self.arguments.positional.last() {
            Some(Value::Matrix(_)) => "matrix",
            Some(Value::Graph(_)) => "graph",
            Some(Value::Matroid(_)) => "matroid",
            Some(Value::Text(_)) => "revlex",
            Some(Value::Dictionary(_)) => "flats",
            _ if self.has("field") => "matrix",
            _ => "independent_sets",
        };
        if self.arguments.positional.len() == 2 { vec!["groundset", data] } else { vec![data] }
    }

    /// Macaulay2 takes `(A)`, `(G)`, `(B)`, `(E, B)` or `(E, N, r)`, where `EntryMode` says what B is.
    fn macaulay2_keywords(&mut self) -> Read<Vec<&'static str>> {
        let (at, mode) = (self.at, self.arguments.take("EntryMode"));
        let mode = mode.as_ref().map_or(Ok("bases"), |mode| mode.text(at))?;
        let Some(&(family, _)) = FAMILIES[..3].iter().find(|(keyword, _)| *keyword == mode) else {
            return self.arguments.not_understood();
        };
        let given = &mut self.arguments.positional;
        given.iter_mut().for_each(Value::quote_symbols);
        // The members of a `set` are positions in the ground set, and those of a list are elements.
        if let [Value::List(elements), Value::List(sets), ..] = &mut given[..] {
            for set in sets {
                let Value::Set(members) = set else { continue };
                for member in members {
                    let Some(element) = elements.get(member.count(at)?) else {
                        return fail(at, "a `set` holds a position beyond the ground set");
                    };
                    *member = Value::Text(element.name(at)?.to_string());
                    if let Value::Number(_) = element {
                        *member = element.clone();
                    }
                }
            }
        }
        Ok(match given[..] {
            [Value::Matrix(_)] => vec!["matrix"],
            [Value::Graph(_)] => vec!["graph"],
            [_] => vec![family],
            [_, _] => vec!["groundset", family],
            _ => vec!["groundset", "nonspanning_circuits", "rank"],
        })
    }

    fn groundset(&mut self) -> Read<Option<Vec<Name>>> {
        let labels = self.arguments.take("groundset").map(|groundset| match groundset {
            Value::Number(_) => self.numbers(groundset.count(self.at)?),
            _ => groundset.names(self.at),
        });
        labels.transpose()
    }

    fn numbers(&mut self, count: usize) -> Read<Vec<Name>> {
        let numbers = Name::numbers(self.first, count, self.reader.origin.budget)?;
        self.reader.spend(count, self.at).map(|()| numbers)
    }

    fn described(&mut self, kind: Kind) -> Read<Described> {
        let (at, path) = (self.at, self.arguments.path);
        let mut labels = self.groundset()?;
        let form = match kind {
            Kind::Plain | Kind::Points | Kind::Over(_) | Kind::Overloaded | Kind::Macaulay2 => {
                return self.of_data(labels);
            }
            Kind::Dual => return self.of_data(labels).map(Described::dual),
            Kind::Uniform => {
                let rank = self.count("rank")?;
                let size = if self.has("n") || labels.is_none() { self.count("n")? } else { 0 };
                let labels = labels.get_or_insert(self.numbers(size)?);
                Form::Uniform { rank, size: labels.len() }
            }
            Kind::Named(name) => Form::Named(match catalogue_name(path).unwrap_or(name) {
                "" => self.needed("name")?.text(at)?.to_owned(),
                name => name.to_owned(),
            }),
            Kind::Geometry { is_affine } => {
                let dimension = if path.ends_with("plane") { 2 } else { self.count("n")? };
                Form::Geometry { is_affine, dimension, order: self.count("q")? }
            }
            Kind::Construction(kind) => self.construction(kind, &mut labels)?,
            Kind::CompleteGraphic => {
                let positional = vec![self.needed("n")?];
                let arguments = Arguments { path: "complete_graph", at, positional, keywords: Vec::new() };
                let graph = functions::apply(self.reader, arguments)?;
                Form::Graph(graph_of(self.reader, GraphBuilder::default(), &graph, at)?)
            }
            Kind::Roots => {
                let lattice = self.arguments.take("lattice");
                let in_weight_lattice =
                    match lattice.as_ref().map_or(Ok("root"), |lattice| lattice.text(at))? {
                        "root" => false,
                        "weight" => true,
                        _ => return self.arguments.not_understood(),
                    };
                Form::Roots { system: self.needed("system")?.text(at)?.to_owned(), in_weight_lattice }
            }
        };
        let is_foreign = path.contains("matroids.")
            || self.reader.origin.language == Language::Perl
            || ["specificMatroid", "projectiveGeometry", "affineGeometry"].contains(&path);
        if kind != Kind::Uniform && is_foreign {
            let note =
                format!("the elements are in matroidd's order, which may not be that of {}", quoted(path));
            self.reader.trace.notes.push(note);
        }
        Ok(Described { form, labels, at })
    }

    fn construction(&mut self, kind: &'static str, labels: &mut Option<Vec<Name>>) -> Read<Form> {
        let (at, mut fields) = (self.at, Vec::<(&str, Datum)>::new());
        let list = |names: Vec<Name>| Datum::List(names.into_iter().map(Datum::Name).collect());
        // Sage's choice of a field for a wheel changes only the matrix that it keeps.
        self.arguments.take("field");
        for keyword in ["rank", "sets", "ranks", "arcs", "roots", "upper", "lower", "group"] {
            let Some(value) = self.arguments.take(keyword) else { continue };
            let datum = match (keyword, &value) {
                ("rank" | "group", Value::Number(_)) => Datum::Name(value.name(at)?),
                ("ranks" | "roots" | "upper" | "lower", _) => list(value.names(at)?),
                _ => {
                    let sets = value.sets(at)?;
                    if keyword == "sets" && labels.is_none() {
                        *labels = Some(match fields[..] {
                            // A spike has two elements on each leg, and its tip.
                            [("rank", Datum::Name(Name::Number(legs)))] => {
                                self.numbers(2 * legs.unsigned_abs() as usize + 1)?
                            }
                            _ => union(&sets),
                        });
                    }
                    Datum::List(sets.into_iter().map(list).collect())
                }
            };
            fields.push((keyword, datum));
        }
        Ok(Form::Construction { kind, fields })
    }

    fn of_data(&mut self, labels: Option<Vec<Name>>) -> Read<Described> {
        let at = self.at;
        if let Some(&(keyword, family)) = FAMILIES.iter().find(|(keyword, _)| self.has(keyword)) {
            let data = self.needed(keyword)?;
            return self.of_family(family, data, labels);
        }
        let Some(keyword) = SOURCES.into_iter().find(|keyword| self.has(keyword)) else {
            self.arguments.finish(&HARMLESS)?;
            return self.arguments.not_understood();
        };
        let data = self.needed(keyword)?;
        match keyword {
            "matrix" | "rows" | "reduced_matrix" => self.of_matrix(keyword, data.grid(at)?, labels),
            "graph" => {
                let mut builder = GraphBuilder::default();
                match self.arguments.take("vertices") {
                    Some(count @ Value::Number(_)) => builder.add_vertices(self.numbers(count.count(at)?)?),
                    Some(vertices) => builder.add_vertices(vertices.names(at)?),
                    None => {}
                }
                let mut graph = graph_of(self.reader, builder, &data, at)?;
                // Sage makes a simple graph of a list, and mostly labels edges in sorted order. Our own
                // `Matroid` keeps them as they are.
                if ["Matroid", "GraphicMatroid"].contains(&self.arguments.path)
                    && !self.reader.uses_our_client
                {
                    if !matches!(data, Value::Graph(_)) {
                        merge_repeated_edges(self.reader, &mut graph, "Matroid");
                    }
                    if labels.is_some() {
                        let note = "the labels go to the edges in sorted order, which is usually but not always Sage's";
                        self.reader.trace.notes.push(note.into());
                        graph.edges.sort_by_key(|ends| {
                            let [from, to] = ends.map(|end| &graph.vertices[end]);
                            (from.min(to), from.max(to))
                        });
                    }
                }
                let mut described = graph.described(at);
                described.labels = labels.or(described.labels);
                Ok(described)
            }
            "revlex" => {
                self.reader.trace.has_data = true;
                let (code, rank) = (data.text(at)?.replace('1', "*"), self.count("rank")?);
                let Some(size) = labels.as_ref().map(Vec::len) else {
                    return self.arguments.not_understood();
                };
                // As for a code in a file of its own, a count leaves the elements unnamed.
                let labels = labels.filter(|labels| {
                    !labels.iter().zip(self.first..).all(|(label, n)| *label == Name::Number(n))
                });
                Ok(Described { form: Form::Revlex { code, rank, size }, labels, at })
            }
            "hex" => {
                self.reader.trace.has_data = true;
                match revlex::hex(data.text(at)?, at)? {
                    Some(form) => Ok(Described { form, labels, at }),
                    None => fail(at, "a hex code looks like `r3n7_3f7eefd6f`"),
                }
            }
            "nonspanning_circuits" => {
                let (circuits, rank) = (data.sets(at)?, self.count("rank")?);
                let labels = labels.unwrap_or_else(|| union(&circuits));
                Described::of_dependent_sets(&circuits, |set| set.len().saturating_sub(1), labels, rank, at)
            }
            "circuit_closures" => self.of_circuit_closures(&data, labels),
            _ => match data {
                Value::Matroid(matroid) if labels.is_none() => Ok(*matroid),
                _ => data.mismatch("a matroid with its own ground set", at),
            },
        }
    }

    fn of_family(&mut self, mut family: Family, data: Value, labels: Option<Vec<Name>>) -> Read<Described> {
        let at = self.at;
        let mut sets = match &data {
            // Sage's flats, by rank.
            Value::Dictionary(ranks) if family == Family::Flats => {
                ranks.iter().map(|(_, flats)| flats.sets(at)).collect::<Read<Vec<_>>>()?.concat()
            }
            _ => data.sets(at)?,
        };
        // Sage asks only that the independent sets include the bases.
        if family == Family::IndependentSets && self.arguments.path.ends_with("Matroid") {
            let rank = sets.iter().map(Vec::len).max().unwrap_or(0);
            sets.retain(|set| set.len() == rank);
            family = Family::Bases;
        }
        let rank = self.arguments.take("rank").map(|rank| rank.count(at)).transpose()?;
        Described::of_sets(family, &sets, labels.unwrap_or_else(|| union(&sets)), rank, at)
    }

    /// Sage's `{rank: [set, ...]}` or `[(rank, set), ...]`.
    fn of_circuit_closures(&mut self, data: &Value, labels: Option<Vec<Name>>) -> Read<Described> {
        let (at, mut sets, mut ranks) = (self.at, Vec::new(), Vec::new());
        if let Value::Dictionary(by_rank) = data {
            for (rank, closures) in by_rank {
                sets.extend(closures.sets(at)?);
                ranks.resize(sets.len(), rank.count(at)?);
            }
        } else {
            for pair in data.items(at)? {
                let [rank, closure] = pair.items(at)? else { return self.arguments.not_understood() };
                sets.push(closure.names(at)?);
                ranks.push(rank.count(at)?);
            }
        }
        let labels = labels.unwrap_or_else(|| union(&sets));
        let bounds = positions(&sets, &labels, at)?.into_iter().zip(ranks).collect();
        Ok(Described { form: Form::RankBounds { size: labels.len(), bounds }, labels: Some(labels), at })
    }

    fn of_matrix(&mut self, keyword: &str, mut grid: Grid, labels: Option<Vec<Name>>) -> Read<Described> {
        let (at, height, width) = (self.at, grid.height(), grid.width());
        // Sage takes a matrix for a reduced one if there is a label for each row too.
        let labels_rows = self.arguments.path == "Matroid"
            && height > 0
            && labels.as_ref().is_some_and(|labels| labels.len() == height + width);
        if keyword == "rows" {
            grid = grid.transposed();
        } else if keyword == "reduced_matrix" || labels_rows {
            self.reader.spend(height.saturating_mul(height), at)?;
            grid = grid.after_identity();
        }
        if let Some(count) = labels.as_ref().map(Vec::len).filter(|&count| count != grid.width()) {
            return fail(at, format!("there are {count} labels for {} elements", grid.width()));
        }
        let ring = match self.arguments.take("field") {
            Some(Value::Ring(EntryRing::Integers)) => None,
            Some(Value::Ring(ring)) => Some(ring),
            Some(Value::Symbol(_)) if self.reader.has_field => None,
            Some(order) => Some(EntryRing::Field(order.count(at)? as u64)),
            None => self.field.map(EntryRing::Field),
        };
        ring.into_iter().try_for_each(|ring| grid.set_ring(ring, at))?;
        let form = match self.arguments.take("relations").map(|relations| relations.grid(at)).transpose()? {
            Some(relations) if relations.width() > 0 => {
                Form::Quotient { matrix: grid, relations: relations.into() }
            }
            _ => Form::Matrix(grid),
        };
        Ok(Described { form, labels, at })
    }
}
