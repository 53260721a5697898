//! An entry of the parser's public stack. A subclass can put anything there, so all goes by name.

use crate::zend::{Array, Level, Outcome, Str, Value, diagnose, literal, throw};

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
        update(&self.0, &literal!("prev_offset"), |_| Ok(offset))
    }

    pub fn append_html(&self, html: Str) -> Outcome<()> {
        let block = self.block()?;
        update(&block, &literal!("innerHTML"), |so_far| {
            let mut all = so_far.cast_to_str()?;
            *so_far = Value::NULL;
            all.append(&html);
            Ok(all.into())
        })?;
        push(&block, &literal!("innerContent"), html.into())
    }

    /// Adds an inner block, and the HTML before it.
    pub fn append_block(&self, leading_html: Option<Str>, inner: Array) -> Outcome<()> {
        let block = self.block()?;
        push(&block, &literal!("innerBlocks"), inner.into())?;
        leading_html.map_or(Ok(()), |html| self.append_html(html))?;
        push(&block, &literal!("innerContent"), Value::NULL)
    }
}

fn read(holder: &Value, name: &Str) -> Outcome<Value> {
    match holder.as_object() {
        Some(object) => object.property(name),
        None => diagnose(Level::Warning, &no_object(holder)).map(|()| Value::NULL),
    }
}

/// The property lets go of its value meanwhile, so that `change` need not copy it.
fn update(
    holder: &Value,
    name: &Str,
    change: impl FnOnce(&mut Value) -> Outcome<Value>,
) -> Outcome<()> {
    let object = holder.as_object().ok_or_else(|| throw("Error", &no_object(holder)))?;
    let mut old = object.property(name)?;
    object.set_property(name, false)?;
    match change(&mut old) {
        Ok(new) => object.set_property(name, new),
        Err(thrown) => object.set_property(name, old).and(Err(thrown)),
    }
}

fn push(holder: &Value, name: &Str, item: Value) -> Outcome<()> {
    update(holder, name, |old| {
        if old.as_array().is_none() && !old.is_null() {
            return Err(throw("Error", "A block's inner blocks and inner content must be arrays"));
        }
        let mut list = std::mem::take(old).into_array().unwrap_or_default();
        list.push(item);
        Ok(list.into())
    })
}

fn no_object(found: &Value) -> String {
    format!("The block parser expects an open block on its stack, and finds {}", found.type_name())
}
