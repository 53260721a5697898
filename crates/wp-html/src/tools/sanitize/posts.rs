//! The default list: text, lists, tables, media and formulas. No forms, frames, plug-ins or SVG.

use super::allowlist::{Allowlist, Check, ElementRules, has_prefix};

pub struct Posts;

/// An element's attributes beyond the global ones.
struct Own(&'static [&'static str]);

impl Allowlist for Posts {
    #[rustfmt::skip]
    fn element(&self, name: &[u8]) -> Option<&dyn ElementRules> {
        Some(match name {
            b"abbr" | b"acronym" | b"address" | b"b" | b"bdi" | b"bdo" | b"big" | b"br" | b"cite"
            | b"code" | b"dd" | b"dfn" | b"dl" | b"dt" | b"em" | b"i" | b"kbd" | b"mark"
            | b"picture" | b"rb" | b"rp" | b"rt" | b"rtc" | b"ruby" | b"s" | b"samp" | b"search"
            | b"small" | b"strike" | b"strong" | b"sub" | b"sup" | b"tt" | b"u" | b"var"
            | b"wbr" => &Own(&[]),
            b"article" | b"aside" | b"caption" | b"div" | b"figcaption" | b"figure" | b"footer"
            | b"h1" | b"h2" | b"h3" | b"h4" | b"h5" | b"h6" | b"header" | b"hgroup" | b"main"
            | b"nav" | b"p" | b"section" | b"span" | b"summary" => &Own(&["align"]),
            b"hr" | b"pre" => &Own(&["align", "noshade", "size", "width"]),
            b"font" => &Own(&["color", "face", "size"]),
            b"a" => &Own(&["href", "rel", "target", "download", "hreflang", "name", "rev", "type"]),
            b"blockquote" | b"q" => &Own(&["cite"]),
            b"del" | b"ins" => &Own(&["cite", "datetime"]),
            b"time" => &Own(&["datetime"]),
            b"data" | b"li" => &Own(&["value", "align"]),
            b"meter" | b"progress" => &Own(&["value", "min", "max", "low", "high", "optimum"]),
            b"details" => &Own(&["open", "name", "align"]),
            b"menu" | b"ol" | b"ul" => &Own(&["reversed", "start", "type"]),

            b"img" => &Own(&[
                "src", "alt", "width", "height", "srcset", "sizes", "loading", "decoding",
                "fetchpriority", "align", "border", "hspace", "vspace", "longdesc",
            ]),
            b"audio" | b"video" => &Own(&[
                "src", "controls", "autoplay", "loop", "muted", "playsinline", "poster", "preload",
                "width", "height",
            ]),
            b"source" => &Own(&["src", "srcset", "sizes", "media", "type", "width", "height"]),
            b"track" => &Own(&["src", "default", "kind", "label", "srclang"]),

            b"table" => &Own(&[
                "align", "bgcolor", "border", "cellpadding", "cellspacing", "rules", "summary", "width",
            ]),
            b"col" | b"colgroup" | b"tbody" | b"tfoot" | b"thead" | b"tr" => {
                &Own(&["align", "valign", "bgcolor", "char", "charoff", "span", "width"])
            }
            b"td" | b"th" => &Own(&[
                "colspan", "rowspan", "scope", "abbr", "headers", "align", "valign", "width", "height",
                "axis", "bgcolor", "char", "charoff", "nowrap",
            ]),

            b"annotation" | b"math" | b"menclose" | b"merror" | b"mfrac" | b"mi" | b"mmultiscripts"
            | b"mn" | b"mo" | b"mover" | b"mpadded" | b"mphantom" | b"mprescripts" | b"mroot"
            | b"mrow" | b"ms" | b"mspace" | b"msqrt" | b"mstyle" | b"msub" | b"msubsup" | b"msup"
            | b"mtable" | b"mtd" | b"mtext" | b"mtr" | b"munder" | b"munderover" | b"semantics" => {
                &Own(&[
                    "accent", "accentunder", "columnalign", "columnspan", "depth", "display",
                    "displaystyle", "encoding", "fence", "form", "height", "largeop",
                    "linethickness", "lspace", "mathvariant", "maxsize", "minsize",
                    "movablelimits", "notation", "rowspan", "rspace", "scriptlevel", "separator",
                    "stretchy", "symmetric", "voffset", "width", "align", "columnlines",
                    "columnspacing", "frame", "framespacing", "mathbackground", "mathcolor",
                    "mathsize", "rowalign", "rowlines", "rowspacing",
                ])
            }
            _ => return None,
        })
    }
}

impl ElementRules for Own {
    #[rustfmt::skip]
    fn attribute(&self, name: &[u8]) -> Option<&[Check]> {
        let is_allowed = matches!(name, b"class" | b"dir" | b"hidden" | b"id" | b"lang" | b"role"
                | b"style" | b"title" | b"translate" | b"xml:lang")
            || self.0.iter().any(|own| own.as_bytes() == name)
            || has_prefix(name, b"data-")
            || has_prefix(name, b"aria-");
        is_allowed.then_some(&[])
    }
}
