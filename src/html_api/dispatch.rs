//! Calls through `$this`. Only a method that a subclass overrides pays for a call into PHP.

use zend::{Outcome, Str, Value};

use super::method::{Method, MethodSet};
use super::processors::{HtmlProcessor, TagProcessor};

/// The processor as the class that it really has.
#[derive(Clone, Copy)]
pub struct This<'a>(TagProcessor<'a>);

impl<'a> TagProcessor<'a> {
    pub fn this(self) -> This<'a> {
        This(self)
    }

    pub fn overrides(self, method: Method) -> bool {
        self.overridden.contains(method)
    }

    pub fn overrides_any(self, methods: MethodSet) -> bool {
        self.overridden.meets(methods)
    }

    #[inline(never)]
    pub fn call_override(self, method: Method, arguments: &[Value]) -> Outcome<Value> {
        let function = self.class.override_of(method).expect("the method is overridden");
        function.call_on(self.0.object(), arguments)
    }
}

/// What an override returns. PHP has checked its type against the parent's.
trait Returned {
    fn from_value(value: Value) -> Self;
}

macro_rules! returned {
    ($($value:ident -> $type:ty = $body:expr;)*) => {$(
        impl Returned for $type {
            fn from_value($value: Value) -> $type {
                $body
            }
        }
    )*};
}

returned! {
    value -> Value = value;
    value -> bool = value.is_truthy();
    value -> Option<bool> = value.as_bool();
    value -> Option<Str> = value.as_str().cloned();
    value -> Str = value.as_str().cloned().unwrap_or_default();
}

/// Gives [`This`] a method for each [`Method`] that needs no more care than this.
macro_rules! overridable {
    (
        both { $($both:ident $both_name:ident($($both_argument:ident),*) -> $both_result:ty;)* }
        tree { $($tree:ident $tree_name:ident($($tree_argument:ident),*) -> $tree_result:ty;)* }
    ) => {
        impl This<'_> {
            $(
                #[inline(always)]
                #[allow(clippy::cloned_ref_to_slice_refs, reason = "there can be two")]
                pub fn $both_name(self, $($both_argument: &Value),*) -> Outcome<$both_result> {
                    if self.0.overrides(Method::$both) {
                        self.0.call_override(Method::$both, &[$($both_argument.clone()),*]).map(Returned::from_value)
                    } else if self.0.has_tree {
                        HtmlProcessor(self.0).$both_name($($both_argument),*)
                    } else {
                        self.0.$both_name($($both_argument),*)
                    }
                }
            )*
            $(
                #[allow(clippy::cloned_ref_to_slice_refs, reason = "there can be two")]
                pub fn $tree_name(self, $($tree_argument: &Value),*) -> Outcome<$tree_result> {
                    if self.0.overrides(Method::$tree) {
                        self.0.call_override(Method::$tree, &[$($tree_argument.clone()),*]).map(Returned::from_value)
                    } else {
                        HtmlProcessor(self.0).$tree_name($($tree_argument),*)
                    }
                }
            )*
        }
    };
}

overridable! {
    both {
        NextToken next_token() -> bool;
        GetTag get_tag() -> Option<Str>;
        GetQualifiedTagName get_qualified_tag_name() -> Option<Str>;
        GetTokenName get_token_name() -> Option<Str>;
        GetTokenType get_token_type() -> Option<Str>;
        GetNamespace get_namespace() -> Str;
        IsTagCloser is_tag_closer() -> bool;
        HasSelfClosingFlag has_self_closing_flag() -> bool;
        GetCommentType get_comment_type() -> Option<Str>;
        GetFullCommentText get_full_comment_text() -> Option<Str>;
        GetModifiableText get_modifiable_text() -> Str;
        GetDoctypeInfo get_doctype_info() -> Value;
        GetAttribute get_attribute(name) -> Value;
        GetAttributeNames get_attribute_names_with_prefix(prefix) -> Value;
        GetQualifiedAttributeName get_qualified_attribute_name(name) -> Option<Str>;
        SetAttribute set_attribute(name, value) -> bool;
        RemoveAttribute remove_attribute(name) -> bool;
        HasClass has_class(name) -> Option<bool>;
        ReleaseBookmark release_bookmark(name) -> bool;
        GetUpdatedHtml get_updated_html() -> Str;
        ChangeParsingNamespace change_parsing_namespace(namespace) -> bool;
    }
    tree {
        MatchesBreadcrumbs matches_breadcrumbs(breadcrumbs) -> bool;
        SerializeToken serialize_token() -> Str;
        GetLastError get_last_error() -> Option<Str>;
    }
}
