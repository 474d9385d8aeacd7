//! Input that has a meaning, but was probably meant another way.

/// Says how a text was read, and how to write either intent so that no doubt is left.
///
/// ```
/// use theta_codes::Reader;
///
/// let mut reader = Reader::new();
/// reader.field("GF(4^3)")?;
/// let warning = reader.warnings()[0].to_string();
/// assert!(warning.starts_with("the field is read as GF(2^6) over GF(2)"));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning(String);

impl Warning {
    pub(super) fn new(text: String) -> Self {
        Self(text)
    }
}

impl std::fmt::Display for Warning {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(&self.0)
    }
}
