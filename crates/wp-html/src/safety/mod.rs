//! Which attribute values can run a script. The sanitizer and the templates both ask here.

mod css;
mod script_urls;
mod url;

pub use css::{is_safe_css, safe_declarations, without_comments};
pub use script_urls::has_script_url;
pub use url::{Schemes, is_code_url};

use crate::srcset::srcset_urls;
use crate::tag::Tag;

/// What a browser does with an attribute's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Text,
    Url,
    /// URLs with blank space, commas or semicolons between them.
    Urls,
    Srcset,
    Css,
    /// The name of the attribute that an SVG animation sets.
    AttributeName,
    /// Code, a document or an HTTP header: no value is safe.
    Code,
}

impl Usage {
    /// `name` is in lower case. The namespace is not asked for, since nesting can change it.
    pub fn of(tag: Tag, name: &[u8]) -> Usage {
        match name {
            [b'o', b'n', ..] | b"srcdoc" | b"http-equiv" => Usage::Code,
            b"action" | b"background" | b"cite" | b"classid" | b"code" | b"codebase" | b"data"
            | b"dynsrc" | b"formaction" | b"href" | b"icon" | b"longdesc" | b"lowsrc"
            | b"manifest" | b"poster" | b"profile" | b"src" | b"usemap" | b"xlink:href"
            | b"xml:base" => Usage::Url,
            b"value" if tag == Tag::Param => Usage::Url,
            // The last four are what an SVG animation sets, which may be an `href`.
            b"archive" | b"ping" | b"by" | b"from" | b"to" | b"values" => Usage::Urls,
            b"imagesrcset" | b"srcset" => Usage::Srcset,
            b"style" => Usage::Css,
            b"attributename" => Usage::AttributeName,
            _ => Usage::Text,
        }
    }

    /// Whether the decoded value may stand on that element.
    pub fn is_safe(self, value: &[u8], tag: Tag, schemes: Schemes) -> bool {
        let shows_images = matches!(tag, Tag::Image | Tag::Img | Tag::Source | Tag::Video);
        let is_safe = |url| schemes.allow(url) || (shows_images && url::is_inline_image(url));
        match self {
            Usage::Text => true,
            Usage::Url => is_safe(value),
            Usage::Urls => {
                value.split(|&it| it == b';').all(is_safe)
                    && value.split(|it| b" \t\n\x0C\r,".contains(it)).all(is_safe)
            }
            Usage::Srcset => srcset_urls(value).all(|url| is_safe(&value[url])),
            Usage::Css => is_safe_css(value, schemes),
            Usage::AttributeName => {
                let target = Usage::of(tag, &value.trim_ascii().to_ascii_lowercase());
                !matches!(target, Usage::Code | Usage::Css)
            }
            Usage::Code => false,
        }
    }
}

/// Whether the attribute, named in lower case, belongs to WordPress's Interactivity API. Those can
/// set any attribute, style or content, on the server and in the browser, and call a store's code.
pub fn is_directive(name: &[u8]) -> bool {
    name.starts_with(b"data-wp-")
}
