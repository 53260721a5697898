//! Every function that has a fingerprint: those with a kernel, and those that they embed.

use zend::{Lasting, Registrar};

use super::FUNCTIONS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Part {
    /// Its file under `wp-includes/`.
    pub file: &'static str,
    pub name: &'static str,
}

impl Part {
    /// The name without a method's class.
    pub fn own_name(&self) -> &'static str {
        self.name.rsplit(':').next().unwrap_or(self.name)
    }
}

#[derive(Clone, Copy)]
pub struct Parts {
    /// Each once. It starts with the [`FUNCTIONS`], so that those have the same positions here.
    pub all: &'static [Part],
    /// For each of the [`FUNCTIONS`], its own position and then those of what it embeds.
    pub of_function: &'static [&'static [usize]],
    /// The files that they are in, each once.
    pub files: &'static [&'static str],
}

static PARTS: Lasting<Parts> = Lasting::new();

pub fn parts() -> Parts {
    PARTS.get()
}

pub fn start(registrar: &mut Registrar) {
    let mut all: Vec<_> =
        FUNCTIONS.iter().map(|it| Part { file: it.file, name: it.name }).collect();
    let mut of_function = Vec::new();
    for (own, function) in FUNCTIONS.iter().enumerate() {
        let mut positions = vec![own];
        for &(file, names) in function.embeds {
            positions.extend(names.iter().map(|name| intern(&mut all, Part { file, name })));
        }
        of_function.push(registrar.keep(&positions));
    }
    let mut files = Vec::new();
    for part in &all {
        intern(&mut files, part.file);
    }
    let parts = Parts {
        all: registrar.keep(&all),
        of_function: registrar.keep(&of_function),
        files: registrar.keep(&files),
    };
    PARTS.set(registrar, parts);
}

fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|listed| *listed == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
