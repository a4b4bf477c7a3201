//! The coloured graph that stands for a matroid, with or without multiplicities.

use crate::budget::Budget;
use crate::error::Result;
use crate::symmetry::{self, Graph, Group, Permutation};

/// What a vertex stands for. The elements come first, and so they do in the canonical order.
#[derive(Clone, Copy)]
pub enum Role {
    Element,
    Loop,
    Coloop,
    /// Joins elements, or what stands for them, that are in series; in parallel.
    Series,
    Parallel,
    /// One side of a 2-sum.
    Link,
    /// A vertex of a 3-connected graph; of the graph of the dual.
    Vertex,
    DualVertex,
    /// A set of a family.
    Member,
    /// Carries a digest, and joins the elements and the members of one family.
    Hub,
    /// Holds an element fixed.
    Pin,
}

/// A graph whose first vertices are the elements.
///
/// Two structures are isomorphic exactly when their diagrams are, by the same maps of the elements, and
/// only the identity fixes all elements. For that, every choice in building it must be an invariant.
#[derive(Clone)]
pub struct Diagram {
    elements: usize,
    colours: Vec<u64>,
    edges: Vec<(u32, u32)>,
    /// The hubs with their digests, which are too long to be colours.
    hubs: Vec<(u32, String)>,
}

/// A canonical order of the elements, the key, and the group on the elements.
pub struct Canonical {
    pub order: Vec<u32>,
    pub key: String,
    pub group: Group,
}

impl Diagram {
    pub fn new(elements: usize) -> Diagram {
        Diagram {
            elements,
            colours: vec![Role::Element as u64; elements],
            edges: Vec::new(),
            hubs: Vec::new(),
        }
    }

    pub(super) fn elements(&self) -> usize {
        self.elements
    }

    pub(super) fn set_role(&mut self, element: u32, role: Role) {
        self.colours[element as usize] = (role as u64) << 32;
    }

    /// A new vertex. Those of one role and one `kind` have the same colour.
    pub fn add(&mut self, role: Role, kind: u32, neighbours: impl IntoIterator<Item = u32>) -> u32 {
        let vertex = self.colours.len() as u32;
        self.colours.push((role as u64) << 32 | u64::from(kind));
        self.edges.extend(neighbours.into_iter().map(|neighbour| (vertex, neighbour)));
        vertex
    }

    pub(super) fn join(&mut self, a: u32, b: u32) {
        self.edges.push((a, b));
    }

    /// A hub over all the elements.
    pub(super) fn add_hub(&mut self, digest: String) -> u32 {
        let hub = self.add(Role::Hub, 0, 0..self.elements as u32);
        self.hubs.push((hub, digest));
        hub
    }

    /// Replaces the digest of the latest hub.
    pub(super) fn reseal(&mut self, digest: String) {
        self.hubs.last_mut().expect("there is a hub").1 = digest;
    }

    /// Copies `inner` into this diagram, with its elements at the given vertices.
    pub fn embed(&mut self, inner: Diagram, places: &[u32], budget: &Budget) -> Result<()> {
        let shift = (self.colours.len() - inner.elements) as u32;
        let place = |vertex: u32| places.get(vertex as usize).copied().unwrap_or_else(|| vertex + shift);
        for (&place, &colour) in places.iter().zip(&inner.colours) {
            self.colours[place as usize] |= colour;
        }
        self.colours.extend(&inner.colours[inner.elements..]);
        for edges in inner.edges.chunks(1 << 16) {
            budget.check()?;
            self.edges.extend(edges.iter().map(|&(a, b)| (place(a), place(b))));
        }
        self.hubs.extend(inner.hubs.into_iter().map(|(hub, digest)| (place(hub), digest)));
        Ok(())
    }

    /// The graph, with each hub coloured by the place of its digest among the distinct ones, and those.
    fn graph(&self, budget: &Budget) -> Result<(Graph, Vec<&str>)> {
        let mut digests: Vec<&str> = self.hubs.iter().map(|(_, digest)| &digest[..]).collect();
        digests.sort_unstable();
        digests.dedup();
        let mut colours = self.colours.clone();
        for (hub, digest) in &self.hubs {
            colours[*hub as usize] |= digests.partition_point(|&other| other < &digest[..]) as u64;
        }
        Ok((Graph::new(colours, &self.edges, budget)?, digests))
    }

    fn on_elements(&self, mut group: Group) -> Group {
        for generator in &mut group.generators {
            let pairs = generator.moved().iter().take_while(|pair| (pair.0 as usize) < self.elements);
            *generator = Permutation::from_pairs(pairs.copied());
        }
        group
    }

    pub fn automorphisms(&self, budget: &Budget) -> Result<Group> {
        Ok(self.on_elements(symmetry::automorphisms(&self.graph(budget)?.0, budget)?))
    }

    pub fn canonical(&self, budget: &Budget) -> Result<Canonical> {
        let (graph, digests) = self.graph(budget)?;
        let labelling = symmetry::canonical(&graph, budget)?;
        let mut form = vec![graph.size() as u32];
        form.extend(graph.form(&labelling.vertices, budget)?);
        form.extend(digests.into_iter().flat_map(digest_words));
        Ok(Canonical {
            order: labelling.vertices[..self.elements].to_vec(),
            key: symmetry::key_of(&form, budget)?,
            group: self.on_elements(labelling.group),
        })
    }
}

pub(super) fn digest_words(digest: &str) -> impl Iterator<Item = u32> {
    digest.as_bytes().as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes))
}

impl Canonical {
    /// The image of each element under an isomorphism onto `other`, if there is one.
    pub fn map_onto(&self, other: &Canonical) -> Option<Vec<usize>> {
        (self.key == other.key).then(|| {
            let mut images = vec![0; self.order.len()];
            self.order.iter().zip(&other.order).for_each(|(&from, &to)| images[from as usize] = to as usize);
            images
        })
    }
}
