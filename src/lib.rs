#![allow(dead_code,unused_imports,missing_docs)]
mod error; mod field; mod flint; mod kernel; mod limits; mod linalg; mod operators; mod slot;
pub use error::*; pub use field::*; pub use kernel::Kernel;
