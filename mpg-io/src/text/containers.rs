//! Archives, workbooks and other binary files that are not read. Each is refused by name, with a way forward.

use super::flaw::Flaw;

/// The offset and the bytes of a signature, and what it shows.
const CONTAINERS: [(usize, &[u8], &str); 13] = [
    (0, b"PK\x03\x04", "a zip archive; unpack it first"),
    (0, b"\xfd7zXZ\0", "packed with xz; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7z archive; unpack it first"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"\xd0\xcf\x11\xe0", "an xls workbook; save the sheet as CSV"),
    (0, b"PAR1\x15", "in the Parquet format; save the table as CSV"),
    (0, b"ARROW1\0", "in the Arrow or Feather format; save the table as CSV"),
    (0, b"SQLite format 3\0", "an SQLite database; save the table as CSV"),
    (0, b"\x93NUMPY", "an array in numpy's binary format; save it with numpy.savetxt"),
    (0, b"MATLAB 5.0 MAT-file", "a MAT-file; save the matrix with writematrix"),
    (0, b"\x89HDF\r\n", "in the HDF5 format; save the table or the matrix as CSV"),
];

/// Names in a zip archive, and what they show it to be.
const MEMBERS: [(&[u8], &str); 3] = [
    (b"xl/workbook", "an xlsx workbook; save the sheet as CSV"),
    (b"opendocument.spreadsheet", "an ods workbook; save the sheet as CSV"),
    (b".npy", "an archive of numpy's; save the array with numpy.savetxt"),
];

pub(super) fn refuse(bytes: &[u8]) -> Result<(), Flaw> {
    let has = |offset, signature| bytes.get(offset..).is_some_and(|at| at.starts_with(signature));
    let Some(&(.., what)) =
        CONTAINERS.iter().find(|&&(offset, signature, _)| has(offset, signature))
    else {
        return Ok(());
    };
    let mut members = MEMBERS.iter().filter(|_| bytes.starts_with(b"PK"));
    let member = members.find(|(name, _)| memchr::memmem::find(bytes, name).is_some());
    Err(Flaw::of_file(format!("this file is {}", member.map_or(what, |&(_, what)| what))))
}
