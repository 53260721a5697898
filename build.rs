//! The build script. It sets up linking, and makes a table of the known releases.

#[path = "build/link_order.rs"]
mod link_order;
#[path = "build/releases.rs"]
mod releases;

use std::env;
use std::error::Error;
use std::path::PathBuf;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    if env::var("CARGO_CFG_TARGET_OS")? == "macos" {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }

    let output = PathBuf::from(env::var("OUT_DIR")?);
    link_order::apply(&output)?;
    releases::write_table(&output)
}
