//! What happens when PHP code reaches for a private member of WordPress's that we lack.

use zend::{Declared, Outcome, Thrown, called_name, calling_line, throw};

use crate::takeover;

/// Throws, as any answer would be a wrong one, and trips the fuse. `member` is `$name` or `name()`.
#[cold]
pub fn refuse(class: &str, member: &str) -> Thrown {
    let ((file, line), member) = (calling_line(), format!("{class}::{member}"));
    takeover::trip_fuse(&member, &file, line);
    throw(
        "Error",
        &format!(
            "The wp_html_native extension does not support this use of the private member \
             {member}, in {file} on line {line}. Use the public methods instead, or add \
             this site's folder to wp_html_native.exclude_paths so that WordPress's own code runs."
        ),
    )
}

/// Declares private methods that only [`refuse`], so that no `__call()` or Reflection takes them
/// for absent: `missing_methods!("WP_Class": first, static second)`.
macro_rules! missing_methods {
    ($class:literal: $($($word:ident)+),* $(,)?) => {
        &$crate::private_members::with_one_body(
            zend::declare! {
                "private missing()" => |_| $crate::private_members::refuse_call($class),
            }[0],
            [$(concat!("private", $(" ", stringify!($word),)+ "()")),*],
        )
    };
}
pub(crate) use missing_methods;

pub fn refuse_call(class: &str) -> Outcome<()> {
    Err(refuse(class, &format!("{}()", called_name())))
}

pub const fn with_one_body<const N: usize>(
    model: Declared,
    signatures: [&'static str; N],
) -> [Declared; N] {
    let (mut methods, mut index) = ([model; N], 0);
    while index < N {
        methods[index].signature = signatures[index];
        index += 1;
    }
    methods
}
