//! The pseudo-classes that an element's attributes decide, as they are in the markup.
//!
//! <https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes>

use std::fmt;

use cssparser::ToCss;
use selectors::parser::NonTSPseudoClass;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PseudoClass {
    /// One that another selector can express.
    Shorthand {
        name: &'static str,
        meaning: &'static str,
    },
    ReadWrite,
    Lang(Vec<String>),
}

const SHORTHANDS: &[(&str, &str)] = &[
    ("any-link", ":is(a, area)[href]"),
    ("link", ":any-link"),
    ("checked", "input:is([type=checkbox], [type=radio])[checked], option[selected]"),
    (
        "disabled",
        ":is(button, input, select, textarea, fieldset):is([disabled], fieldset[disabled] > *, \
         fieldset[disabled] > :not(legend:first-of-type) *), \
         :is(optgroup, option)[disabled], optgroup[disabled] option, \
         select:is([disabled], fieldset[disabled] > *, \
         fieldset[disabled] > :not(legend:first-of-type) *) \
         :is(optgroup, option):not(:is(datalist, option) *)",
    ),
    ("enabled", ":is(button, input, select, textarea, fieldset, optgroup, option):not(:disabled)"),
    ("required", ":is(input, select, textarea)[required]"),
    ("optional", ":is(input, select, textarea):not([required])"),
    ("read-only", ":not(:read-write)"),
    (
        "placeholder-shown",
        "input[placeholder]:is([value=''], :not([value])), textarea[placeholder]:empty",
    ),
    ("open", ":is(details, dialog)[open]"),
];

/// The form fields that are `:read-write`. Other elements are so through `contenteditable`.
pub const MUTABLE_FIELD: &str = ":is(input, textarea):not([readonly], :disabled, [type=hidden], \
    [type=range], [type=color], [type=checkbox], [type=radio], [type=file], [type=submit], \
    [type=image], [type=reset], [type=button])";

impl PseudoClass {
    pub fn named(wanted: &str) -> Option<PseudoClass> {
        if wanted.eq_ignore_ascii_case("read-write") {
            return Some(PseudoClass::ReadWrite);
        }
        let shorthand = SHORTHANDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted));
        shorthand.map(|&(name, meaning)| PseudoClass::Shorthand { name, meaning })
    }
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        match self {
            PseudoClass::Shorthand { name, .. } => write!(out, ":{name}"),
            PseudoClass::ReadWrite => out.write_str(":read-write"),
            PseudoClass::Lang(languages) => write!(out, ":lang({})", languages.join(", ")),
        }
    }
}

impl NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}
