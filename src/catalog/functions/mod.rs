//! The functions of WordPress that have a kernel, and those that the kernels embed.
//!
//! Each entry stands above its guard in `php/guards/`, and `generate.rs` collects them.

/// A function that has a kernel. A method is named `Class::method`.
pub struct Function {
    pub name: &'static str,
    /// The PHP statements that call the kernel, on one line.
    pub guard: &'static str,
    /// The first tokens of the statement that the guard goes before, with a space between each
    /// two. By default it goes after the opening brace.
    pub before: Option<&'static str>,
    /// Its own position in [`DECLARED`], and then those of all that it embeds. One that only some
    /// releases have must be missing in the others.
    pub parts: &'static [usize],
    /// The files of the classes that it embeds.
    pub classes: &'static [&'static str],
}

/// A function that has a fingerprint.
pub struct Declared {
    /// Its file under `wp-includes/`.
    pub file: &'static str,
    pub name: &'static str,
}

impl Declared {
    /// The name without a method's class.
    pub fn own_name(&self) -> &'static str {
        self.name.rsplit(':').next().unwrap_or(self.name)
    }
}

// `FUNCTIONS`; `DECLARED`, which starts with those in the same order; and the `FILES` that they are in.
include!(concat!(env!("OUT_DIR"), "/functions.rs"));

pub const COUNT: usize = FUNCTIONS.len();

/// The position in [`FUNCTIONS`]. In a constant, a wrong name does not compile.
pub const fn listed(name: &str) -> usize {
    let mut at = 0;
    while !FUNCTIONS[at].name.eq_ignore_ascii_case(name) {
        at += 1;
    }
    at
}
