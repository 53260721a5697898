//! Tells the code which PHP it is built for, generates bindings, and compiles the little C that it has.

use std::env;
use std::error::Error;
use std::path::PathBuf;
use std::process::Command;

use ext_php_rs_build::{
    PHPInfo, emit_check_cfg, emit_php_cfg_flags, emit_rerun_if_env_changed, find_php,
};

fn main() -> Result<(), Box<dyn Error>> {
    emit_check_cfg();
    emit_rerun_if_env_changed();
    let php = PHPInfo::get(&find_php()?)?;
    emit_php_cfg_flags(php.zend_version()?.try_into()?);
    for (flag, is_set) in [("php_zts", php.thread_safety()?), ("php_debug", php.debug()?)] {
        if is_set {
            println!("cargo:rustc-cfg={flag}");
        }
    }
    let php_config = env::var_os("PHP_CONFIG").unwrap_or_else(|| "php-config".into());
    let includes = String::from_utf8(Command::new(php_config).arg("--includes").output()?.stdout)?;
    let includes: Vec<_> = includes.split_whitespace().collect();
    generate_bindings(&includes)?;
    compile_c(&includes)
}

fn generate_bindings(includes: &[&str]) -> Result<(), Box<dyn Error>> {
    let wanted = include_str!("src/sys.txt").lines().filter(|line| !line.starts_with('#'));
    println!("cargo:rerun-if-changed=src/sys.h");
    let bindings = bindgen::builder()
        .header("src/sys.h")
        .clang_args(includes)
        .allowlist_item(wanted.collect::<Vec<_>>().join("|"))
        // The types that these name are ext-php-rs's.
        .allowlist_recursively(false)
        .rust_edition(bindgen::RustEdition::Edition2024)
        .rust_target(env::var("CARGO_PKG_RUST_VERSION")?.parse()?)
        .generate_comments(false)
        .generate()?;
    Ok(bindings.write_to_file(PathBuf::from(env::var("OUT_DIR")?).join("sys.rs"))?)
}

fn compile_c(includes: &[&str]) -> Result<(), Box<dyn Error>> {
    let mut build = cc::Build::new();
    build.includes(includes.iter().map(|flag| flag.trim_start_matches("-I")));
    for file in ["src/globals.c", "src/host.c"] {
        println!("cargo:rerun-if-changed={file}");
        build.file(file);
    }
    // PHP's own headers have unused parameters.
    Ok(build.extra_warnings(false).try_compile("zend_rs")?)
}
