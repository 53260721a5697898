//! Hands `hot.ld` to the linker, if it can read that. GNU ld and LLD can, but not every linker.

use std::path::{Path, absolute};
use std::process::Command;
use std::{env, fs};

use crate::Result;

const SCRIPT: &str = "build/hot.ld";

pub fn apply(output: &Path) -> Result<()> {
    println!("cargo:rerun-if-changed={SCRIPT}");
    let argument = format!("-T{}", absolute(SCRIPT)?.display());
    if links_with(&argument, output)? {
        println!("cargo:rustc-cdylib-link-arg={argument}");
    }
    Ok(())
}

/// Tries the argument on an empty library, which is linked as ours will be.
fn links_with(argument: &str, output: &Path) -> Result<bool> {
    fs::write(output.join("empty.rs"), "")?;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS")?;
    let trial = Command::new(env::var("RUSTC")?)
        .current_dir(output)
        .args(["empty.rs", "--crate-type=cdylib", "--target", &env::var("TARGET")?])
        .args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")))
        .args(flags.split_terminator('\x1F'))
        .arg(format!("-Clink-arg={argument}"))
        .output()?;
    Ok(trial.status.success())
}
