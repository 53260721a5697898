//! `WpHtml\load()`: WordPress's classes without WordPress.

use wp_html::wordpress::profile::NEWEST;
use zend::{Class, Outcome, throw};

use super::code_of;
use super::decision::RECORDS;
use super::files::{self, FILES};
use super::releases::Candidates;

pub fn load() -> Outcome<()> {
    if zend::is_preloading() {
        return Err(throw(
            "Error",
            "WpHtml\\load() cannot be called from opcache.preload. Call it in each request.",
        ));
    }
    let records = RECORDS.get();
    let is_native = |name: &str| {
        files::position(name.as_bytes()).is_some_and(|file| records[file].native.get().is_some())
    };
    for (file, record) in FILES.iter().zip(records.iter()) {
        let (Some(class), Some(declaration)) = (file.class, file.declaration) else { continue };
        let parent = file.takeover.and_then(|takeover| takeover.parent);
        if Class::declared(class).is_none() && parent.is_none_or(is_native) {
            record.stood_in.set(true);
            record.native.set(file.takeover.map(|_| Candidates::newest()));
            zend::evaluate(code_of(declaration), c"WpHtml\\load()")?;
        }
    }
    Ok(())
}

/// Whether WordPress's file can be skipped because `load()` has declared its class.
/// Throws if that class is not what the file would have declared.
pub fn has_stood_in(file: usize, candidates: Candidates, path: &[u8]) -> Outcome<bool> {
    let stood_in = RECORDS.get()[file].stood_in.get();
    if stood_in && candidates.and(Candidates::newest()).first_profile().is_none() {
        let (class, path) = (FILES[file].class.unwrap_or_default(), String::from_utf8_lossy(path));
        let message = format!(
            "WpHtml\\load() has declared {class} as it is in WordPress {}, and {path} differs from that. \
             Load WordPress first, or do not call WpHtml\\load().",
            NEWEST.name
        );
        return Err(throw("Error", &message));
    }
    Ok(stood_in)
}
