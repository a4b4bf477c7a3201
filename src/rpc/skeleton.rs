//! A message with its long arrays of integers emptied.
//!
//! Tables and matrices are most of a large message. Checking them takes one vectorised pass, while the
//! JSON parser would step through each number, and no other message is read meanwhile.

use std::borrow::Cow;

use super::scan::Nesting;

/// Shorter arrays are left to the parser.
const SHORTEST: usize = 128;

/// Valid JSON exactly if the original is. That also holds for brackets inside a string.
pub struct Skeleton<'a> {
    original: &'a str,
    text: Cow<'a, str>,
    /// The place in `text` of each closing bracket of an emptied array, and the bytes removed up to there.
    gaps: Vec<(usize, usize)>,
}

impl<'a> Skeleton<'a> {
    pub fn of(original: &'a str) -> Skeleton<'a> {
        Skeleton::emptying(original, |_| true)
    }

    /// Empties only the arrays that `wanted` picks by the text before them.
    pub fn emptying(original: &'a str, wanted: impl Fn(&str) -> bool) -> Skeleton<'a> {
        let (bytes, mut text, mut gaps) = (original.as_bytes(), String::new(), Vec::new());
        let (mut next, mut copied) = (0, 0);
        while let Some(start) = memchr::memchr(b'[', &bytes[next..]).map(|offset| next + offset) {
            // An array of integers lies within one stretch without strings and objects.
            next = memchr::memchr3(b'"', b'{', b'}', &bytes[start..])
                .map_or(bytes.len(), |length| start + length);
            let end = start + memchr::memrchr(b']', &bytes[start..next]).unwrap_or(0);
            if end - start >= SHORTEST
                && wanted(&original[..start])
                && holds_only_integers(&bytes[start..=end])
            {
                text.push_str(&original[copied..=start]);
                gaps.push((text.len(), end - text.len()));
                copied = end;
            }
        }
        let text = if gaps.is_empty() { original.into() } else { (text + &original[copied..]).into() };
        Skeleton { original, text, gaps }
    }

    /// What stands for each emptied array in [`Skeleton::text`].
    pub fn emptied(&self) -> impl Iterator<Item = &str> {
        self.gaps.iter().map(|&(close, _)| &self.text[close - 1..=close])
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// What stood in the original for `part`, a whole JSON value borrowed from [`Skeleton::text`].
    pub fn original(&self, part: &str) -> &'a str {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        let [start, end] = [start, start + part.len()].map(|place| {
            let passed = &self.gaps[..self.gaps.partition_point(|(gap, _)| *gap <= place)];
            place + passed.last().map_or(0, |(_, removed)| *removed)
        });
        &self.original[start..end]
    }
}

/// Whether a bracketed text is one array of JSON integers, or of such arrays, with at most one space after each comma.
fn holds_only_integers(array: &[u8]) -> bool {
    // No branches, so that it vectorises.
    let fits = |((before, byte), after): ((&u8, &u8), &u8)| {
        let (value_may_start, value_ended) = (
            (*before == b'[') | (*before == b',') | (*before == b' '),
            before.is_ascii_digit() | (*before == b']'),
        );
        let leading_zero = (*byte == b'0') & !before.is_ascii_digit() & after.is_ascii_digit();
        byte.is_ascii_digit() & !leading_zero & (*before != b']')
            | (*byte == b',') & value_ended & (*after != b']')
            | (*byte == b' ') & (*before == b',') & (*after != b']')
            | (*byte == b'-') & value_may_start & after.is_ascii_digit()
            | (*byte == b'[') & value_may_start
            | (*byte == b']')
    };
    let triples = array.iter().zip(&array[1..]).zip(&array[2..]);
    let inside = Nesting::of(&array[1..array.len() - 1]);
    triples.fold(true, |all, triple| all & fits(triple)) && (inside.lowest, inside.last) == (0, 0)
}

#[cfg(test)]
mod tests {
    use serde_json::value::RawValue;

    use super::*;

    #[test]
    fn every_short_array_that_passes_is_json() {
        let (alphabet, mut passed) = (b"01,- []", 0);
        for length in 0..=6 {
            for code in 0..alphabet.len().pow(length) {
                let letter = |place| char::from(alphabet[code / alphabet.len().pow(place) % alphabet.len()]);
                let array = format!("[{}]", (0..length).map(letter).collect::<String>());
                let plain = serde_json::from_str::<Vec<&RawValue>>(&array).is_ok();
                let passes = holds_only_integers(array.as_bytes());
                assert!(if passes { plain } else { !plain || array.contains(' ') }, "{array}");
                passed += usize::from(passes);
            }
        }
        assert!(passed > 100);
    }

    #[test]
    fn values_map_back_to_the_original() {
        let long = format!("[{}0]", "-12, ".repeat(40));
        let values =
            [format!("\"é{long}\""), long.clone(), "7".into(), format!("[[1],{long},{{\"a\":{long}}}]")];
        let original = format!("[{}]", values.join(" ,"));
        let skeleton = Skeleton::of(&original);
        assert_eq!(skeleton.text(), format!(r#"["é[]" ,{long} ,7 ,[[1],{long},{{"a":[]}}]]"#));
        let parts: Vec<&RawValue> = serde_json::from_str(skeleton.text()).unwrap();
        assert_eq!(parts.iter().map(|part| skeleton.original(part.get())).collect::<Vec<_>>(), values);
    }
}
