//! How the catalog describes a function.

pub const FORMATTING: &str = "formatting.php";
pub const KSES: &str = "kses.php";

/// A function of WordPress that has a native kernel. A method is named `Class::method`.
#[derive(Clone, Copy)]
pub struct Function {
    pub name: &'static str,
    /// Its file under `wp-includes/`.
    pub file: &'static str,
    /// A PHP file with one function, whose body goes into WordPress's. That body returns the
    /// result, or runs to its end to decline.
    pub guard: &'static str,
    /// The first tokens of the statement that the guard goes before, with a space between each
    /// two. By default it goes after the opening brace.
    pub before: Option<&'static str>,
    /// Every other function whose behaviour the kernel or the guard assumes, by file. One that
    /// only some releases have must be missing in the others.
    pub embeds: &'static [(&'static str, &'static [&'static str])],
    /// The files of classes whose behaviour it assumes. Those classes must be native.
    pub classes: &'static [&'static str],
    /// The ways in which releases differ. A list of releases names them after the fingerprint.
    pub flags: &'static [&'static str],
}

impl Function {
    pub const fn new(name: &'static str, file: &'static str, guard: &'static str) -> Function {
        Function { name, file, guard, before: None, embeds: &[], classes: &[], flags: &[] }
    }

    pub const fn before(self, tokens: &'static str) -> Function {
        Function { before: Some(tokens), ..self }
    }

    pub const fn embeds(
        self,
        embeds: &'static [(&'static str, &'static [&'static str])],
    ) -> Function {
        Function { embeds, ..self }
    }

    pub const fn classes(self, classes: &'static [&'static str]) -> Function {
        Function { classes, ..self }
    }

    pub const fn flags(self, flags: &'static [&'static str]) -> Function {
        assert!(flags.len() <= u32::BITS as usize);
        Function { flags, ..self }
    }
}
