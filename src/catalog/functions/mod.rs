//! The functions of WordPress that have a native kernel.

pub mod display;
mod entry;
pub mod kses;
mod parts;

pub use entry::Function;
pub use parts::{Part, parts, start};

pub const COUNT: usize = display::FUNCTIONS.len() + kses::FUNCTIONS.len();

pub static FUNCTIONS: [Function; COUNT] = {
    let mut all = [Function::new("", "", ""); COUNT];
    let (first, second) = all.split_at_mut(display::FUNCTIONS.len());
    first.copy_from_slice(display::FUNCTIONS);
    second.copy_from_slice(kses::FUNCTIONS);
    all
};

/// Whether a site's safety rests on the function at this position, so that any change to its code
/// may be a security fix.
pub fn is_protective(function: usize) -> bool {
    kses::FUNCTIONS.iter().any(|it| it.name == FUNCTIONS[function].name)
}

/// The position in [`FUNCTIONS`]. In a constant, a wrong name does not compile.
pub const fn listed(name: &str) -> usize {
    let mut at = 0;
    while !FUNCTIONS[at].name.eq_ignore_ascii_case(name) {
        at += 1;
    }
    at
}

/// One of a function's [`Function::flags`].
#[derive(Clone, Copy)]
pub struct Flag {
    pub function: usize,
    pub bit: u32,
}

impl Flag {
    /// In a constant, a wrong name does not compile.
    pub const fn named(function: &str, flag: &str) -> Flag {
        let (function, mut at) = (listed(function), 0);
        while !FUNCTIONS[function].flags[at].eq_ignore_ascii_case(flag) {
            at += 1;
        }
        Flag { function, bit: 1 << at }
    }
}
