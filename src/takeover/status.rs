//! `WpHtml\status()`.

use zend::{Array, Class, Key};

use super::TAKEOVER;
use super::decision::{RECORDS, Reason, Record, why_unannounced};
use super::files::FILES;
use super::releases::Candidates;

pub fn status() -> Array {
    let records = RECORDS.get();
    // A class's files are often the same in several releases. Name the one that all files fit.
    let installed = records
        .iter()
        .filter_map(|record| record.seen.get())
        .reduce(Candidates::and)
        .unwrap_or_default();

    let mut status = Array::new();
    for (position, (file, record)) in FILES.iter().zip(records.iter()).enumerate() {
        let (Some(class), Some(_)) = (file.class, file.takeover) else { continue };
        let profile = record
            .native
            .get()
            .and_then(|fits| fits.and(installed).first_profile().or(fits.first_profile()));
        let reason = profile.is_none().then(|| reason(position, class, record));

        let mut row = Array::new();
        row.set(Key::Bytes(b"native"), profile.is_some());
        row.set(Key::Bytes(b"profile"), profile.map(|profile| profile.name));
        row.set(Key::Bytes(b"reason"), reason.as_ref().map(code));
        row.set(
            Key::Bytes(b"file"),
            if let Some(Reason::UnknownFile(path)) = &reason { Some(&path[..]) } else { None },
        );
        status.set(Key::Bytes(class.as_bytes()), row);
    }
    status
}

fn reason(file: usize, class: &str, record: &Record) -> Reason {
    let declined = record.declined.borrow().clone();
    match declined.or_else(|| Class::declared(class).map(why_unannounced)) {
        // A known file that has not announced itself was compiled while the takeover was off.
        Some(Reason::UnknownFile(path))
            if !TAKEOVER.is_on() || Candidates::of_path(file, &path).first_profile().is_some() =>
        {
            Reason::Disabled
        }
        Some(reason) => reason,
        None => Reason::NotLoaded,
    }
}

fn code(reason: &Reason) -> &'static str {
    match reason {
        Reason::NotLoaded => "not-loaded",
        Reason::Disabled => "disabled",
        Reason::Excluded => "excluded",
        Reason::Preloaded => "preloaded",
        Reason::UnknownFile(_) => "unknown-file",
        Reason::UnknownCombination => "unknown-combination",
        Reason::ParentNotNative => "parent-not-native",
    }
}
