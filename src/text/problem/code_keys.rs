//! The keys that describe a problem's code.

use super::document::Document;
use super::family::Family;
use super::{Problem, count};
use crate::error::{Error, Result};
use crate::families::{AnyCode, Code, ExtendedCode, InterleavedCode};
use crate::field::Element;
use crate::matrix::Matrix;
use crate::text::reading::Reading;

impl Problem {
    pub(super) fn read_code(
        &mut self,
        document: &Document<'_>,
        reading: &mut Reading,
        earlier: Option<&Problem>,
    ) -> Result<()> {
        let support = document
            .read_key("support", |node| self.family.word(reading, &self.field, node, None))?;
        let k = document.read_key("k", count)?;
        let length = self.length(document, support.as_deref(), k)?;
        let earlier = earlier.filter(|earlier| earlier.field_source.text == self.field_source.text);
        let earlier = earlier.and_then(|earlier| earlier.any_code().ok());
        self.code = k.map(|k| self.build_code(document, length, k, support, earlier));
        Ok(())
    }

    /// n, on which all the keys that show it must agree.
    fn length(
        &self,
        document: &Document<'_>,
        support: Option<&[Element]>,
        k: Option<usize>,
    ) -> Result<Option<usize>> {
        let received_key =
            if document.get("received").is_some() { "received" } else { "received_matrix" };
        let lengths = [
            ("n", document.read_key("n", count)?),
            ("support", support.map(<[_]>::len)),
            (received_key, self.received.as_ref().map(|words| words[0].len())),
            ("column_erasures", self.column_erasures.as_ref().map(Matrix::columns)),
        ];
        let mut given = lengths.into_iter().filter_map(|(key, length)| Some((key, length?)));
        let checks = self.syndrome.as_ref().map(Vec::len);
        let Some((first, n)) = given.next() else {
            return Ok(k.zip(checks).map(|(k, checks)| k + checks));
        };
        if let Some((key, length)) = given.find(|(_, length)| *length != n) {
            let reason = format!("its length is {length}, but `{first}` makes n = {n}");
            return Err(document.locate(key, Error::invalid(reason)));
        }
        if let Some((redundancy, checks)) = k.and_then(|k| n.checked_sub(k)).zip(checks) {
            Error::check_length("elements, n - k of them", redundancy, checks)
                .map_err(|error| document.locate("syndrome", error))?;
        }
        Ok(Some(n))
    }

    fn build_code(
        &self,
        document: &Document<'_>,
        length: Option<usize>,
        k: usize,
        support: Option<Vec<Element>>,
        earlier: Option<&AnyCode>,
    ) -> Result<AnyCode> {
        let n = length.ok_or_else(|| {
            Error::invalid("the key `n` is missing, and no other key shows the length")
        })?;
        let support = support.as_deref();
        let code = match self.family {
            Family::Gabidulin => self.gabidulin_code(n, k, support, earlier).map(AnyCode::from),
            Family::Extended => self.extended_code(n, k, support, earlier).map(AnyCode::from),
            Family::Interleaved(kind) => self
                .gabidulin_code(n, k, support, earlier)
                .and_then(|code| Ok(InterleavedCode::new(&code, self.word_count()?, kind)?.into())),
        };
        code.map_err(|error| match error {
            Error::BadTheta { .. } => document.locate("theta", error),
            Error::Dependent { .. } => document.locate("support", error),
            _ => error,
        })
    }

    fn gabidulin_code(
        &self,
        n: usize,
        k: usize,
        support: Option<&[Element]>,
        earlier: Option<&AnyCode>,
    ) -> Result<Code> {
        let is_same = |code: &&Code| {
            let same_support = support.map_or(code.is_on_powers(), |support| {
                support.iter().map(Element::value).eq(code.support_values())
            });
            (code.length(), code.dimension()) == (n, k) && same_support
        };
        let earlier = match earlier {
            Some(AnyCode::Gabidulin(code)) => Some(code),
            Some(AnyCode::Interleaved(words)) => Some(words.code()),
            _ => None,
        };
        match (earlier.filter(is_same), support) {
            (Some(code), _) => Ok(code.clone()),
            (None, Some(support)) => Code::with_support(&self.field, support, k),
            (None, None) => Code::new(&self.field, n, k),
        }
    }

    fn extended_code(
        &self,
        n: usize,
        k: usize,
        support: Option<&[Element]>,
        earlier: Option<&AnyCode>,
    ) -> Result<ExtendedCode> {
        let powers;
        let support = match support {
            Some(support) => support,
            None if n <= self.field.degree() => {
                powers = self.field.wrap_all(&self.field.power_basis(n));
                &powers
            }
            None => {
                let reason = "an extended code with n above the degree needs the key `support`";
                return Err(Error::invalid(reason));
            }
        };
        match earlier {
            Some(AnyCode::Extended(code))
                if code.dimension() == k
                    && support.iter().map(Element::value).eq(code.support_values()) =>
            {
                Ok(code.clone())
            }
            _ => ExtendedCode::new(&self.field, support, k),
        }
    }

    /// s.
    fn word_count(&self) -> Result<usize> {
        if self.received.is_none() && self.message.is_none() {
            return Err(Error::invalid(
                "an interleaved code needs `received` or `message`, to show the number of words",
            ));
        }
        Ok(self.received_words().or_else(|_| self.messages())?.len())
    }
}
