//! Quick looks at JSON text that need no parse.

use std::borrow::Cow;
use std::ops::Range;

/// The spans of the string literals of `text`, keys included, each with its quotes.
fn string_spans(text: &str) -> impl Iterator<Item = Range<usize>> + '_ {
    let (bytes, mut next) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = next + memchr::memchr(b'"', &bytes[next..])?;
        next = start + 1;
        loop {
            next += memchr::memchr2(b'"', b'\\', bytes.get(next..)?)? + 1;
            if bytes[next - 1] == b'"' {
                return Some(start..next);
            }
            next += 1;
        }
    })
}

/// The decoded strings of `text`, keys included, that may be as short as a handle or a field name.
pub fn short_strings(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    string_spans(text).filter(|span| span.len() <= 512).filter_map(|span| match &text[span] {
        escaped if escaped.contains('\\') => serde_json::from_str(escaped).ok().map(Cow::Owned),
        plain => Some(Cow::Borrowed(&plain[1..plain.len() - 1])),
    })
}

/// Whether arrays and objects nest more than `limit` deep.
pub fn is_deeper_than(text: &str, limit: u64) -> bool {
    let bytes = text.as_bytes();
    if memchr::memchr2_iter(b'[', b'{', bytes).nth(limit as usize).is_none() {
        return false;
    }
    let (mut depth, mut next) = (0, 0);
    for string in string_spans(text).chain(std::iter::once(text.len()..text.len())) {
        let between = Nesting::of(&bytes[next..string.start]);
        if depth + between.highest > limit.min(i64::MAX as u64) as i64 {
            return true;
        }
        (depth, next) = ((depth + between.last).max(0), string.end);
    }
    false
}

/// How the depth of brackets and braces moves along a text without strings, from 0.
#[derive(Default)]
pub struct Nesting {
    pub lowest: i64,
    pub highest: i64,
    pub last: i64,
}

impl Nesting {
    pub fn of(bytes: &[u8]) -> Nesting {
        // A brace differs from its bracket in this bit.
        let step = |byte: u8| i8::from(byte | 0x20 == b'{') - i8::from(byte | 0x20 == b'}');
        let mut nesting = Nesting::default();
        for chunk in bytes.chunks(64).filter(|chunk| chunk.iter().fold(0, |any, &byte| any | step(byte)) != 0)
        {
            for &byte in chunk {
                nesting.last = nesting.last.wrapping_add(step(byte).into());
                (nesting.lowest, nesting.highest) =
                    (nesting.lowest.min(nesting.last), nesting.highest.max(nesting.last));
            }
        }
        nesting
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_are_decoded_and_hide_their_brackets() {
        let text = r#"{"a\"[[[": ["\u006d", "\\"], "b": [[1]]}"#;
        assert_eq!(short_strings(text).collect::<Vec<_>>(), ["a\"[[[", "m", "\\", "b"]);
        assert!(is_deeper_than(text, 2) && !is_deeper_than(text, 3));
        assert_eq!(short_strings("\"open\\").count(), 0);
    }
}
