//! A place where a later module keeps what it has prepared for a field or a code.

use std::any::Any;
use std::sync::OnceLock;

/// Filled once, always with the same type, which the owner need not know.
#[derive(Default)]
pub(crate) struct Slot(OnceLock<Box<dyn Any + Send + Sync>>);

impl Slot {
    #[inline]
    pub fn get_or_init<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        let content = self.0.get_or_init(|| Box::new(make()));
        content.downcast_ref().expect("a slot has a single user")
    }
}
