//! `WP_HTML_Doctype_Info` objects.

use wp_html::tree::doctype::Doctype;
use wp_html::wordpress::profile::NEWEST;
use zend::{Array, Object, Outcome, Str, Value, literal};

/// The four properties, for the class that `WpHtml\load()` declares.
pub fn fields(source: &[u8]) -> Option<Array> {
    let Doctype { name, public_id, system_id, compatibility } = Doctype::parse(source, NEWEST)?;
    let texts = [name, public_id, system_id].map(|text| Value::from(text.as_deref()));
    Some(texts.into_iter().chain([compatibility.name().into()]).collect())
}

pub fn serialize(doctype: &Object, out: &mut Vec<u8>) -> Outcome<()> {
    out.extend_from_slice(b"<!DOCTYPE");
    let name = doctype.property(&literal!("name"))?;
    if name.is_truthy() {
        out.push(b' ');
        out.extend_from_slice(&name.cast_to_str()?);
    }
    let identifier = |name: Str| doctype.property(&name).map(|value| value.as_str().cloned());
    let identifiers =
        [identifier(literal!("public_identifier"))?, identifier(literal!("system_identifier"))?];
    out.extend_from_slice(match identifiers {
        [Some(_), _] => b" PUBLIC",
        [None, Some(_)] => b" SYSTEM",
        [None, None] => b"",
    });
    for identifier in identifiers.iter().flatten() {
        let quote = if identifier.contains(&b'"') { b'\'' } else { b'"' };
        out.extend([b' ', quote].iter().chain(identifier.iter()).chain(&[quote]));
    }
    out.push(b'>');
    Ok(())
}
