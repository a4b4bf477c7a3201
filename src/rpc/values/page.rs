//! Pages of a listing, and cursors that hold no server state.

use std::marker::PhantomData;
use std::ops::ControlFlow;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sha2::{Digest, Sha256};

use super::Count;
use crate::budget::Budget;
use crate::error::{self, Error};
use crate::paging::{Shard, Window};
use crate::rpc::fault::{At, Fault, Reply};

const DEFAULT_LIMIT: usize = 1000;

/// The most items on this page, 1000 by default. Every page but the last is full.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
pub struct PageLimit(Count);

/// The `nextCursor` of the page before. The other parameters, but for `limit`, must be the same.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub struct Cursor(String);

/// `[i, k]` with 0 <= i < k: the i-th of k parts that split the items and the work about evenly.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Shard")]
pub struct ShardParam([Count; 2]);

/// The three paging parameters of a method.
pub struct PageRequest {
    pub limit: Option<PageLimit>,
    pub cursor: Option<Cursor>,
    pub shard: Option<ShardParam>,
}

/// One page of a listing.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase", bound = "")]
#[schemars(inline, bound = "T: JsonSchema")]
pub struct Page<T> {
    /// The items of this page.
    #[schemars(with = "Vec<T>")]
    items: Box<RawValue>,
    /// The `cursor` of the next page, or null after the last.
    next_cursor: Option<String>,
    #[serde(skip)]
    item: PhantomData<T>,
}

/// Writes items as they come, so that a page costs its text and no more.
pub struct PageSink {
    json: Vec<u8>,
    room: usize,
    next: Option<Vec<u64>>,
}

impl PageSink {
    /// Adds the item, which must have the wire form of the page's item type.
    pub fn push(&mut self, position: &[u64], item: &impl Serialize) -> ControlFlow<()> {
        if self.room == 0 {
            self.next.get_or_insert_with(|| position.to_vec());
            return ControlFlow::Break(());
        }
        self.room -= 1;
        if self.json.len() > 1 {
            self.json.push(b',');
        }
        serde_json::to_writer(&mut self.json, item).expect("items are plain data");
        ControlFlow::Continue(())
    }
}

impl PageRequest {
    /// Fills the page from `list`.
    ///
    /// `listing` names the listing: the method and every parameter that it depends on. A cursor
    /// carries a checksum of that name, so one from elsewhere is refused and never misread.
    pub fn fill<T>(
        self,
        listing: &impl Serialize,
        budget: &Budget,
        list: impl FnOnce(&Window, &mut PageSink) -> error::Result<()>,
    ) -> Reply<Page<T>> {
        let limit = self.limit.map_or(DEFAULT_LIMIT, |limit| limit.0.0);
        if limit == 0 {
            return Err(Fault::invalid("/limit", "a page holds at least one item; raise `limit`"));
        }
        let shard = match self.shard.map(|shard| shard.0.map(|count| count.0 as u64)) {
            None => Shard::WHOLE,
            Some([index, count]) if index < count => Shard { index, count },
            Some(_) => return Err(Fault::invalid("/shard", "a shard is [i, k] with 0 <= i < k")),
        };
        let name = || {
            let name = (env!("CARGO_PKG_VERSION"), listing, shard.index, shard.count);
            serde_json::to_vec(&name).expect("names are plain data")
        };
        let start = self.cursor.map(|cursor| decode(&cursor.0, &name())).transpose()?;
        let mut sink = PageSink { json: vec![b'['], room: limit, next: None };
        let window = Window { start, shard, wanted: limit.saturating_add(1) };
        list(&window, &mut sink).at(if window.start.is_some() { "/cursor" } else { "" })?;
        budget.check()?;
        sink.json.push(b']');
        let items = String::from_utf8(sink.json).ok().and_then(|json| RawValue::from_string(json).ok());
        Ok(Page {
            items: items.ok_or_else(|| Error::Internal("a page is not JSON".into()))?,
            next_cursor: sink.next.map(|position| encode(&position, &name())),
            item: PhantomData,
        })
    }
}

fn encode(position: &[u64], listing: &[u8]) -> String {
    let words: String = position.iter().map(|word| format!("{word:x}.")).collect();
    let digest = Sha256::new().chain_update(listing).chain_update(&words).finalize();
    digest[..8].iter().fold(words, |cursor, byte| cursor + &format!("{byte:02x}"))
}

fn decode(cursor: &str, listing: &[u8]) -> Reply<Vec<u64>> {
    let words = cursor.split_inclusive('.').filter_map(|word| word.strip_suffix('.'));
    let position: Vec<u64> = words.filter_map(|word| u64::from_str_radix(word, 16).ok()).collect();
    if encode(&position, listing) == cursor {
        return Ok(position);
    }
    let message =
        "this cursor is not from this listing; pass `nextCursor` unchanged, with the same other parameters";
    Err(Fault::invalid("/cursor", message))
}
