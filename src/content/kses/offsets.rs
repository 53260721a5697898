//! Array access with the odd values that a filter may return. PHP does it, and so gives its own errors.

use zend::{Function, Outcome, Value, call_function};

const CODE: &str = r"namespace WpHtml\Internal;
function has_offset( $list, $key ) { return isset( $list[ $key ] ); }
function with_offset( $list, $key, $value ) { $list[ $key ] = $value; return $list; }";

fn call(name: &str, arguments: &[Value]) -> Outcome<Value> {
    if Function::named(name).is_none() {
        zend::evaluate(CODE, c"wp_kses()")?;
    }
    call_function(name, arguments)
}

/// `isset( $list[ $name ] )`, for a list that may be a string or an object.
#[cold]
pub fn has_offset(list: &Value, name: &[u8]) -> Outcome<bool> {
    Ok(call(r"wphtml\internal\has_offset", &[list.clone(), name.into()])?.is_truthy())
}

/// The list after `$list[ $key ] = $value`, for a key that may be null or an array.
#[cold]
pub fn with_offset(list: Value, key: Value, value: Value) -> Outcome<Value> {
    call(r"wphtml\internal\with_offset", &[list, key, value])
}
