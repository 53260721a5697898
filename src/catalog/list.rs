//! Reads a list of releases: the built-in one, or a host's. `releases.txt` describes the format.

use std::fmt;

use wp_html::wordpress::profile::{self, Profile};

use super::functions::{self, FUNCTIONS, parts};
use super::{Fingerprint, classes};

const FORMAT: u32 = 1;

/// What a list says of one file or function in one release.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    /// No code matches this.
    Unknown,
    /// The release has no such file or function.
    Absent,
    Code(Fingerprint),
}

impl fmt::Display for Known {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Known::Unknown => out.write_str("unknown"),
            Known::Absent => out.write_str("none"),
            Known::Code(fingerprint) => write!(out, "{fingerprint:032x}"),
        }
    }
}

/// One release, with all that it takes from the release that it is like.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub profile: &'static Profile,
    /// In the order of [`classes::FILES`].
    pub files: [Known; classes::COUNT],
    /// In the order of the catalog's [`parts`].
    pub parts: Vec<Known>,
    /// In the order of [`FUNCTIONS`], a bit for each flag.
    pub flags: [u32; functions::COUNT],
}

pub struct Problem {
    pub line: usize,
    pub message: String,
}

/// The releases of the `earlier` lists, which this one may refer to, followed by its own.
pub fn read<'a>(
    text: &'a str,
    earlier: &[(&'a str, Entry)],
) -> Result<Vec<(&'a str, Entry)>, Problem> {
    let mut releases = earlier.to_vec();
    let mut has_format = false;
    for (line, number) in text.trim_start_matches('\u{FEFF}').lines().zip(1..) {
        let words: Vec<_> =
            line.split_ascii_whitespace().take_while(|word| !word.starts_with('#')).collect();
        let read = match words[..] {
            [] => Ok(()),
            ["format", format] if !has_format => check_format(format).map(|()| has_format = true),
            _ if !has_format => Err(format!("the list must start with `format {FORMAT}`")),
            ["release", version, ref options @ ..] => {
                new_entry(options, &releases).map(|entry| releases.push((version, entry)))
            }
            [name, code, ref flags @ ..] if releases.len() > earlier.len() => {
                releases.last_mut().map_or(Ok(()), |(_, entry)| entry.set(name, code, flags))
            }
            _ => Err("expected `release VERSION like VERSION`, or a name and a fingerprint".into()),
        };
        read.map_err(|message| Problem { line: number, message })?;
    }
    Ok(releases)
}

fn needs_newer(what: &str, name: &str) -> String {
    format!("the {what} {name:?} is misspelled, or needs a newer version of the extension")
}

fn check_format(format: &str) -> Result<(), String> {
    match format.parse() {
        Ok(FORMAT) => Ok(()),
        Ok(2..) => Err(format!("format {format} needs a newer version of the extension")),
        _ => Err(format!("{format:?} is no format number")),
    }
}

fn new_entry(options: &[&str], releases: &[(&str, Entry)]) -> Result<Entry, String> {
    let like = |version: &str| {
        let found = releases.iter().rfind(|(known, _)| *known == version);
        found.map(|(_, entry)| entry.clone()).ok_or_else(|| needs_newer("release", version))
    };
    let profile = |name: &str| {
        let found = profile::WORDPRESS.into_iter().find(|profile| profile.name == name);
        found.ok_or_else(|| needs_newer("profile", name))
    };
    match *options {
        ["like", version] => like(version),
        ["like", version, "profile", name] => {
            Ok(Entry { profile: profile(name)?, ..like(version)? })
        }
        ["profile", name] => Ok(Entry {
            profile: profile(name)?,
            files: [Known::Unknown; classes::COUNT],
            parts: vec![Known::Unknown; parts().all.len()],
            flags: [0; functions::COUNT],
        }),
        _ => Err("expected `like VERSION`, `profile NAME` or both after the version".into()),
    }
}

impl Entry {
    fn set(&mut self, name: &str, code: &str, flags: &[&str]) -> Result<(), String> {
        let code = read_code(code)?;
        let function = if let Some(name) = name.strip_suffix("()") {
            let part = parts().all.iter().position(|part| part.name == name);
            let part = part.ok_or_else(|| needs_newer("function", name))?;
            self.parts[part] = code;
            (part < functions::COUNT).then_some(part)
        } else {
            let file =
                classes::position(name.as_bytes()).ok_or_else(|| needs_newer("file", name))?;
            self.files[file] = code;
            None
        };

        let names = function.map_or(&[][..], |function| FUNCTIONS[function].flags);
        let mut bits = 0;
        for flag in flags {
            let position = names.iter().position(|name| name == flag);
            bits |= 1 << position.ok_or_else(|| needs_newer("flag", flag))?;
        }
        if let Some(function) = function {
            self.flags[function] = bits;
        }
        Ok(())
    }
}

fn read_code(word: &str) -> Result<Known, String> {
    match (word, Fingerprint::from_str_radix(word, 16)) {
        ("none", _) => Ok(Known::Absent),
        ("unknown", _) => Ok(Known::Unknown),
        (_, Ok(fingerprint)) if word.len() == 32 => Ok(Known::Code(fingerprint)),
        _ => Err(format!("{word:?} is no fingerprint, which has 32 hexadecimal digits")),
    }
}
