//! Reads a list of releases, line by line.

use super::{Entry, Fingerprint, Listing, Parts, function_flags};
use crate::wordpress::profile::Profile;

const FORMAT: u32 = 1;

#[derive(Debug)]
pub struct Problem {
    pub line: usize,
    pub message: String,
}

pub struct Reader<'a, 'p> {
    parts: &'p Parts,
    entries: Vec<Entry<'a>>,
    /// How many of the entries come from an earlier list.
    earlier: usize,
    is_built_in: bool,
    awaits_format: bool,
}

impl<'a, 'p> Reader<'a, 'p> {
    pub fn of_built_in_list(parts: &'p Parts) -> Self {
        Reader { parts, entries: Vec::new(), earlier: 0, is_built_in: true, awaits_format: false }
    }

    pub fn of_host_list(parts: &'p Parts, earlier: &[Entry<'a>]) -> Self {
        let (entries, earlier) = (earlier.to_vec(), earlier.len());
        Reader { parts, entries, earlier, is_built_in: false, awaits_format: true }
    }

    pub fn read(mut self, text: &'a str) -> Result<Vec<Entry<'a>>, Problem> {
        let lines = text.trim_start_matches('\u{FEFF}').lines().flat_map(|line| line.split('\r'));
        for (line, number) in lines.zip(1..) {
            let words: Vec<_> =
                line.split_ascii_whitespace().take_while(|word| !word.starts_with('#')).collect();
            self.read_line(&words).map_err(|message| Problem { line: number, message })?;
        }
        Ok(self.entries)
    }

    fn read_line(&mut self, words: &[&'a str]) -> Result<(), String> {
        let has_entry = self.entries.len() > self.earlier;
        match *words {
            [] => Ok(()),
            ["format", format] if self.awaits_format => {
                self.awaits_format = false;
                check_format(format)
            }
            _ if self.awaits_format => Err(format!("the list must start with `format {FORMAT}`")),
            ["release", version, ref options @ ..] => self.start_entry(version, options),
            [first, ..] if has_entry && first.starts_with(['+', '-']) => {
                words.iter().try_for_each(|change| self.change_flag(change))
            }
            [name, code, ref flags @ ..] if has_entry => self.list_part(name, code, flags),
            _ => Err("expected `release VERSION like VERSION`, or a name and a fingerprint".into()),
        }
    }

    fn start_entry(&mut self, version: &'a str, options: &[&str]) -> Result<(), String> {
        let (like, classes) = match *options {
            [] if self.entries.is_empty() => (None, None),
            ["like", like] => (Some(like), None),
            ["like", like, "profile", classes] => (Some(like), Some(classes)),
            ["profile", classes] => (None, Some(classes)),
            _ => {
                return Err(
                    "expected `like VERSION`, `profile NAME` or both after the version".into()
                );
            }
        };
        let named = |name| self.entries.iter().filter(move |entry| entry.version == name);
        let mut entry = match like {
            Some(like) => {
                let model = named(like).next_back().ok_or_else(|| needs_newer("release", like))?;
                Entry { version, ..model.clone() }
            }
            None => Entry {
                version,
                profile: Profile::default(),
                listings: vec![Listing::Unlisted; self.parts.count],
                exceptions: Vec::new(),
            },
        };
        if let Some(name) = classes {
            let model = named(name).next().ok_or_else(|| needs_newer("profile", name))?;
            entry.profiles().for_each(|it| *it = it.with_classes_of(&model.profile));
        }
        self.entries.push(entry);
        Ok(())
    }

    fn change_flag(&mut self, change: &str) -> Result<(), String> {
        let name = change.strip_prefix(['+', '-']).ok_or("a flag needs `+` or `-` before it")?;
        for profile in self.entry().profiles() {
            *profile.flag_mut(name).ok_or_else(|| needs_newer("flag", name))? =
                change.starts_with('+');
        }
        Ok(())
    }

    fn list_part(&mut self, name: &str, code: &str, flags: &[&str]) -> Result<(), String> {
        let listing = read_listing(code)?;
        let part = (self.parts.position)(name).ok_or_else(|| match name.strip_suffix("()") {
            Some(function) => needs_newer("function", function),
            None => needs_newer("file", name),
        })?;
        let has_own_flags = !self.is_built_in || !flags.is_empty();
        let entry = self.entry();
        entry.listings[part] = listing;
        if has_own_flags {
            let own = function_flags::apply(entry.profile, name, flags);
            let own = own.map_err(|flag| needs_newer("flag", flag))?;
            entry.exceptions.retain(|(other, _)| *other != part);
            entry.exceptions.extend((own != entry.profile).then_some((part, own)));
        }
        Ok(())
    }

    fn entry(&mut self) -> &mut Entry<'a> {
        self.entries.last_mut().expect("a `release` line has come")
    }
}

impl Entry<'_> {
    fn profiles(&mut self) -> impl Iterator<Item = &mut Profile> {
        self.exceptions.iter_mut().map(|(_, own)| own).chain([&mut self.profile])
    }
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

fn read_listing(word: &str) -> Result<Listing, String> {
    match (word, Fingerprint::from_str_radix(word, 16)) {
        ("none", _) => Ok(Listing::Absent),
        ("unknown", _) => Ok(Listing::Unknown),
        (_, Ok(fingerprint)) if word.len() == 32 => Ok(Listing::Code(fingerprint)),
        _ => Err(format!("{word:?} is no fingerprint, which has 32 hexadecimal digits")),
    }
}
