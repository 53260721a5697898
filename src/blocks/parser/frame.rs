//! An entry of the parser's public stack. A subclass can put anything there, so all goes by name.

use zend::{Array, Level, Object, Outcome, Str, Value, diagnose, literal, throw};

/// Usually a `WP_Block_Parser_Frame`.
pub struct Frame(pub Value);

impl Frame {
    pub fn block(&self) -> Outcome<Value> {
        read(&self.0, &literal!("block"))
    }

    pub fn token_start(&self) -> Outcome<Value> {
        read(&self.0, &literal!("token_start"))
    }

    pub fn token_length(&self) -> Outcome<Value> {
        read(&self.0, &literal!("token_length"))
    }

    pub fn leading_html_start(&self) -> Outcome<Value> {
        read(&self.0, &literal!("leading_html_start"))
    }

    /// Where the content starts that the block has not received yet.
    pub fn content_at(&self) -> Outcome<isize> {
        read(&self.0, &literal!("prev_offset"))?.cast_to_int()
    }

    pub fn set_content_at(&self, offset: Value) -> Outcome<()> {
        writable(&self.0)?.set_property(&literal!("prev_offset"), offset)
    }

    pub fn append_html(&self, html: Str) -> Outcome<()> {
        let block = self.block()?;
        let (object, name) = (writable(&block)?, literal!("innerHTML"));
        let mut all = object.property(&name)?.cast_to_str()?;
        // Once the property lets go of the string, it can grow in place.
        object.set_property(&name, Str::default())?;
        all.append(&html);
        object.set_property(&name, all)?;
        push(&block, &literal!("innerContent"), html.into())
    }

    pub fn append_block(&self, inner: Array) -> Outcome<()> {
        push(&self.block()?, &literal!("innerBlocks"), inner.into())
    }

    /// Shows where in the content the last inner block goes.
    pub fn append_placeholder(&self) -> Outcome<()> {
        push(&self.block()?, &literal!("innerContent"), Value::NULL)
    }
}

fn read(holder: &Value, name: &Str) -> Outcome<Value> {
    match holder.as_object() {
        Some(object) => object.property(name),
        None => diagnose(Level::Warning, &no_object(holder)).map(|()| Value::NULL),
    }
}

fn writable(holder: &Value) -> Outcome<&Object> {
    holder.as_object().ok_or_else(|| throw("Error", &no_object(holder)))
}

fn push(holder: &Value, name: &Str, item: Value) -> Outcome<()> {
    let object = writable(holder)?;
    let mut list = match object.property(name)?.into_array() {
        Ok(list) => list,
        Err(other) if other.is_null() => Array::new(),
        Err(_) => return Err(throw("Error", "A block's inner blocks and content must be arrays")),
    };
    // Once the property lets go of the array, it can grow in place.
    object.set_property(name, Array::new())?;
    list.push(item);
    object.set_property(name, list)
}

fn no_object(found: &Value) -> String {
    format!("The block parser expects an open block on its stack, and finds {}", found.type_name())
}
