//! From the bytes of a file to its text, through gzip, a workbook or a notebook.

use std::borrow::Cow;

use flate2::read::MultiGzDecoder;

use super::fault::{Read, fail};
use super::text::{Decoded, decode, without_colours};
use super::{ReadOptions, notebook, workbook};
use crate::budget::Budget;
use crate::limits::Limit;

pub const GZIP: &[u8] = b"\x1f\x8b";
/// Compressed files that are not read: how each starts, and the program that unpacks it.
const OTHER_COMPRESSIONS: [(&[u8], &str); 3] =
    [(b"\xfd7zXZ\0", "xzcat"), (b"\x28\xb5\x2f\xfd", "zstdcat"), (b"BZh91AY&SY", "bzcat")];

pub struct Unpacked<'a> {
    pub decoded: Decoded<'a>,
    /// A name whose extension is that of the text.
    pub name: String,
    /// Where in the file the text is, such as "the sheet `A`".
    pub part: Option<String>,
}

/// `name` without the extension that gzip adds.
pub fn without_gz(name: &str) -> &str {
    [".gz", ".GZ"].iter().find_map(|extension| name.strip_suffix(extension)).unwrap_or(name)
}

/// The text in `bytes`. The limit on the size of a file holds for what is unpacked.
pub fn unpack<'a>(bytes: &'a [u8], name: &str, options: &ReadOptions, budget: &Budget) -> Read<Unpacked<'a>> {
    if !bytes.starts_with(GZIP) {
        return open(bytes, without_gz(name), options, budget);
    }
    let mut inner = Vec::new();
    inflate(MultiGzDecoder::new(bytes), &mut 0, |block| inner.extend_from_slice(block), budget)?;
    let Unpacked { decoded, name, part } = open(&inner, without_gz(name), options, budget)?;
    Ok(Unpacked { decoded: Decoded { text: Cow::Owned(decoded.text.into_owned()), ..decoded }, name, part })
}

/// Hands the blocks of `stream` to `take`, and adds their length to `total`, which the limit bounds.
pub fn inflate(
    mut stream: impl std::io::Read,
    total: &mut u128,
    mut take: impl FnMut(&[u8]),
    budget: &Budget,
) -> Read<()> {
    let mut block = vec![0; 1 << 16];
    loop {
        budget.check()?;
        match stream.read(&mut block) {
            Ok(0) => return Ok(()),
            Ok(length) => {
                *total += length as u128;
                budget.require(Limit::MessageBytes, *total, "the unpacked file")?;
                take(&block[..length]);
            }
            Err(error) => return fail(0, format!("the compressed file is damaged or cut short: {error}")),
        }
    }
}

fn open<'a>(bytes: &'a [u8], name: &str, options: &ReadOptions, budget: &Budget) -> Read<Unpacked<'a>> {
    let derived = |text: String, name: &str, part: String| Unpacked {
        decoded: Decoded { text: text.into(), guessed: false, fault: None },
        name: name.into(),
        part: Some(part),
    };
    if let Some((_, program)) = OTHER_COMPRESSIONS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return fail(0, format!("of compressed files only gzip is read; `{program} FILE` unpacks this one"));
    }
    if workbook::is_workbook(bytes) {
        let (table, sheet) = workbook::sheet(bytes, options, budget)?;
        return Ok(derived(table, "sheet.csv", format!("the sheet {}", super::fault::quoted(&sheet))));
    }
    let mut decoded = decode(bytes, options.encoding.as_deref(), budget)?;
    // A fault has its place in the text as it came.
    if decoded.fault.is_none() {
        decoded.text = without_colours(decoded.text);
    }
    Ok(match notebook::code(&decoded.text, budget)? {
        Some((code, name)) => derived(code, name, "the notebook's code".into()),
        None => Unpacked { decoded, name: name.into(), part: None },
    })
}
