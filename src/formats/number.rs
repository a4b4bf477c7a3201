//! Numbers as they are written, read exactly.

use super::fault::{Choice, Read, ask, fail, quoted};
use super::text::is_minus;
use crate::algebra::{Integer, Rational};
use crate::budget::Budget;
use crate::limits::Limit;

pub const EXACT_DECIMALS: Choice = Choice::new("exactDecimals", "");

/// Whether the sign at the start of `text` is a minus, and what follows the sign.
pub fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(is_minus) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Whether `text` starts as a number does.
pub fn starts_number(text: &str) -> bool {
    let rest = split_sign(text).1;
    rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
}

pub fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn whole(value: Integer) -> Rational {
    Rational::new_raw(value, Integer::ONE)
}

/// The error for a token that is no number.
pub fn not_a_number<T>(token: &str, at: usize) -> Read<T> {
    let elided = ["...", "…", "⋮", "⋯", "⋱", "dots"].iter().any(|mark| token.contains(mark));
    match token {
        "" => fail(at, "an entry is missing here; write 0 if it is zero"),
        _ if elided => {
            fail(at, format!("{} stands for entries that are left out; write them all", quoted(token)))
        }
        _ => fail(at, format!("{} is not an integer or a fraction, and nothing is evaluated", quoted(token))),
    }
}

/// The value of `token`: an integer, a fraction `1/2` or `1//2`, or a decimal with an optional exponent.
///
/// A decimal that is not an integer, or whose digits stop short of the units, may have been rounded
/// when it was written, so it needs `exact_decimals`. A round number such as `1e3` does not: programs
/// print that form for an inexact value only when it is large.
pub fn parse(token: &str, at: usize, exact_decimals: bool, budget: &Budget) -> Read<Rational> {
    budget.check()?;
    let (negative, body) = split_sign(token);
    let value = if all_digits(body) {
        whole(integer(body, budget)?)
    } else if let Some((above, below)) = body.split_once('/') {
        let (negative_below, below) = split_sign(below.strip_prefix('/').unwrap_or(below));
        if !all_digits(above) || !all_digits(below) {
            return not_a_number(token, at);
        }
        let (above, below) = (integer(above, budget)?, integer(below, budget)?);
        if below.is_zero() {
            return fail(at, format!("{} divides by zero", quoted(token)));
        }
        Rational::new(above, if negative_below { -below } else { below })
    } else {
        decimal(token, body, at, exact_decimals, budget)?
    };
    Ok(if negative { -value } else { value })
}

fn integer(digits: &str, budget: &Budget) -> Read<Integer> {
    budget.require(Limit::IntegerDigits, digits.len() as u128, "a number in the file")?;
    Ok(digits.parse().expect("decimal digits"))
}

fn decimal(token: &str, body: &str, at: usize, exact: bool, budget: &Budget) -> Read<Rational> {
    let (mantissa, exponent) = body.split_once(['e', 'E']).unwrap_or((body, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (negative_exponent, exponent) = split_sign(exponent);
    let digits = [units, places].concat();
    if !all_digits(&digits) || !all_digits(exponent) {
        return not_a_number(token, at);
    }
    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Ok(whole(Integer::ZERO));
    }
    let exponent = i128::from(exponent.parse::<u64>().unwrap_or(u64::MAX));
    let last_place = if negative_exponent { -exponent } else { exponent } - places.len() as i128;
    let shift = last_place + (digits.len() - digits.trim_end_matches('0').len()) as i128;
    let is_round = significant.len() <= 2 && (significant.len() as i128 + shift <= 8 || digits.len() >= 17);
    if !exact && (shift < 0 || last_place > 0 && !is_round) {
        let message = format!("{} may be rounded, and is read only as exactly that value", quoted(token));
        return ask(at, message, EXACT_DECIMALS);
    }
    let length = (significant.len() as u128 + shift.max(0).unsigned_abs()).max(shift.unsigned_abs());
    budget.require(Limit::IntegerDigits, length, "a number in the file")?;
    budget.afford(length, "a number in the file")?;
    let Ok(power) = u32::try_from(shift.unsigned_abs()) else { return not_a_number(token, at) };
    let (value, scale) = (integer(significant, budget)?, Integer::from(10).pow(power));
    Ok(if shift < 0 { Rational::new(value, scale) } else { whole(value * scale) })
}
