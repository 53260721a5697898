use zend::Registrar;

pub fn register(_registrar: &mut Registrar) {}
