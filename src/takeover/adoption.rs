//! What `bin/adopt` needs to know to record a release.
//!
//! A release is an array from each file's path under `wp-includes/`, and each function's name with
//! `()`, to what a list of releases says of it: a fingerprint and any flags, `none` or `unknown`.

use std::collections::BTreeSet;

use wp_html::wordpress::releases::flag_names;
use zend::{Array, Declared, Key, Str, declare, key};

use super::{disk, matching};
use crate::catalog::classes::{self, FILES};
use crate::catalog::functions::{self, DECLARED};
use crate::catalog::{self, Code, Listing, Release, parts};

pub const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\releases(): array" => |_| Ok(releases()),
    r"WpHtml\Internal\release_in(string $wordpress): array" => |call| Ok(release_in(&call.string(0)?)),
    r"WpHtml\Internal\function_parts(): array" => |_| Ok(function_parts()),
    r"WpHtml\Internal\fingerprint(string $source): ?string" => |call| {
        let fingerprint = Code::new(&call.string(0)?).and_then(|code| code.fingerprint());
        Ok(fingerprint.map(|code| Str::new(Listing::Code(code).to_string().as_bytes())))
    },
};

/// Each known release, by its version.
fn releases() -> Array {
    let mut releases = Array::new();
    for release in catalog::releases() {
        let described = describe(release.listings, Some(release));
        for version in release.versions {
            releases.set(Key::of(version.as_bytes()), described.clone());
        }
    }
    releases
}

fn release_in(wordpress: &[u8]) -> Array {
    describe(&disk::listings(&disk::includes_of(wordpress), |_| true), None)
}

fn describe(listings: &[Listing], with_flags_of: Option<&Release>) -> Array {
    let mut described = Array::new();
    for (position, file) in FILES.iter().enumerate() {
        let listing = listings[parts::of_file(position)];
        described.set(Key::Bytes(&file.path_in(b"")), listing.to_string().as_str());
    }
    for (part, function) in DECLARED.iter().enumerate() {
        let (name, mut words) = (format!("{}()", function.name), vec![listings[part].to_string()]);
        if let Some(release) = with_flags_of {
            words.extend(flag_names(&name, *release.profile_of_function(part)).map(String::from));
        }
        described.set(Key::Bytes(name.as_bytes()), words.join(" ").as_str());
    }
    described
}

/// For each function with a kernel: the file of each function that it embeds, itself included,
/// and the files of classes that it embeds, directly or not.
fn function_parts() -> Array {
    let mut all = Array::new();
    for entry in &functions::FUNCTIONS {
        let mut functions = Array::new();
        for function in entry.parts.iter().map(|&part| &DECLARED[part]) {
            functions.set(Key::Bytes(format!("{}()", function.name).as_bytes()), function.file);
        }
        let of_class = |&file| matching::parts_of_class(classes::listed(file));
        let files: BTreeSet<_> = entry.classes.iter().flat_map(of_class).collect();
        let files: Array =
            files.into_iter().map(|part| Str::new(&parts::path_in(part, b""))).collect();
        let row =
            Array::record([(key!("parts"), functions.into()), (key!("classes"), files.into())]);
        all.set(Key::Bytes(entry.name.as_bytes()), row);
    }
    all
}
