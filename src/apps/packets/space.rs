//! A basis of the space that the packets span, chosen among the packets themselves.

use super::symbols::Symbols;
use crate::matrix::Matrix;

pub(super) struct PacketSpace<'a> {
    /// A row for each packet of the basis.
    pub headers: Matrix,
    pub payloads: Vec<&'a [u8]>,
    /// The rank of the headers.
    pub headed: usize,
}

impl<'a> PacketSpace<'a> {
    /// Each packet has a header of `length` symbols. Only one whose header depends on those of the
    /// others has its payload worked on.
    pub fn of(symbols: &Symbols, length: usize, packets: &[&'a [u8]]) -> Self {
        let payload = |index: usize| &packets[index][symbols.bytes(length)..];
        let headers = symbols.matrix(packets, length);
        // Column j of the echelon form writes header j in those of the first independent packets.
        let relations = headers.transpose().reduced();
        let mut chosen = relations.pivots.clone();
        let headed: Vec<&[u8]> = chosen.iter().map(|&index| payload(index)).collect();
        let mut headerless = Remainders { symbols, rows: Vec::new() };
        for index in
            (0..packets.len()).filter(|index| relations.pivots.binary_search(index).is_err())
        {
            let factors: Vec<u8> = (0..headed.len())
                .map(|row| relations.rows.value(row, index).packed() as u8)
                .collect();
            let mut remainder = payload(index).to_vec();
            symbols.add_combination(&mut remainder, &factors, &headed);
            if headerless.insert(remainder) {
                chosen.push(index);
            }
        }
        let payloads = chosen.iter().map(|&index| payload(index)).collect();
        Self { headers: headers.select_rows(&chosen), payloads, headed: headed.len() }
    }
}

/// Payloads without a header, in echelon form, each beside the place of its leading one.
struct Remainders<'a> {
    symbols: &'a Symbols,
    rows: Vec<(usize, Vec<u8>)>,
}

impl Remainders<'_> {
    /// Whether the row is independent of the earlier ones.
    fn insert(&mut self, mut row: Vec<u8>) -> bool {
        for (pivot, earlier) in &self.rows {
            let factor = self.symbols.get(&row, *pivot);
            self.symbols.add_combination(&mut row, &[factor], &[earlier]);
        }
        let Some(pivot) = self.symbols.normalise(&mut row) else { return false };
        self.rows.push((pivot, row));
        true
    }
}
