//! `WP_HTML_Doctype_Info` objects.

use wp_html::tree::doctype::Doctype;
use wp_html::wordpress::serialize::Serializer;
use zend::{Array, Object, Outcome, Str, Value, literal};

use crate::catalog::newest;

/// The four properties, for the class that `WpHtml\load()` declares.
pub fn fields(source: &[u8]) -> Option<Array> {
    let Doctype { name, public_id, system_id, compatibility } =
        Doctype::parse(source, &newest().profile)?;
    let texts = [name, public_id, system_id].map(|text| Value::from(text.as_deref()));
    Some(texts.into_iter().chain([compatibility.name().into()]).collect())
}

pub fn serialize(doctype: &Object, out: &mut Serializer) -> Outcome<()> {
    let name = doctype.property(&literal!("name"))?;
    let name = name.is_truthy().then(|| name.cast_to_str()).transpose()?;
    let identifier = |name: Str| doctype.property(&name).map(|value| value.as_str().cloned());
    let (public, system) =
        (identifier(literal!("public_identifier"))?, identifier(literal!("system_identifier"))?);
    out.doctype(name.as_deref(), public.as_deref(), system.as_deref());
    Ok(())
}
