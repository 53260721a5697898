//! What `bin/adopt` needs to know to record a release.
//!
//! A release is an array from each file's path under `wp-includes/`, and each function's name with
//! `()`, to what a list of releases says of it: a fingerprint and any flags, `none` or `unknown`.

use zend::{Array, Declared, Key, Str, declare, key};

use super::inspection::{includes_of, part_fingerprints};
use crate::catalog::classes::FILES;
use crate::catalog::functions::{self, parts};
use crate::catalog::{self, Code, Fingerprint, Known};

pub const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\releases(): array" => |_| Ok(releases()),
    r"WpHtml\Internal\release_in(string $wordpress): array" => |call| Ok(release_in(&call.string(0)?)),
    r"WpHtml\Internal\function_parts(): array" => |_| Ok(function_parts()),
    r"WpHtml\Internal\fingerprint(string $source): ?string" => |call| {
        Ok(fingerprint(&call.string(0)?).map(|code| Str::new(Known::Code(code).to_string().as_bytes())))
    },
};

fn fingerprint(source: &[u8]) -> Option<Fingerprint> {
    Code::new(source)?.fingerprint()
}

/// Each known release, by its version.
fn releases() -> Array {
    let mut releases = Array::new();
    for release in catalog::releases() {
        let described = describe(release.files, release.parts, release.flags);
        for version in release.versions {
            releases.set(Key::of(version.as_bytes()), described.clone());
        }
    }
    releases
}

fn release_in(wordpress: &[u8]) -> Array {
    let includes = includes_of(wordpress);
    let files = FILES.iter().map(|file| file.path_in(&includes)).map(|path| {
        let otherwise = if zend::exists(&path) { Known::Unknown } else { Known::Absent };
        zend::read_source(&path)
            .and_then(|source| fingerprint(&source))
            .map_or(otherwise, Known::Code)
    });
    let parts =
        part_fingerprints(&includes).into_iter().map(|it| it.map_or(Known::Absent, Known::Code));
    describe(&files.collect::<Vec<_>>(), &parts.collect::<Vec<_>>(), &[])
}

fn describe(files: &[Known], codes: &[Known], flags: &[u32]) -> Array {
    let mut release = Array::new();
    for (file, code) in FILES.iter().zip(files) {
        release.set(Key::Bytes(&file.path_in(b"")), code.to_string().as_str());
    }
    for (at, (part, code)) in parts().all.iter().zip(codes).enumerate() {
        let mut words = vec![code.to_string()];
        if let Some(bits) = flags.get(at) {
            let names = functions::FUNCTIONS[at].flags.iter().enumerate();
            words.extend(
                names.filter(|(bit, _)| bits >> bit & 1 != 0).map(|(_, &name)| name.into()),
            );
        }
        release.set(Key::Bytes(format!("{}()", part.name).as_bytes()), words.join(" ").as_str());
    }
    release
}

/// For each function with a kernel: the file of each of its parts, and whether it is protective.
fn function_parts() -> Array {
    let mut all = Array::new();
    for (function, entry) in functions::FUNCTIONS.iter().enumerate() {
        let mut files = Array::new();
        for part in parts().of_function[function].iter().map(|&part| parts().all[part]) {
            files.set(Key::Bytes(format!("{}()", part.name).as_bytes()), part.file);
        }
        let is_protective = functions::is_protective(function);
        let row = Array::record([
            (key!("parts"), files.into()),
            (key!("protective"), is_protective.into()),
        ]);
        all.set(Key::Bytes(entry.name.as_bytes()), row);
    }
    all
}
