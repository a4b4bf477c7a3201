//! Partitions of `0..n` that only get coarser (union-find).

/// Each block is named by its least member.
#[derive(Clone, Debug, Default)]
pub struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    /// The partition into singletons.
    pub fn new(size: usize) -> Partition {
        Partition { parents: (0..size).collect() }
    }

    /// The least member of the block of `member`. Path halving makes it O(log n) amortised.
    #[inline]
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Merges the blocks of `a` and `b`, and says whether they were different.
    #[inline]
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b);
        a != b
    }

    /// The blocks, each ascending, ordered by first member.
    pub fn blocks(mut self) -> Vec<Vec<usize>> {
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        let mut places = vec![0; self.parents.len()];
        for member in 0..self.parents.len() {
            let least = self.find(member);
            if least == member {
                places[least] = blocks.len();
                blocks.push(Vec::new());
            }
            blocks[places[least]].push(member);
        }
        blocks
    }
}
