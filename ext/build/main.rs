//! The build script. It tells the code which PHP it is built for, and runs the other steps.

mod link_order;
mod releases;

use std::env;
use std::error::Error;
use std::path::PathBuf;

use ext_php_rs_build::{
    PHPInfo, emit_check_cfg, emit_php_cfg_flags, emit_rerun_if_env_changed, find_php,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    emit_check_cfg();
    emit_rerun_if_env_changed();
    let php = PHPInfo::get(&find_php()?)?;
    emit_php_cfg_flags(php.zend_version()?.try_into()?);
    for (flag, is_set) in [("php_zts", php.thread_safety()?), ("php_debug", php.debug()?)] {
        if is_set {
            println!("cargo:rustc-cfg={flag}");
        }
    }
    if env::var("CARGO_CFG_TARGET_OS")? == "macos" {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }

    let output = PathBuf::from(env::var("OUT_DIR")?);
    link_order::apply(&output)?;
    releases::write_table(&output)
}
