//! Turns `releases.txt` into a table.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::Result;

pub fn write_table(output: &Path) -> Result<()> {
    println!("cargo:rerun-if-changed=releases.txt");
    let table = table(&parse(&fs::read_to_string("releases.txt")?)?)?;
    Ok(fs::write(output.join("releases.rs"), table)?)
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
