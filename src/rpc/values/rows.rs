//! Reads rows of plain machine integers, as nearly all matrices are, several times faster than a general parser.

use crate::rpc::parse::consult_budget;

/// Goes through valid JSON, and gives `entry` the row, column and value of each number but the zeros, and `row_end` the
/// length of each row. `None` if the JSON is anything else than rows of such integers, or `entry` refuses one.
pub fn scan_rows(
    json: &str,
    mut entry: impl FnMut(usize, usize, i64) -> Option<()>,
    mut row_end: impl FnMut(usize),
) -> Option<()> {
    const BYTES_BETWEEN_POLLS: usize = 1 << 16;
    let bytes = json.strip_prefix('[')?.as_bytes();
    let (mut at, mut row, mut column, mut is_in_row, mut next_poll) = (0, 0, 0, false, 0);
    while let Some(&byte) = bytes.get(at) {
        if at >= next_poll {
            consult_budget::<serde_json::Error>(|budget| budget.check()).ok()?;
            next_poll = at + BYTES_BETWEEN_POLLS;
        }
        match byte {
            b'-' | b'0'..=b'9' if is_in_row => {
                let rest = &bytes[at..];
                if let Some(zeros) =
                    [&b"0, 0, 0, 0, "[..], b"0,0,0,0,"].into_iter().find(|z| rest.starts_with(z))
                {
                    (at, column) = (at + zeros.len(), column + 4);
                    continue;
                }
                let digits = &rest[usize::from(byte == b'-')..];
                let (mut size, mut length) = (0_i64, 0);
                while let Some(digit @ b'0'..=b'9') = digits.get(length) {
                    (size, length) =
                        (size.checked_mul(10)?.checked_add(i64::from(digit - b'0'))?, length + 1);
                }
                if size != 0 {
                    entry(row, column, if byte == b'-' { -size } else { size })?;
                }
                (at, column) = (at + usize::from(byte == b'-') + length, column + 1);
                continue;
            }
            b',' | b' ' | b'\n' | b'\r' | b'\t' => {}
            b'[' if !is_in_row => (is_in_row, column) = (true, 0),
            b']' if is_in_row => {
                row_end(column);
                (row, is_in_row) = (row + 1, false);
            }
            b']' => {}
            _ => return None,
        }
        at += 1;
    }
    Some(())
}
