//! Tells the code which PHP it is built for.

use std::error::Error;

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
    Ok(())
}
