//! What KSES asks of the site that it runs on. Any question may be declined.

use crate::wordpress::content::escaping::{Attempt, EntityNames, Protocols};

/// As [`Protocols`], it is the list that the caller of KSES gave.
pub trait Site: EntityNames + Protocols {
    type Rules: AttributeRules;

    /// Looks a name up in the allow-list, exactly as it is spelled.
    fn element(&self, name: &[u8]) -> Attempt<Element<Self::Rules>>;

    /// The site's own list of protocols, by which URLs in CSS are judged.
    fn css_protocols(&self) -> &impl Protocols;

    /// Declines unless WordPress would take this step in its default way.
    fn ensure(&self, need: Need) -> Attempt<()>;
}

/// A step that filters or settings can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// `esc_html()` of text with special characters.
    EscapeHtml { is_ascii: bool },
    /// `esc_attr()`
    EscapeAttribute { is_ascii: bool, has_special_characters: bool },
    /// `wp_kses_uri_attributes()`
    UriAttributes,
    /// `safecss_filter_attr()`
    Css,
    /// `json_encode()` of a float, with no more digits than it takes.
    ShortFloats,
}

pub enum Element<Rules> {
    Refused,
    WithoutAttributes,
    With(Rules),
}

/// The entry of one element in an allow-list.
pub trait AttributeRules {
    /// The rule under this very key, which may be `data-*`.
    fn rule(&self, name: &[u8]) -> Attempt<Rule>;

    /// Whether any attribute is required.
    fn has_required(&self) -> Attempt<bool>;

    /// Whether any rule says more than [`Rule`] can.
    fn restricts_values(&self) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Unlisted,
    /// Any value will do. For `data-*`, the entry must also be truthy.
    Listed {
        is_truthy: bool,
    },
    /// Whether the attribute must be without a value, or must have one.
    Valueless(bool),
}
