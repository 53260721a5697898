//! `WpHtml\status()` and `WpHtml\function_status()`.

use zend::{Array, Key, key};

use super::reason::Reason;
use super::{classes, functions};
use crate::catalog::functions::FUNCTIONS;
use crate::catalog::{self, Release};

pub fn of_classes() -> Array {
    // A class's files are often the same in several releases. Name the one that all files fit.
    let nearest = classes::nearest_releases();
    let is_installed = |release: &&&Release| nearest.iter().any(|&it| std::ptr::eq(it, **release));
    let mut status = Array::new();
    for (file, class) in catalog::classes::replaced() {
        let outcome = classes::outcome(file);
        let fits = outcome.as_deref().unwrap_or_default();
        let release = fits.iter().find(is_installed).or(fits.first());
        let reason = outcome.as_ref().err();
        let row = Array::record([
            (key!("native"), reason.is_none().into()),
            (key!("profile"), release.map(|release| release.profile_name()).into()),
            (key!("reason"), reason.map(Reason::code).into()),
            (key!("file"), reason.and_then(Reason::file).into()),
        ]);
        status.set(Key::Bytes(class.as_bytes()), row);
    }
    status
}

pub fn of_functions() -> Array {
    let mut status = Array::new();
    for (function, entry) in FUNCTIONS.iter().enumerate() {
        let mut row = row(functions::outcome(function).err().as_ref());
        let (calls, mut declines) = functions::counts(function);
        row.set(Key::Bytes(b"calls"), calls);
        row.set(Key::Bytes(b"declined"), declines.iter().map(|(_, count)| count).sum::<usize>());
        declines.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let causes: Array =
            declines.into_iter().map(|(cause, count)| cause.describe(count)).collect();
        row.set(Key::Bytes(b"causes"), causes);
        status.set(Key::Bytes(entry.name.as_bytes()), row);
    }
    status
}

/// Whether something is native, and if not, why.
pub fn row(reason: Option<&Reason>) -> Array {
    Array::record([
        (key!("native"), reason.is_none().into()),
        (key!("reason"), reason.map(Reason::code).into()),
        (key!("file"), reason.and_then(Reason::file).into()),
    ])
}
