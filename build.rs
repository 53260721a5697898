//! The build script. It sets up linking, collects the functions that have a kernel, and gives this build an identity.

#[path = "src/catalog/functions/generate.rs"]
mod catalog;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// All that can change the code that we add to WordPress's files. OPcache's file cache must not
/// hand such code from one build to another.
const SOURCES: &[&str] =
    &["src", "crates/zend/src", "php", "releases.txt", "crates/wp-html/src/wordpress/profile.rs"];

fn main() -> Result<()> {
    if env::var("CARGO_CFG_TARGET_OS")? == "macos" {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }

    catalog::write(Path::new(&env::var("CARGO_MANIFEST_DIR")?), Path::new(&env::var("OUT_DIR")?))?;

    let mut hasher = DefaultHasher::new();
    for path in SOURCES {
        println!("cargo:rerun-if-changed={path}");
        hash_tree(Path::new(path), &mut hasher)?;
    }
    println!("cargo:rustc-env=SOURCE_HASH=source hash {:016x}", hasher.finish());
    Ok(())
}

fn hash_tree(path: &Path, hasher: &mut DefaultHasher) -> Result<()> {
    if path.is_file() {
        (path, fs::read(path)?).hash(hasher);
        return Ok(());
    }
    let mut children: Vec<_> = fs::read_dir(path)?.flatten().map(|entry| entry.path()).collect();
    children.sort();
    children.iter().try_for_each(|child| hash_tree(child, hasher))
}
