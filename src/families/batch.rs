//! Many words at once, on rayon's threads. To use fewer, call from within a rayon pool.

use super::Code;
use super::decoder::Decoder;
use crate::code_in_field::Decoded;
use crate::error::Result;
use crate::field::Element;
use crate::threads::map_on_all_cores;

impl Code {
    /// Encodes each message, on all cores. The results are those of [`Code::encode`], in order.
    pub fn encode_batch(
        &self,
        messages: &[impl AsRef<[Element]> + Sync],
    ) -> Vec<Result<Vec<Element>>> {
        self.encode_batch_until(messages, || false)
    }

    /// As [`Code::encode_batch`], but it can be stopped as [`Decoder::decode_batch_until`] can.
    pub fn encode_batch_until(
        &self,
        messages: &[impl AsRef<[Element]> + Sync],
        should_stop: impl FnMut() -> bool,
    ) -> Vec<Result<Vec<Element>>> {
        let mut codewords =
            map_on_all_cores(messages, |message| self.encode(message.as_ref()), should_stop);
        // FLINT keeps a whole block of integers for as long as one of them lives, and stops using
        // the block once another thread frees one. Copies made here let the workers' blocks go.
        for codeword in codewords.iter_mut().flatten() {
            if codeword.iter().any(|element| element.value().has_long_integer()) {
                *codeword = codeword.clone();
            }
        }
        codewords
    }

    /// Decodes each word, on all cores. The results are those of [`Code::decode`], in order.
    pub fn decode_batch(&self, words: &[impl AsRef<[Element]> + Sync]) -> Vec<Result<Decoded>> {
        self.decoder().decode_batch(words)
    }
}

impl Decoder {
    /// Decodes each word with this decoder's choices, on all cores. The results are those of
    /// [`Decoder::decode`], in order.
    pub fn decode_batch(&self, words: &[impl AsRef<[Element]> + Sync]) -> Vec<Result<Decoded>> {
        self.decode_batch_until(words, || false)
    }

    /// As [`Code::decode_batch`], but the calling thread asks `should_stop` every few milliseconds.
    /// Once that says yes, no further word is begun, and the results are those of the first words.
    pub fn decode_batch_until(
        &self,
        words: &[impl AsRef<[Element]> + Sync],
        should_stop: impl FnMut() -> bool,
    ) -> Vec<Result<Decoded>> {
        map_on_all_cores(words, |word| self.decode(word.as_ref()), should_stop)
    }
}
