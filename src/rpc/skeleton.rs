//! A message with its long arrays of integers emptied.
//!
//! Tables and matrices are most of a large message. Checking them takes one vectorised pass, while the
//! JSON parser would step through each number, and no other message is read meanwhile.

use std::borrow::Cow;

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
        let (bytes, mut text, mut gaps) = (original.as_bytes(), String::new(), Vec::new());
        let (mut open, mut copied) = (None, 0);
        for place in memchr::memchr2_iter(b'[', b']', bytes) {
            if bytes[place] == b'[' {
                open = Some(place);
            } else if let Some(start) = open.take()
                && place - start >= SHORTEST
                && holds_only_integers(&bytes[start..=place])
            {
                text.push_str(&original[copied..=start]);
                gaps.push((text.len(), place - text.len()));
                copied = place;
            }
        }
        let text = if gaps.is_empty() { original.into() } else { (text + &original[copied..]).into() };
        Skeleton { original, text, gaps }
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

/// Whether a bracketed text is a non-empty array of JSON integers, with at most one space after each comma.
fn holds_only_integers(array: &[u8]) -> bool {
    let triples = array.iter().zip(&array[1..]).zip(&array[2..]);
    // No branches, so that it vectorises.
    let fits = |((before, byte), after): ((&u8, &u8), &u8)| {
        let leading_zero = (*byte == b'0') & !before.is_ascii_digit() & after.is_ascii_digit();
        byte.is_ascii_digit() & !leading_zero
            | (*byte == b',') & before.is_ascii_digit() & (*after != b']')
            | (*byte == b' ') & (*before == b',') & (*after != b']')
            | (*byte == b'-') & !before.is_ascii_digit() & after.is_ascii_digit()
    };
    array.len() > 2 && triples.fold(true, |all, triple| all & fits(triple))
}

#[cfg(test)]
mod tests {
    use serde_json::value::RawValue;

    use super::*;

    #[test]
    fn every_short_array_that_passes_is_json() {
        let (alphabet, mut passed) = (b"01,- .", 0);
        for length in 0..=6 {
            for code in 0..alphabet.len().pow(length) {
                let letter = |place| char::from(alphabet[code / alphabet.len().pow(place) % alphabet.len()]);
                let array = format!("[{}]", (0..length).map(letter).collect::<String>());
                let plain = serde_json::from_str::<Vec<&RawValue>>(&array).is_ok();
                let passes = holds_only_integers(array.as_bytes());
                assert!(
                    if passes { plain } else { !plain || length == 0 || array.contains([' ', '.']) },
                    "{array}"
                );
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
        assert_eq!(skeleton.text(), original.replace(&long, "[]"));
        let parts: Vec<&RawValue> = serde_json::from_str(skeleton.text()).unwrap();
        assert_eq!(parts.iter().map(|part| skeleton.original(part.get())).collect::<Vec<_>>(), values);
    }
}
