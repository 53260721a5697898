//! `wp_normalize_path()`.

use wp_html::wordpress::content::path::normalize_path;
use zend::{Declared, Registrar, Str, Value, declare};

use super::strings::result;

const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\normalize_path(mixed $path): ?string" => |call| Ok(normalize(call.value(0))),
};

pub fn register(registrar: &mut Registrar) {
    registrar.functions(FUNCTIONS);
}

fn normalize(path: &Value) -> Option<Str> {
    // WordPress passes on what `realpath()` gives for each style sheet that a block lacks.
    if path.as_bool() == Some(false) {
        return Some(Str::default());
    }
    let path = path.as_str()?;
    Some(result(path, normalize_path(path)?))
}
