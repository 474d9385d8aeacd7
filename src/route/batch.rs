//! Many words at once, on rayon's threads. To use fewer, call from within a rayon pool.

use super::Decoder;
use crate::code::Code;
use crate::decode::Decoded;
use crate::error::Result;
use crate::field::Element;
use rayon::prelude::*;

impl Code {
    /// Encodes each message, on all cores. The results are in order.
    pub fn encode_batch(
        &self,
        messages: &[impl AsRef<[Element]> + Sync],
    ) -> Vec<Result<Vec<Element>>> {
        messages.par_iter().map(|message| self.encode(message.as_ref())).collect()
    }

    /// Decodes each word, on all cores. The results are in order.
    pub fn decode_batch(&self, words: &[impl AsRef<[Element]> + Sync]) -> Vec<Result<Decoded>> {
        self.decoder().decode_batch(words)
    }
}

impl Decoder {
    /// As [`Code::decode_batch`].
    pub fn decode_batch(&self, words: &[impl AsRef<[Element]> + Sync]) -> Vec<Result<Decoded>> {
        words.par_iter().map(|word| self.decode(word.as_ref())).collect()
    }
}
