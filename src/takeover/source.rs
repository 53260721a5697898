//! The code that is added to WordPress's files as PHP compiles them. Every line keeps its number.
//!
//! A file of classes is wrapped:
//!
//! ```php
//! if ( runs_own_code( … ) ) { /* WordPress's code */ } elseif ( needs_declaration( … ) ) { /* ours */ }
//! ```
//!
//! A file of functions starts with `announce_functions( … );`, and each known function gets a guard:
//!
//! ```php
//! function wpautop( $text, $br = true ) { /* guard */ /* WordPress's body */ }
//! ```

use memchr::memmem;
use zend::Outcome;

use super::classes::{self, file_name};
use super::{load, matching, settings};
use crate::catalog::classes::FILES;
use crate::catalog::functions::{self, DECLARED, Declared, FUNCTIONS};
use crate::catalog::{self, Code, Fingerprint, parts};

/// Code, and the offset in the source at which it goes.
type Insertion = (usize, Vec<u8>);

pub fn wants_source(path: &[u8]) -> bool {
    let name = file_name(path);
    let is_on = || settings::was_on_at_start() || settings::TAKEOVER.is_on();
    match catalog::classes::position(name) {
        Some(file) => is_on() || classes::record(file, |it| it.stood_in.get()),
        None => functions::FILES.iter().any(|file| file.as_bytes() == name) && is_on(),
    }
}

pub fn insertions(path: &[u8], source: &[u8]) -> Outcome<Vec<Insertion>> {
    let insertions = match catalog::classes::position(file_name(path)) {
        Some(file) => {
            let wrapping = wrap_classes(file, source);
            if wrapping.is_none() {
                load::has_stood_in(file, None, path)?;
            }
            wrapping
        }
        None => guard_functions(file_name(path), source),
    };
    let mut insertions = insertions.unwrap_or_default();
    insertions.sort_by_key(|(offset, _)| *offset);
    Ok(insertions)
}

fn wrap_classes(file: usize, source: &[u8]) -> Option<Vec<Insertion>> {
    let code = Code::new(source)?;
    let (fingerprint, extent) = (code.fingerprint()?, code.extent()?);
    let release = matching::releases_with(parts::of_file(file), fingerprint).next()?;
    let fingerprint = literal(fingerprint);
    let head = format!(r"if(\WpHtml\Internal\runs_own_code({file},{fingerprint},__FILE__)){{");
    let tail = FILES[file].replacement(&release.profile).map_or(b"}".to_vec(), |ours| {
        let otherwise = format!(r"}}elseif(\WpHtml\Internal\needs_declaration({file})){{");
        [otherwise.as_bytes(), &ours, b"}"].concat()
    });
    Some(vec![(extent.start, head.into()), (extent.end, tail)])
}

fn guard_functions(name: &[u8], source: &[u8]) -> Option<Vec<Insertion>> {
    // Themes and plugins have files of the same names, and most of those need no lexing.
    let is_here = |part: &Declared| part.file.as_bytes() == name;
    let is_named = |part: &Declared| memmem::find(source, part.own_name().as_bytes()).is_some();
    DECLARED.iter().find(|part| is_here(part) && is_named(part))?;

    let code = Code::new(source)?;
    let mut known = Vec::new();
    let mut insertions = Vec::new();
    for (part, fingerprint, offsets) in code.parts_in(name) {
        if matching::is_known(part, fingerprint) {
            known.push(format!("{part}=>{}", literal(fingerprint)));
            insertions
                .extend(offsets.into_iter().map(|offset| (offset, FUNCTIONS[part].guard.into())));
        }
    }
    let known = (!known.is_empty()).then(|| known.join(","))?;
    let announcement = format!(r"\WpHtml\Internal\announce_functions([{known}],__FILE__);");
    insertions.push((code.extent()?.start, announcement.into()));
    Some(insertions)
}

/// A string in PHP's syntax with the fingerprint's bytes. All are escaped: with `zend.multibyte`, a
/// zero byte would make PHP take the file for UTF-16.
fn literal(fingerprint: Fingerprint) -> String {
    let bytes = fingerprint.to_le_bytes().into_iter();
    let digit = |half: u8| char::from(b"0123456789abcdef"[usize::from(half)]);
    let escapes: String =
        bytes.flat_map(|byte| ['\\', 'x', digit(byte >> 4), digit(byte & 15)]).collect();
    format!("\"{escapes}\"")
}
