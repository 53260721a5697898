//! What `sanitize()` and the templates promise for any input. The fuzz target uses this too.

use super::dom::{Dom, Edge, Extra, Id, ROOT};
use super::tools::{
    Allowlist, Check, ElementRules, Error, Filling, Piece, fill_template, sanitize,
};

/// Allows any plain name, except that about one element in four is left out, as `salt` picks.
pub struct Careless {
    pub salt: Option<u8>,
}

fn is_plain(name: &[u8]) -> bool {
    name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-:".contains(byte))
}

impl Allowlist for Careless {
    fn element(&self, name: &[u8]) -> Option<&dyn ElementRules> {
        let mix = |sum: u32, &byte: &u8| (sum ^ u32::from(byte)).wrapping_mul(0x9E37_79B1);
        let is_left_out =
            self.salt.is_some_and(|salt| name.iter().fold(salt.into(), mix) >> 30 == 0);
        (is_plain(name) && !is_left_out).then_some(self)
    }
}

impl ElementRules for Careless {
    fn attribute(&self, name: &[u8]) -> Option<&[Check]> {
        is_plain(name).then_some(&[])
    }
}

fn parse(html: &[u8]) -> Option<Dom<'_>> {
    Dom::parse_with(html, Some(b"<body>"), Extra::Offsets { scripting: false }, 5_000).ok()
}

fn elements(dom: &Dom) -> impl Iterator<Item = Id> {
    dom.traverse(ROOT).filter_map(|edge| if let Edge::Leave(id) = edge { Some(id) } else { None })
}

/// The names of the attributes that would run a script.
fn scripts(dom: &Dom, id: Id) -> Vec<Vec<u8>> {
    let runs = |name: &[u8], value: &[u8]| {
        let mut url = value.to_ascii_lowercase();
        url.retain(|&byte| byte > b' ');
        let is_url = ["href", "xlink:href", "src", "action", "formaction", "data", "to"];
        let schemes = ["javascript:", "vbscript:", "data:text", "data:image/svg"];
        name.starts_with(b"on")
            || name == b"srcdoc"
            || (is_url.iter().any(|it| it.as_bytes() == name)
                && schemes.iter().any(|it| url.starts_with(it.as_bytes())))
    };
    let attributes = dom.attributes(id).into_iter();
    attributes.filter(|it| runs(&it.name, &it.value)).map(|it| it.name.into_owned()).collect()
}

/// Returns the result, unless the input was refused.
pub fn check_sanitize(html: &[u8], allowed: &dyn Allowlist) -> Option<String> {
    let clean = match sanitize(html, allowed, &[]) {
        Err(Error::Encoding(_) | Error::Limit(_)) => return None,
        result => String::from_utf8(result.unwrap()).unwrap(),
    };
    let story = format!("{:?} gives {clean:?}", String::from_utf8_lossy(html));
    assert_eq!(sanitize(clean.as_bytes(), allowed, &[]).unwrap(), clean.as_bytes(), "{story}");

    let dom = parse(clean.as_bytes()).unwrap();
    for id in elements(&dom) {
        let name = dom.spelling(dom.node(id)).to_ascii_lowercase();
        // NOSCRIPT is the only element that parses differently with scripting on.
        assert!(name != b"script" && name != b"noscript", "{story}");
        assert!(allowed.element(&name).is_some() || !dom.offsets(id).has_start_tag(), "{story}");
        assert!(scripts(&dom, id).is_empty(), "{story}");
    }

    // Each `<` starts a tag or a comment, and the end tags answer the start tags in order.
    let mut open = Vec::new();
    for piece in clean.split('<').skip(1).filter(|piece| !piece.starts_with("!--")) {
        let name = &piece[..piece.find([' ', '>']).expect(&story)];
        let Some(name) = name.strip_prefix('/') else {
            open.push(name);
            continue;
        };
        while open.pop_if(|last| *last != name && is_void(last)).is_some() {}
        assert_eq!(open.pop(), Some(name), "{story}");
    }
    assert!(open.iter().all(|name| is_void(name)), "{story}");
    Some(clean)
}

fn is_void(name: &str) -> bool {
    "area basefont bgsound br col embed hr img input keygen link meta param source track wbr"
        .split(' ')
        .any(|void| void == name)
}

/// A value makes no tag, no attribute and no script that a harmless one does not. Tells whether
/// the template was accepted.
pub fn check_template(template: &[u8], value: &[u8]) -> bool {
    let fill = |text: &[u8]| {
        fill_template(template, &mut |_, _| {
            Ok(Some(Filling::Pieces(vec![Piece::Text(text.to_vec())])))
        })
    };
    let (Ok(harmless), Ok(filled)) = (fill(b"~"), fill(&[value, b"~"].concat())) else {
        return false;
    };
    let (Some(expected), Some(actual)) = (parse(&harmless), parse(&filled)) else { return false };
    let [template, filled] = [template, &filled].map(String::from_utf8_lossy);
    let story = format!("{template:?} gives {filled:?}");
    let written = |dom: &Dom| {
        let mut ids: Vec<Id> =
            elements(dom).filter(|&id| dom.offsets(id).has_start_tag()).collect();
        ids.sort_unstable();
        ids
    };
    let (expected_ids, actual_ids) = (written(&expected), written(&actual));
    assert_eq!(expected_ids.len(), actual_ids.len(), "{story}");
    for (one, other) in expected_ids.into_iter().zip(actual_ids) {
        assert_eq!(
            expected.spelling(expected.node(one)),
            actual.spelling(actual.node(other)),
            "{story}"
        );
        let names: Vec<_> = expected.attributes(one).into_iter().map(|it| it.name).collect();
        assert!(actual.attributes(other).iter().all(|it| names.contains(&it.name)), "{story}");
        assert!(
            scripts(&actual, other).iter().all(|it| scripts(&expected, one).contains(it)),
            "{story}"
        );
    }
    true
}
