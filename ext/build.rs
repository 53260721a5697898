//! Tells the code which PHP it is built for, and turns `releases.txt` into a table.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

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

    println!("cargo:rerun-if-changed=releases.txt");
    let table = table(&parse(&fs::read_to_string("releases.txt")?)?)?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("releases.rs"), table)?)
}

#[derive(Clone, Default, PartialEq)]
struct FileSet {
    profile: String,
    fingerprints: BTreeMap<String, String>,
}

fn parse(text: &str) -> Result<Vec<(String, FileSet)>> {
    let mut releases: Vec<(String, FileSet)> = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        let words: Vec<_> = line.split_whitespace().collect();
        if let ["release", version, options @ ..] = &words[..] {
            let mut set = FileSet::default();
            for option in options.chunks(2) {
                match (
                    option,
                    releases.iter().find(|(known, _)| option.last() == Some(&known.as_str())),
                ) {
                    (["like", _], Some((_, base))) => set = base.clone(),
                    (["profile", profile], _) => set.profile = profile.to_string(),
                    _ => Err(format!("releases.txt: cannot read `{line}`"))?,
                }
            }
            releases.push((version.to_string(), set));
        } else if let ([file, fingerprint], Some((_, set))) = (&words[..], releases.last_mut()) {
            set.fingerprints.insert(file.to_string(), fingerprint.to_string());
        } else if !words.is_empty() {
            Err(format!("releases.txt: cannot read `{line}`"))?;
        }
    }
    Ok(releases)
}

/// One row for each distinct set of files.
fn table(releases: &[(String, FileSet)]) -> Result<String> {
    let mut rows = String::from("&[\n");
    for (index, (_, set)) in releases.iter().enumerate() {
        if releases[..index].iter().all(|(_, earlier)| earlier != set) {
            let versions: Vec<_> =
                releases.iter().filter(|(_, it)| it == set).map(|(it, _)| it.as_str()).collect();
            let files: Vec<_> = set
                .fingerprints
                .iter()
                .map(|(file, hash)| format!("({file:?}, 0x{hash})"))
                .collect();
            let profile = set.profile.replace('.', "_");
            writeln!(
                rows,
                "FileSet::new({:?}, &profile::V{profile}, &[{}]),",
                versions.join(", "),
                files.join(", ")
            )?;
        }
    }
    Ok(rows + "]")
}
