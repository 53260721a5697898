//! `WpHtml\load()`: WordPress's classes without WordPress.

use zend::{Class, Outcome, throw};

use super::{classes, matching};
use crate::catalog::classes::{FILES, listed};
use crate::catalog::{Fingerprint, Release, newest, parts, releases};

fn is_newest(release: &&Release) -> bool {
    release.profile.has_classes_of(&newest().profile)
}

pub fn load() -> Outcome<()> {
    if zend::is_preloading() {
        return Err(throw(
            "Error",
            "WpHtml\\load() cannot be called from opcache.preload. Call it in each request.",
        ));
    }
    for (position, file) in FILES.iter().enumerate() {
        let (Some(class), Some(declaration)) = (file.class, file.declaration) else { continue };
        let parent = file.takeover.and_then(|takeover| takeover.parent);
        let has_native_parent = parent.is_none_or(|name| classes::native(listed(name)).is_some());
        if Class::declared(class).is_none() && has_native_parent {
            classes::record(position, |record| {
                record.stood_in.set(true);
                record.outcome.get_or_init(|| Ok(releases().iter().filter(is_newest).collect()));
            });
            zend::evaluate(declaration.trim_start_matches("<?php"), c"WpHtml\\load()")?;
        }
    }
    Ok(())
}

/// Whether WordPress's file can be skipped because `load()` has declared its class.
/// Throws if that class is not what the file would have declared.
pub fn has_stood_in(file: usize, code: Option<Fingerprint>, path: &[u8]) -> Outcome<bool> {
    let stood_in = classes::record(file, |record| record.stood_in.get());
    let is_same = |code| {
        matching::releases_with(parts::of_file(file), code).any(|release| is_newest(&release))
    };
    if stood_in && !code.is_some_and(is_same) {
        let (class, path) = (FILES[file].class.unwrap_or_default(), String::from_utf8_lossy(path));
        let message = format!(
            "WpHtml\\load() has declared {class} as it is in WordPress {}, and {path} differs from that. \
             Load WordPress first, or do not call WpHtml\\load().",
            newest().profile_name()
        );
        return Err(throw("Error", &message));
    }
    Ok(stood_in)
}
