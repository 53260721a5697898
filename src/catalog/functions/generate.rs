//! A part of the build script. It makes the catalog of functions from the files in `php/guards/`.
//!
//! Each file has one function, the guard, whose body goes into WordPress's function. It returns the
//! result, or runs to its end to let WordPress's body run. The comment above it is the entry:
//!
//! | Tag | Says |
//! |---|---|
//! | `@replaces FILE NAME` | which function this is for. A method is named `Class::method`. |
//! | `@before TOKENS` | before which statement the guard goes, with a space between each two tokens. By default it goes first. |
//! | `@embeds FILE NAME…` | which functions the kernel stands in for. One that has an entry brings what that embeds. |
//! | `@embeds FILE` | the same of a class, which must then be native. |
//! | `@like NAME` | that it embeds and leaves what that entry does. |
//! | `@leaves NAME…: REASON` | why a callee is not assumed. Only `EmbeddingTest` reads this. |

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::Result;

/// A function's file under `wp-includes/`, and its name.
type Declared = (String, String);

#[derive(Default)]
struct Entry {
    /// The name of the guard's file and of the binding's.
    stem: String,
    own: Declared,
    before: Option<String>,
    embeds: Vec<Declared>,
    classes: Vec<String>,
    like: Vec<String>,
    guard: String,
}

/// Writes `functions.rs` for the catalog, and `bindings.rs` for `src/content/`.
pub fn write(root: &Path, out: &Path) -> Result<()> {
    let mut entries = Vec::new();
    for file in fs::read_dir(root.join("php/guards"))? {
        let path = file?.path();
        entries.push(read(&path).map_err(|error| format!("{}: {error}", path.display()))?);
    }
    entries.sort_by_key(|entry| entry.own.1.to_ascii_lowercase());
    fs::write(out.join("functions.rs"), catalog(&entries)?)?;
    Ok(fs::write(out.join("bindings.rs"), bindings(&entries, root)?)?)
}

fn read(path: &Path) -> Result<Entry> {
    let source = fs::read_to_string(path)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let guard = first_body(&source).ok_or("it declares no function")?;
    let mut entry = Entry { stem, guard, ..Entry::default() };
    for line in source.lines().filter_map(|line| line.strip_prefix(" * @")) {
        match line.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            ["replaces", file, name] => entry.own = (file.into(), name.into()),
            ["before", ref tokens @ ..] => entry.before = Some(tokens.join(" ")),
            ["embeds", file] => entry.classes.push(file.into()),
            ["embeds", file, ref names @ ..] => {
                entry.embeds.extend(names.iter().map(|&name| (file.into(), name.into())));
            }
            ["like", name] => entry.like.push(name.into()),
            ["leaves" | "param" | "return", ..] => {}
            _ => return Err(format!("cannot read @{line}").into()),
        }
    }
    if entry.own.1.is_empty() { Err("it lacks @replaces".into()) } else { Ok(entry) }
}

/// On one line, so that WordPress's lines keep their numbers. A comment must have a line of its own.
fn first_body(source: &str) -> Option<String> {
    let body = source.split_once("\nfunction ")?.1.split_once(" {\n")?.1.split_once("\n}\n")?.0;
    let code = body.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    Some(code.collect::<Vec<_>>().join(" "))
}

/// The entry, and each one that it draws on, directly or not.
fn sources<'e>(entry: &'e Entry, all: &'e [Entry]) -> Vec<&'e Entry> {
    let (mut found, mut next) = (vec![entry], 0);
    while let Some(&Entry { embeds, like, .. }) = found.get(next).as_ref() {
        for other in all.iter().filter(|it| embeds.contains(&it.own) || like.contains(&it.own.1)) {
            if !found.iter().any(|it| it.own == other.own) {
                found.push(other);
            }
        }
        next += 1;
    }
    found
}

fn catalog(entries: &[Entry]) -> Result<String> {
    let mut declared: Vec<_> = entries.iter().map(|entry| &entry.own).collect();
    let mut out = format!("pub static FUNCTIONS: [Function; {}] = [\n", entries.len());
    for (position, entry) in entries.iter().enumerate() {
        let (mut parts, mut classes) = (vec![position], Vec::new());
        for source in sources(entry, entries) {
            for part in &source.embeds {
                intern(&mut parts, intern(&mut declared, part));
            }
            source.classes.iter().for_each(|file| _ = intern(&mut classes, file));
        }
        let Entry { own: (_, name), guard, before, .. } = entry;
        let fields = format!("before: {before:?}, parts: &{parts:?}, classes: &{classes:?}");
        writeln!(out, "Function {{ name: {name:?}, guard: {guard:?}, {fields} }},")?;
    }
    writeln!(out, "];\npub static DECLARED: [Declared; {}] = [", declared.len())?;
    let mut files = Vec::new();
    for (file, name) in declared {
        intern(&mut files, file);
        writeln!(out, "Declared {{ file: {file:?}, name: {name:?} }},")?;
    }
    writeln!(out, "];\npub const FILES: &[&str] = &{files:?};")?;
    Ok(out)
}

fn bindings(entries: &[Entry], root: &Path) -> Result<String> {
    let (mut out, mut kernels) = (String::new(), String::new());
    for Entry { stem, .. } in entries {
        let path = root.join(format!("src/content/functions/{stem}.rs"));
        writeln!(out, "#[path = {path:?}] mod {stem};")?;
        write!(kernels, "{stem}::KERNELS, ")?;
    }
    writeln!(out, "const KERNELS: &[&[Declared]] = &[{kernels}];")?;
    Ok(out)
}

fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|listed| *listed == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
