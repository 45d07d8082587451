//! Archives and workbooks that are not unpacked. Each is refused by name, with a way forward.

use super::flaw::Flaw;

/// The offset and the bytes of a signature, and what it shows.
const CONTAINERS: [(usize, &[u8], &str); 8] = [
    (0, b"PK\x03\x04", "a zip archive; unpack it first"),
    (0, b"\xfd7zXZ\0", "packed with xz; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7z archive; unpack it first"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"\xd0\xcf\x11\xe0", "an xls workbook; save the sheet as CSV"),
    (0, b"PAR1\x15", "in the Parquet format; save the table as CSV"),
];

/// Names in a zip archive, and what they show it to be.
const WORKBOOKS: [(&[u8], &str); 2] = [
    (b"xl/workbook", "an xlsx workbook; save the sheet as CSV"),
    (b"opendocument.spreadsheet", "an ods workbook; save the sheet as CSV"),
];

pub(super) fn refuse(bytes: &[u8]) -> Result<(), Flaw> {
    let has = |offset, signature| bytes.get(offset..).is_some_and(|at| at.starts_with(signature));
    let Some(&(.., what)) =
        CONTAINERS.iter().find(|&&(offset, signature, _)| has(offset, signature))
    else {
        return Ok(());
    };
    let workbook = WORKBOOKS.iter().find(|(name, _)| memchr::memmem::find(bytes, name).is_some());
    Err(Flaw::of_file(format!("this file is {}", workbook.map_or(what, |&(_, what)| what))))
}
