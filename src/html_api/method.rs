//! The methods that WordPress's own code calls through `$this`, so that an override of one is obeyed.

macro_rules! methods {
    ($($method:ident $name:literal,)*) => {
        #[derive(Clone, Copy)]
        pub enum Method {
            $($method,)*
        }

        impl Method {
            pub const ALL: &[Method] = &[$(Method::$method,)*];

            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }
        }
    };
}

methods! {
    NextToken "next_token",
    GetTag "get_tag",
    GetQualifiedTagName "get_qualified_tag_name",
    GetTokenName "get_token_name",
    GetTokenType "get_token_type",
    GetNamespace "get_namespace",
    IsTagCloser "is_tag_closer",
    HasSelfClosingFlag "has_self_closing_flag",
    GetCommentType "get_comment_type",
    GetFullCommentText "get_full_comment_text",
    GetModifiableText "get_modifiable_text",
    GetDoctypeInfo "get_doctype_info",
    GetAttribute "get_attribute",
    GetAttributeNames "get_attribute_names_with_prefix",
    GetQualifiedAttributeName "get_qualified_attribute_name",
    SetAttribute "set_attribute",
    RemoveAttribute "remove_attribute",
    HasClass "has_class",
    ReleaseBookmark "release_bookmark",
    GetUpdatedHtml "get_updated_html",
    ChangeParsingNamespace "change_parsing_namespace",
    MatchesBreadcrumbs "matches_breadcrumbs",
    SerializeToken "serialize_token",
    GetLastError "get_last_error",
    ClassList "class_list",
    ExpectsCloser "expects_closer",
    Step "step",
}

#[derive(Clone, Copy, Default)]
pub struct MethodSet(u64);

impl MethodSet {
    pub const fn of(mut methods: &[Method]) -> MethodSet {
        let mut bits = 0;
        while let [method, rest @ ..] = methods {
            bits |= 1 << *method as u32;
            methods = rest;
        }
        MethodSet(bits)
    }

    pub fn contains(self, method: Method) -> bool {
        self.meets(MethodSet::of(&[method]))
    }

    pub fn meets(self, other: MethodSet) -> bool {
        self.0 & other.0 != 0
    }

    pub fn insert(&mut self, method: Method) {
        self.0 |= MethodSet::of(&[method]).0;
    }
}
