//! Files of revlex basis codes, one a line, with or without the rank and the size.

use super::fault::{Choice, Read, ask, fail};
use super::number::all_digits;
use super::options::ReadOptions;
use super::table::content_lines;
use super::text::offset;
use crate::budget::Budget;

pub const RANK: Choice = Choice::new("rank", "the rank of the matroid");

#[derive(Debug, PartialEq, Eq)]
pub struct Code {
    /// With `*` for each basis.
    pub code: String,
    /// Every `(rank, size)` that fits the length of the code and what the file and the options say.
    pub shapes: Vec<(usize, usize)>,
    pub at: usize,
}

/// The code in `text`, or `None` if it is some other kind of file. When `told` that it is a code, `1`
/// may stand for `*`.
pub fn read(text: &str, told: bool, options: &ReadOptions, budget: &Budget) -> Read<Option<Code>> {
    if !told && (!text.contains('*') || text.contains(['[', '{'])) {
        return Ok(None);
    }
    let tokens = content_lines(text)
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || "\u{feff},;:=()\"'".contains(c)));
    let starred = text.contains('*');
    let (mut codes, mut numbers, mut damaged) = (Vec::new(), Vec::new(), None);
    for token in tokens.filter(|token| !token.is_empty()) {
        budget.check()?;
        let stray = token.find(|c| !matches!(c, '*' | '0' | '1'));
        match stray {
            None if token.contains('*') || !starred => codes.push(token),
            Some(stray) if token.contains("**") => damaged = damaged.or(Some(offset(text, token) + stray)),
            _ if all_digits(token) => numbers.push(token),
            _ => {}
        }
        if numbers.len() > 2 {
            return Ok(None);
        }
    }
    if let Some(at) = damaged {
        return fail(at, "a revlex code has only `*` and `0`");
    }
    let code = match (options.index, &codes[..]) {
        (_, []) => return Ok(None),
        (None, [code]) => code,
        (None, [_, second, ..]) => {
            let message = format!("this is the second of {} revlex codes", codes.len());
            return ask(offset(text, second), message, Choice::new("index", "the number of the one to read"));
        }
        (Some(index), _) => match codes.get(index.get() - 1) {
            Some(code) => code,
            None => return fail(0, format!("there is no code {index}; the file has {}", codes.len())),
        },
    };
    let at = offset(text, code);
    let mut shapes = shapes(code.len());
    if let [first, second] = numbers[..] {
        let [first, second] = [first, second].map(|number| number.parse().unwrap_or(usize::MAX));
        let stated = (first.min(second), first.max(second));
        let is_single = code.len() == 1 && (stated.0 == 0 || stated.0 == stated.1);
        shapes = if is_single || shapes.contains(&stated) { vec![stated] } else { Vec::new() };
    } else if code.len() == 1 {
        return fail(at, "a code of one character needs its rank and size; write both before it");
    }
    shapes.retain(|&(rank, _)| options.rank.is_none_or(|wanted| wanted == rank));
    if shapes.is_empty() {
        return fail(at, format!("a code of {} characters does not fit the rank and size given", code.len()));
    }
    Ok(Some(Code { code: code.replace('1', "*"), shapes, at }))
}

/// Every `(r, n)` with 0 < r < n and n choose r equal to `length`, by rank. O(√length).
fn shapes(length: usize) -> Vec<(usize, usize)> {
    let (length, mut shapes) = (length as u128, Vec::new());
    if length > 1 {
        shapes.extend([(1, length), (length - 1, length)]);
    }
    for rank in 2..u128::from(usize::BITS) {
        let (mut size, mut count) = (rank, 1);
        while count < length {
            size += 1;
            count = count * size / (size - rank);
        }
        if count == length && size >= 2 * rank {
            shapes.extend([(rank, size), (size - rank, size)]);
        }
    }
    shapes.sort_unstable();
    shapes.dedup();
    shapes.into_iter().map(|(rank, size)| (rank as usize, size as usize)).collect()
}
