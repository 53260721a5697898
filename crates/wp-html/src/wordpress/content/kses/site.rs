//! What KSES asks of the site that it runs on.

use crate::wordpress::content::escaping::{Attempt, EntityNames, Protocols};

/// Questions that no plugin can notice. Any of them may be declined.
///
/// As [`Protocols`], it is the list that the caller of KSES gave.
pub trait Site: EntityNames + Protocols {
    type Rules: AttributeRules;

    /// Looks a name up in the allow-list, exactly as it is spelled. Declines if a plugin filters that.
    fn element(&self, name: &[u8]) -> Attempt<Element<Self::Rules>>;

    /// What a nested `wp_kses()` would find on `pre_kses`. `None` if WordPress must make that call.
    fn pre_filters(&self) -> Option<PreFilters>;

    /// The site's own list of protocols, by which URLs in CSS are judged.
    fn css_protocols(&self) -> &impl Protocols;

    /// Declines unless WordPress would take this step in its default way.
    fn ensure(&self, need: Need) -> Attempt<()>;
}

/// Steps that run PHP, and so any plugin's callbacks. Each is taken exactly where WordPress takes it.
/// They decline only if that code has thrown, and then so does each later one.
pub trait Plugins: Site {
    /// As [`Site::element`], in the list that `wp_kses_allowed_html()` gives now.
    fn filtered_element(&self, name: &[u8]) -> Attempt<Element<Self::Rules>>;

    /// Whether an attribute is among those that `wp_kses_uri_attributes()` gives now.
    fn filtered_uri_attributes(&self) -> Attempt<impl Fn(&[u8]) -> Attempt<bool>>;

    /// Has WordPress's own function do a piece of the work.
    fn hand_over(&self, piece: Piece) -> Attempt<Vec<u8>>;

    /// A token is done. A callback may have changed the arguments with which WordPress goes on.
    fn end_token(&self);
}

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// `wp_kses()`, until the text stays the same.
    CommentText(&'a [u8]),
    /// `wp_kses_attr()`, with the list in which the element was just found.
    StartTag { name: &'a [u8], attributes: &'a [u8] },
    /// `wp_kses_bad_protocol()`
    Url(&'a [u8]),
    /// `safecss_filter_attr()`
    Css(&'a [u8]),
    /// `esc_attr()`
    AttributeValue(&'a [u8]),
    /// `esc_html()`
    Text(&'a [u8]),
    /// A space and the cleaned JSON of a block, or nothing if no attribute is left.
    /// PHP cannot encode `{"a":1e999}` again, and there only the space is left.
    BlockAttributes { name: &'a [u8], json: &'a [u8] },
}

/// Which of WordPress's own callbacks are on `pre_kses`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PreFilters {
    None,
    /// The state while the attributes of blocks are filtered.
    LessThan,
    LessThanAndBlocks,
}

/// A step that filters or settings can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// `esc_html()` of text with special characters.
    EscapeHtml { is_ascii: bool },
    /// `esc_attr()`
    EscapeAttribute { is_ascii: bool, has_special_characters: bool },
    /// The patterns for attributes, which depend on the locale.
    Locale,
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
    /// Allowed, by an entry that only WordPress can read.
    Unusual,
}

/// The entry of one element in an allow-list.
pub trait AttributeRules {
    /// The rule under this very key, which may be `data-*`.
    fn rule(&self, name: &[u8]) -> Attempt<Rule>;

    /// Whether any attribute is required.
    fn has_required(&self) -> Attempt<bool>;

    /// Whether WordPress may take any rule for a limit on values. It takes a mere list for one.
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
