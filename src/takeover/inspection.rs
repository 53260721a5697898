//! What would be native in a WordPress, going by its files alone. None of its code runs.

use zend::{Array, Key, key};

use super::matching::{self, Candidates};
use super::reason::Reason;
use super::{classes, status};
use crate::catalog::classes::{FILES, listed};
use crate::catalog::functions::{FUNCTIONS, parts};
use crate::catalog::{self, Code, Fingerprint, Known};

pub fn inspect(wordpress: &[u8]) -> Array {
    let includes = includes_of(wordpress);
    let class_outcomes = class_outcomes(&includes);
    let mut classes = Array::new();
    for (file, class) in catalog::classes::replaced() {
        classes.set(Key::Bytes(class.as_bytes()), status::row(class_outcomes[file].as_ref().err()));
    }

    let fingerprints = part_fingerprints(&includes);
    let code_of = |part: usize| {
        let is_optional = catalog::releases().iter().any(|it| it.parts[part] == Known::Absent);
        if fingerprints[part].is_none() && is_optional {
            return Err(Reason::NotLoaded);
        }
        let entry = parts().all[part];
        let path = [&includes[..], entry.file.as_bytes()].concat();
        let code = fingerprints[part].filter(|&code| matching::is_known_part(part, code));
        code.ok_or(Reason::UnknownFile { path, function: Some(entry.name) })
    };
    let mut functions = Array::new();
    for (function, entry) in FUNCTIONS.iter().enumerate() {
        let of_classes =
            || entry.classes.iter().find_map(|it| class_outcomes[listed(it)].clone().err());
        let reason = matching::fit_function(function, code_of).err().or_else(of_classes);
        functions.set(Key::Bytes(entry.name.as_bytes()), status::row(reason.as_ref()));
    }
    Array::record([(key!("classes"), classes.into()), (key!("functions"), functions.into())])
}

pub fn includes_of(wordpress: &[u8]) -> Vec<u8> {
    [wordpress.strip_suffix(b"/").unwrap_or(wordpress), b"/wp-includes/"].concat()
}

fn class_outcomes(includes: &[u8]) -> Vec<Result<Candidates, Reason>> {
    let paths = FILES.iter().map(|file| file.path_in(includes));
    let codes: Vec<_> =
        paths.enumerate().map(|(file, path)| classes::on_disk(file, &path)).collect();
    let mut outcomes: Vec<Result<Candidates, Reason>> = Vec::new();
    for (file, code) in codes.iter().enumerate() {
        let parent = |parent: usize| outcomes[parent].clone().ok();
        let outcome = match code.clone() {
            Ok(code) => matching::fit_class(file, code, parent, |other| codes[other].clone()),
            Err(_) if !zend::exists(&FILES[file].path_in(includes)) => Err(Reason::NotLoaded),
            Err(reason) => Err(reason),
        };
        outcomes.push(outcome);
    }
    outcomes
}

/// For each of the catalog's parts, its fingerprint if its file declares it.
pub fn part_fingerprints(includes: &[u8]) -> Vec<Option<Fingerprint>> {
    let mut fingerprints = vec![None; parts().all.len()];
    for file in parts().files {
        let source = zend::read_source(&[includes, file.as_bytes()].concat()).unwrap_or_default();
        for (part, code, _) in Code::new(&source).iter().flat_map(|it| it.parts_in(file.as_bytes()))
        {
            fingerprints[part] = Some(code);
        }
    }
    fingerprints
}
