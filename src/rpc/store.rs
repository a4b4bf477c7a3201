//! The handle store: reference-counted matroids, and the limit on their caches.

use std::sync::Arc;

use dashmap::DashMap;

use super::cache::Ledger;
use super::entry::Entry;

#[derive(Default)]
pub struct Store {
    /// Each entry with its number of references. No guard is held while computing.
    entries: DashMap<String, (Arc<Entry>, u64)>,
    pub ledger: Arc<Ledger>,
}

impl Store {
    pub fn handles(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, handle: &str) -> Option<Arc<Entry>> {
        self.entries.get(handle).map(|stored| stored.0.clone())
    }

    /// Adds one reference. An equal matroid that is already stored stays, with its cache.
    pub fn retain(&self, entry: Arc<Entry>) {
        self.entries.entry(entry.handle().to_owned()).or_insert((entry, 0)).1 += 1;
    }

    /// Drops one reference and says whether it was the last, or `None` for an unknown handle.
    pub fn release(&self, handle: &str) -> Option<bool> {
        let mut known = false;
        let removed = self.entries.remove_if_mut(handle, |_, (_, references)| {
            known = true;
            *references -= 1;
            *references == 0
        });
        known.then_some(removed.is_some())
    }

    /// Evicts the least recently used cached values until at most `bytes` remain. Handles stay.
    pub fn shrink_caches(&self, bytes: usize) {
        let mut excess = self.ledger.bytes().saturating_sub(bytes);
        if excess == 0 {
            return;
        }
        let entries: Vec<Arc<Entry>> = self.entries.iter().map(|stored| stored.0.clone()).collect();
        let mut usage: Vec<(u64, usize)> = entries.iter().flat_map(|entry| entry.cache.usage()).collect();
        usage.sort_unstable();
        let enough = usage.iter().find(|(_, size)| {
            excess = excess.saturating_sub(*size);
            excess == 0
        });
        let time = enough.map_or(u64::MAX, |(time, _)| *time);
        entries.iter().for_each(|entry| entry.cache.evict_used_until(time));
    }
}
