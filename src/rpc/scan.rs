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
    let (mut depth, mut next) = (0_u64, 0);
    for string in string_spans(text).chain(std::iter::once(text.len()..text.len())) {
        for byte in &bytes[next..string.start] {
            match byte {
                b'[' | b'{' if depth == limit => return true,
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        next = string.end;
    }
    false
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
