//! Ordered partitions of the vertices: equitable refinement, individualisation, and undoing both.

use std::cmp::Ordering;
use std::collections::VecDeque;

use super::group::inverse;
use super::{Graph, mix};
use crate::budget::Budget;
use crate::error::Result;

/// The invariants met on the way to the best leaf, against which later paths are compared as they go.
pub struct Trace {
    events: Vec<u64>,
    /// The number of events on the current path.
    pub length: usize,
    /// Whether the current path has beaten the best leaf, or there is none yet.
    pub leads: bool,
    /// Whether a greater trace takes the lead. If not, only paths equal to the best one go on.
    pub maximise: bool,
}

impl Trace {
    pub fn new() -> Trace {
        Trace { events: Vec::new(), length: 0, leads: true, maximise: true }
    }

    /// Extends the current path, and says whether it can still lead to a leaf that matters.
    pub fn record(&mut self, event: u64) -> bool {
        if !self.leads {
            match Some(&event).cmp(&self.events.get(self.length)) {
                Ordering::Equal => {}
                Ordering::Greater if self.maximise => {
                    self.events.truncate(self.length);
                    self.leads = true;
                }
                _ => return false,
            }
        }
        if self.leads {
            self.events.push(event);
        }
        self.length += 1;
        true
    }

    pub fn is_complete(&self) -> bool {
        self.length == self.events.len()
    }
}

/// What refinement reads of a vertex, together in memory.
#[derive(Clone, Copy)]
struct Slot {
    cell: u32,
    /// Neighbours in the current splitter, or [`ALONE`].
    count: u32,
}

/// The count of a vertex that is a cell by itself, and so cannot split.
const ALONE: u32 = u32::MAX;

/// A cell is a stretch of `vertices`, named by where it starts. The order inside a cell means nothing.
pub struct Partition {
    vertices: Vec<u32>,
    place: Vec<u32>,
    slots: Vec<Slot>,
    /// By cell: its length, how many of its vertices the splitter reaches, and whether it waits in the queue.
    length: Vec<u32>,
    reached: Vec<u32>,
    queued: Vec<bool>,
    queue: VecDeque<u32>,
    /// The cells made since the start, oldest first. Each was split off the cell before it.
    trail: Vec<u32>,
    cell_count: usize,
    touched: Vec<u32>,
    touched_cells: Vec<u32>,
    /// Edges visited so far: a clock that is the same on every run.
    pub work: u64,
}

impl Partition {
    /// The colour classes in ascending order, all waiting to be refined against.
    pub fn by_colour(graph: &Graph) -> Partition {
        let size = graph.size();
        let mut vertices: Vec<u32> = (0..size as u32).collect();
        vertices.sort_by_key(|&vertex| graph.colour(vertex));
        let mut slots = vec![Slot { cell: 0, count: 0 }; size];
        let (mut length, mut queued, mut queue) = (vec![0; size], vec![false; size], VecDeque::new());
        let mut cell = 0;
        for class in vertices.chunk_by(|&a, &b| graph.colour(a) == graph.colour(b)) {
            let count = if class.len() == 1 { ALONE } else { 0 };
            class.iter().for_each(|&vertex| slots[vertex as usize] = Slot { cell, count });
            (length[cell as usize], queued[cell as usize]) = (class.len() as u32, true);
            queue.push_back(cell);
            cell += class.len() as u32;
        }
        Partition {
            place: inverse(&vertices),
            vertices,
            slots,
            length,
            reached: vec![0; size],
            queued,
            cell_count: queue.len(),
            queue,
            trail: Vec::new(),
            touched: Vec::new(),
            touched_cells: Vec::new(),
            work: 0,
        }
    }

    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    pub fn is_discrete(&self) -> bool {
        self.cell_count == self.vertices.len()
    }

    #[inline]
    pub fn cell_of(&self, vertex: u32) -> u32 {
        self.slots[vertex as usize].cell
    }

    #[inline]
    pub fn members(&self, cell: u32) -> &[u32] {
        &self.vertices[cell as usize..(cell + self.length[cell as usize]) as usize]
    }

    /// The cells in order.
    pub fn cells(&self) -> impl Iterator<Item = u32> + '_ {
        let within = |cell: u32| ((cell as usize) < self.vertices.len()).then_some(cell);
        std::iter::successors(within(0), move |&cell| within(cell + self.length[cell as usize]))
    }

    /// The vertices sorted by cell, and inside each cell in the given order.
    pub fn sorted_by_cell(&self, order: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut sorted = self.vertices.clone();
        let mut filled = vec![0; sorted.len()];
        for vertex in order {
            let cell = self.cell_of(vertex) as usize;
            sorted[cell + filled[cell] as usize] = vertex;
            filled[cell] += 1_u32;
        }
        sorted
    }

    /// A state to which [`Partition::undo`] can return.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for cell in self.trail.drain(mark..).rev() {
            let before = self.vertices[cell as usize - 1] as usize;
            let merged = Slot { cell: self.slots[before].cell, count: 0 };
            let length = self.length[cell as usize];
            self.slots[before] = merged;
            for &vertex in &self.vertices[cell as usize..(cell + length) as usize] {
                self.slots[vertex as usize] = merged;
            }
            self.length[merged.cell as usize] += length;
            self.cell_count -= 1;
        }
    }

    /// Makes `vertex` a cell of its own, at the end of its present one.
    pub fn individualise(&mut self, vertex: u32) {
        let cell = self.cell_of(vertex);
        let last = cell + self.length[cell as usize] - 1;
        self.move_to(vertex, last);
        self.shorten(cell, last - cell);
        self.open_cell(last, 1);
        self.enqueue(last);
    }

    /// Splits cells until the partition is equitable, or returns false once `trace` rejects the path.
    ///
    /// With Hopcroft's rule of never splitting by the largest fragment, a whole path from the root to
    /// a leaf visits each edge O(log n) times.
    pub fn refine(&mut self, graph: &Graph, trace: &mut Trace, budget: &Budget) -> Result<bool> {
        let mut alive = true;
        while let Some(splitter) = self.queue.pop_front() {
            self.queued[splitter as usize] = false;
            if alive && !self.is_discrete() {
                self.count_neighbours(graph, splitter, budget)?;
                alive = trace.record(self.split_reached_cells(splitter));
            }
        }
        Ok(alive && trace.record(self.cell_count as u64))
    }

    /// Counts each vertex's neighbours in `splitter`, and gathers the reached ones at the end of their cells.
    fn count_neighbours(&mut self, graph: &Graph, splitter: u32, budget: &Budget) -> Result<()> {
        for index in splitter..splitter + self.length[splitter as usize] {
            budget.check()?;
            let neighbours = graph.neighbours(self.vertices[index as usize]);
            self.work += neighbours.len() as u64 + 1;
            for &neighbour in neighbours {
                let count = &mut self.slots[neighbour as usize].count;
                if *count == 0 {
                    self.touched.push(neighbour);
                }
                *count = count.saturating_add(1);
            }
        }
        while let Some(vertex) = self.touched.pop() {
            let cell = self.cell_of(vertex);
            let reached = &mut self.reached[cell as usize];
            if *reached == 0 {
                self.touched_cells.push(cell);
            }
            *reached += 1;
            let target = cell + self.length[cell as usize] - *reached;
            self.move_to(vertex, target);
        }
        Ok(())
    }

    /// Splits each reached cell by its counts, and returns a hash of what happened.
    fn split_reached_cells(&mut self, splitter: u32) -> u64 {
        let mut cells = std::mem::take(&mut self.touched_cells);
        cells.sort_unstable();
        let hash = cells.drain(..).fold(u64::from(splitter), |hash, cell| self.split(cell, hash));
        self.touched_cells = cells;
        hash
    }

    fn split(&mut self, cell: u32, mut hash: u64) -> u64 {
        let end = cell + self.length[cell as usize];
        let first_reached = end - std::mem::take(&mut self.reached[cell as usize]);
        let slots = &self.slots;
        let reached = &mut self.vertices[first_reached as usize..end as usize];
        if !reached.is_sorted_by_key(|&vertex| slots[vertex as usize].count) {
            reached.sort_unstable_by_key(|&vertex| slots[vertex as usize].count);
            (first_reached..).zip(reached).for_each(|(place, vertex)| self.place[*vertex as usize] = place);
        }
        let known_cells = self.trail.len();
        let (mut start, mut kept) = (first_reached, first_reached - cell);
        while start < end {
            let count = self.slots[self.vertices[start as usize] as usize].count;
            let mut length = 0;
            for &vertex in &self.vertices[start as usize..end as usize] {
                let slot = &mut self.slots[vertex as usize];
                if slot.count != count {
                    break;
                }
                slot.count = 0;
                length += 1;
            }
            hash = mix(hash, u64::from(start) << 32 | u64::from(count));
            if start == cell {
                kept = length;
            } else {
                self.open_cell(start, length);
            }
            start += length;
        }
        self.shorten(cell, kept);
        let mut spared = cell;
        if !self.queued[cell as usize] {
            for &fragment in &self.trail[known_cells..] {
                if self.length[fragment as usize] > self.length[spared as usize] {
                    spared = fragment;
                }
            }
        }
        if spared != cell {
            self.enqueue(cell);
        }
        for index in known_cells..self.trail.len() {
            if self.trail[index] != spared {
                self.enqueue(self.trail[index]);
            }
        }
        hash
    }

    #[inline]
    fn move_to(&mut self, vertex: u32, target: u32) {
        let (source, other) = (self.place[vertex as usize], self.vertices[target as usize]);
        (self.vertices[source as usize], self.place[other as usize]) = (other, source);
        (self.vertices[target as usize], self.place[vertex as usize]) = (vertex, target);
    }

    fn shorten(&mut self, cell: u32, length: u32) {
        self.length[cell as usize] = length;
        if length == 1 {
            self.slots[self.vertices[cell as usize] as usize].count = ALONE;
        }
    }

    fn open_cell(&mut self, cell: u32, length: u32) {
        for &vertex in &self.vertices[cell as usize..(cell + length) as usize] {
            self.slots[vertex as usize].cell = cell;
        }
        self.shorten(cell, length);
        self.trail.push(cell);
        self.cell_count += 1;
    }

    /// Single vertices go first: they split most for least.
    fn enqueue(&mut self, cell: u32) {
        self.queued[cell as usize] = true;
        if self.length[cell as usize] == 1 {
            self.queue.push_front(cell);
        } else {
            self.queue.push_back(cell);
        }
    }
}
