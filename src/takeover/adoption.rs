//! What `bin/adopt` needs to know to record a release.

use wp_html::fingerprint::fingerprint;
use zend::{Array, Declared, Key, Str, declare};

use super::files::FILES;
use super::releases::SETS;

pub const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\releases(): array" => |_| Ok(releases()),
    r"WpHtml\Internal\fingerprint(string $source): ?string" => |call| {
        Ok(fingerprint(&call.string(0)?).map(hexadecimal))
    },
};

/// For each version, the fingerprint of each path under `wp-includes/`.
fn releases() -> Array {
    let mut releases = Array::new();
    for set in SETS {
        let mut files = Array::new();
        for (file, fingerprint) in FILES.iter().zip(set.fingerprints) {
            let path = Str::concat(&[file.folder.as_bytes(), file.name.as_bytes()]);
            files.set(&path, hexadecimal(fingerprint));
        }
        for version in set.versions.split(", ") {
            releases.set(Key::of(version.as_bytes()), files.clone());
        }
    }
    releases
}

fn hexadecimal(fingerprint: u128) -> Str {
    Str::new(format!("{fingerprint:032x}").as_bytes())
}
