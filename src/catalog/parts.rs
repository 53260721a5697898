//! One numbering for all that has a fingerprint: first the functions, then the files of classes.

use super::classes::{self, FILES};
use super::functions::DECLARED;

pub const COUNT: usize = DECLARED.len() + classes::COUNT;

pub const fn of_file(file: usize) -> usize {
    DECLARED.len() + file
}

/// The part's position in [`FILES`], unless it is a function.
pub fn as_file(part: usize) -> Option<usize> {
    part.checked_sub(DECLARED.len())
}

/// Finds a file by its name, and a function by its name with `()`.
pub fn position(name: &str) -> Option<usize> {
    match name.strip_suffix("()") {
        Some(function) => DECLARED.iter().position(|it| it.name == function),
        None => classes::position(name.as_bytes()).map(of_file),
    }
}

/// The file that holds the part in a copy of `wp-includes/`, whose path ends in a slash.
pub fn path_in(part: usize, includes: &[u8]) -> Vec<u8> {
    match as_file(part) {
        Some(file) => FILES[file].path_in(includes),
        None => [includes, DECLARED[part].file.as_bytes()].concat(),
    }
}
