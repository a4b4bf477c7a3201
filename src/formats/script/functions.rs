//! The functions that make or rearrange lists, matrices and graphs.

use super::callees;
use super::expression::{Arguments, Reader};
use super::value::Value;
use crate::formats::described::{Name, counted};
use crate::formats::fault::{Read, fail, quoted};
use crate::formats::graph::{Graph, GraphBuilder, graph6};
use crate::formats::grid::Rows;
use crate::formats::literal::{Cursor, Language, is_word_character};
use crate::limits::Limit;

/// Macaulay2's functions that are usually written with no brackets around their argument.
const JUXTAPOSED: [&str; 11] = [
    "matroid",
    "specificMatroid",
    "matrix",
    "transpose",
    "dual",
    "graph",
    "set",
    "toList",
    "completeGraph",
    "cycleGraph",
    "pathGraph",
];

/// Whether `word`, after which `cursor` stands, is applied to what follows it with no brackets.
pub fn is_juxtaposed(word: &str, mut cursor: Cursor) -> bool {
    cursor.language.admits(Language::Macaulay2)
        && JUXTAPOSED.contains(&word)
        && cursor.skip_spaces().peek().is_some_and(|c| is_word_character(c) || c == '{' || c == '"')
}

/// Whether `object.word` is read as the call `word(object)`.
pub fn is_method(word: &str) -> bool {
    matches!(word, "T" | "transpose" | "change_ring" | "dual" | "tolist")
}

pub fn apply<'a>(reader: &mut Reader<'a>, mut arguments: Arguments<'a>) -> Read<Value> {
    let (name, at) = (arguments.path.rsplit('.').next().unwrap_or_default(), arguments.at);
    match name {
        "matrix" | "Matrix" | "array" | "asarray" | "change_ring" | "change_base_ring" | "map_entries"
        | "sub" | "substitute" | "ImmutableMatrix" => return matrix(arguments, reader.origin.language),
        "column_matrix" => {
            let rows = matrix(arguments, reader.origin.language)?.grid(at)?;
            return Ok(Value::Matrix(rows.transposed().into()));
        }
        "Graph" | "MultiGraph" | "graph" | "graph_from_edges" => return graph(reader, name, arguments),
        _ => {}
    }
    arguments.finish(&[])?;
    let mut given = std::mem::take(&mut arguments.positional);
    if let Some(graph) = named_graph(reader, name, &given, at)? {
        return Ok(Value::Graph(graph.into()));
    }
    match (name, &mut given[..]) {
        ("T" | "transpose" | "permutedims" | "adjoint" | "TransposedMat" | "Transpose", [_]) => {
            Ok(Value::Matrix(given.remove(0).grid(at)?.transposed().into()))
        }
        (_, [Value::Matroid(matroid)]) if callees::is_dual(name) => {
            Ok(Value::Matroid(matroid.clone().dual().into()))
        }
        ("set" | "Set" | "frozenset", []) => Ok(Value::Set(Vec::new())),
        ("set" | "Set" | "frozenset", [Value::List(items) | Value::Set(items)]) => {
            Ok(Value::Set(std::mem::take(items)))
        }
        (
            "set" | "Set" | "frozenset" | "list" | "tuple" | "collect" | "toList" | "tolist" | "Vector"
            | "Array",
            [_],
        ) => Ok(given.remove(0)),
        ("Edge", [_, _]) => Ok(Value::List(given)),
        ("range", [end]) if reader.origin.language != Language::Julia => {
            reader.integers(0, end.count(at)?, at)
        }
        ("range", [first, last]) if reader.origin.language == Language::Julia => {
            reader.range(first, last, at)
        }
        ("range", [first, end]) => reader.integers(first.count(at)?, end.count(at)?, at),
        _ => fail(
            at,
            format!("{} makes this a larger expression, and nothing is evaluated", quoted(arguments.path)),
        ),
    }
}

/// `matrix(ring, rows, columns, entries)` and its kin, where the entries may come through a variable.
fn matrix(mut arguments: Arguments, language: Language) -> Read<Value> {
    let (at, mut rings, mut size, mut entries) = (arguments.at, Vec::new(), Vec::new(), None);
    let named_rings = ["ring", "base_ring"].map(|keyword| arguments.take(keyword));
    arguments.finish(&["sparse", "immutable", "dtype"])?;
    for value in
        std::mem::take(&mut arguments.positional).into_iter().chain(named_rings.into_iter().flatten())
    {
        match value {
            Value::Ring(ring) => rings.push(ring),
            Value::Number(_) if entries.is_none() => size.push(value.count(at)?),
            Value::List(_) | Value::Matrix(_) if entries.is_none() => entries = Some(value),
            _ => return value.mismatch("a ring that is known, and the entries", at),
        }
    }
    let mut grid = match (entries, &size[..]) {
        (Some(entries), []) => entries.grid(at)?,
        (Some(entries), &[first, ref rest @ ..]) if rest.len() == 1 || language == Language::Python => {
            let mut rows = Rows::default();
            match entries.items(at)? {
                nested @ [Value::List(_), ..] => {
                    for row in nested {
                        row.push_entries(&mut rows, at)?;
                        rows.end_row(at)?;
                    }
                }
                _ => entries.push_entries(&mut rows, at)?,
            }
            let width = rest.first().copied().or(rows.count().checked_div(first));
            rows.fit(first, width.unwrap_or(0), at)?;
            rows.finish()
        }
        _ => return arguments.not_understood(),
    };
    rings.into_iter().try_for_each(|ring| grid.set_ring(ring, at))?;
    Ok(Value::Matrix(grid.into()))
}

/// The graphs of Sage, NetworkX, OSCAR and Macaulay2. Only a multigraph keeps a repeated edge.
fn graph<'a>(reader: &mut Reader<'a>, name: &str, mut arguments: Arguments<'a>) -> Read<Value> {
    let at = arguments.at;
    let is_multigraph =
        arguments.take("multiedges").is_some_and(|flag| flag.is_true()) || name == "MultiGraph";
    arguments.finish(&["loops", "sparse", "immutable", "name", "weighted"])?;
    let mut given = std::mem::take(&mut arguments.positional);
    given.retain(|value| !matches!(value, Value::Symbol(kind) if kind == "Undirected"));
    if name == "graph" {
        given.iter_mut().for_each(Value::quote_symbols);
    }
    let mut builder = GraphBuilder::default();
    let edges = match (name, &given[..]) {
        ("graph_from_edges", [edges, count @ ..]) if count.len() <= 1 => {
            // OSCAR's vertices are 1 to the largest.
            let ends = edges.sets(at)?.into_iter().flatten();
            let largest =
                ends.map(|end| if let Name::Number(end @ 0..) = end { end as usize } else { 0 }).max();
            let count = count.first().and_then(|count| count.count(at).ok()).max(largest).unwrap_or(0);
            reader.spend(count, at)?;
            builder.add_vertices(Name::numbers(1, count, reader.origin.budget)?);
            edges
        }
        ("graph", [vertices, edges]) => {
            builder.add_vertices(vertices.names(at)?);
            edges
        }
        ("Graph", [Value::List(pair)])
            if let [Value::List(vertices), edges @ Value::List(ends)] = &pair[..]
                && matches!(ends[..], [Value::List(_), ..])
                && !matches!(vertices[..], [Value::List(_), ..]) =>
        {
            builder.add_vertices(pair[0].names(at)?);
            edges
        }
        (_, [edges]) => edges,
        _ => return arguments.not_understood(),
    };
    let mut graph = graph_of(reader, builder, edges, at)?;
    if !is_multigraph {
        merge_repeated_edges(reader, &mut graph, name);
    }
    Ok(Value::Graph(graph.into()))
}

pub fn merge_repeated_edges(reader: &mut Reader, graph: &mut Graph, function: &str) {
    let merged = graph.merge_repeated_edges();
    if merged > 0 {
        let edges = counted(merged, "repeated edge is", "repeated edges are");
        reader.trace.notes.push(format!("{edges} left out, as `{function}` makes a simple graph"));
    }
}

/// The graph of a list of edges, a dictionary of neighbours or a graph6 string.
pub fn graph_of(reader: &mut Reader, mut builder: GraphBuilder, value: &Value, at: usize) -> Read<Graph> {
    match value {
        Value::Graph(graph) => return Ok(Graph::clone(graph)),
        Value::Text(code) => {
            reader.trace.has_data = true;
            let graph = graph6::decode(code, at, reader.origin.budget)?;
            return reader.spend(graph.vertices.len(), at).map(|()| graph);
        }
        Value::Dictionary(neighbours) => {
            let mut seen = rustc_hash::FxHashSet::default();
            for (vertex, others) in neighbours {
                let vertex = vertex.name(at)?;
                builder.add_vertices([vertex.clone()]);
                for other in others.items(at)? {
                    // An edge may stand under both of its ends.
                    let other = other.name(at)?;
                    if other == vertex || !seen.contains(&(other.clone(), vertex.clone())) {
                        seen.insert((vertex.clone(), other.clone()));
                        builder.add_edge(vertex.clone(), other);
                    }
                }
            }
        }
        _ => {
            for edge in value.items(at)? {
                match edge.items(at)? {
                    [from, to] => builder.add_edge(from.name(at)?, to.name(at)?),
                    [from, to, label] => {
                        builder.add_labelled_edge(from.name(at)?, to.name(at)?, label.name(at).ok())
                    }
                    _ => return fail(at, "an edge is a pair of vertices"),
                }
            }
        }
    }
    Ok(builder.finish())
}

/// A complete graph, a cycle or the like, under its name in any of the systems.
fn named_graph(reader: &mut Reader, name: &str, given: &[Value], at: usize) -> Read<Option<Graph>> {
    let plain = name.replace('_', "").to_ascii_lowercase();
    let Some(kind) = plain.strip_suffix("graph") else { return Ok(None) };
    let counts = given.iter().map(|count| count.count(at)).collect::<Read<Vec<usize>>>();
    let Ok(counts) = counts else { return Ok(None) };
    let budget = reader.origin.budget;
    let mut allow = |edges: u128| -> Read<()> {
        budget.require(Limit::GroundsetSize, edges, "the edges of a graph in the file")?;
        reader.spend(edges as usize, at)
    };
    let (order, edges): (usize, Vec<[usize; 2]>) = match (kind, &counts[..]) {
        ("complete", &[n]) => {
            allow(n as u128 * n as u128 / 2)?;
            (n, (0..n).flat_map(|i| (i + 1..n).map(move |j| [i, j])).collect())
        }
        ("completebipartite", &[m @ (1..), n @ (1..)]) => {
            allow(m as u128 * n as u128)?;
            (m + n, (0..m).flat_map(|i| (m..m + n).map(move |j| [i, j])).collect())
        }
        ("cycle", &[n @ (3..)]) => {
            allow(n as u128)?;
            (n, (0..n).map(|i| [i, (i + 1) % n]).collect())
        }
        ("path", &[n]) => {
            allow(n as u128)?;
            (n, (1..n).map(|i| [i - 1, i]).collect())
        }
        // The hub counts among the n vertices.
        ("wheel", &[n @ (4..)]) => {
            allow(2 * n as u128)?;
            (n, (1..n).map(|i| [0, i]).chain((1..n).map(|i| [i, i % (n - 1) + 1])).collect())
        }
        ("petersen", []) => {
            (10, (0..5).flat_map(|i| [[i, (i + 1) % 5], [i, i + 5], [i + 5, (i + 2) % 5 + 5]]).collect())
        }
        _ => return Ok(None),
    };
    Graph::numbered(0, order, edges, budget).map(Some)
}
