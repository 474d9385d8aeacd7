//! A code modulo each split prime, as it is kept between words.

use super::bound::Bound;
use super::cyclic::CyclicEncoder;
use super::locators::CheckBasis;
use crate::algorithms::{Checks, Cosets};
use crate::code_at_places::cache::Cache;
use crate::code_in_field::DirectCode;
use crate::field::rational_rows;
use crate::ground::Scaled;
use crate::kernel::{Buffer, Modulus, padded};
use crate::once::Once;
use crate::places::{reduce_once, split_prime};
use crate::rounds::Newton;
use crate::rows::Transform;
use std::sync::Arc;

/// What a code keeps for its split primes: its exact data, and its residues modulo the first ones.
pub(crate) struct SplitCodeCache {
    pub(super) code: Arc<DirectCode>,
    support: Scaled,
    dual_support: Once<Scaled>,
    pub(super) cyclic: Option<CyclicEncoder>,
    pub(super) encoding_bound: Once<Bound>,
    pub(super) syndrome_bound: Once<Bound>,
    primes: Cache<AtSplitPrime>,
}

/// What the sequence of split primes holds for a code, at one index.
pub(super) enum AtSplitPrime {
    Good(CodeAtSplitPrime),
    /// It divides a denominator of the support.
    Bad,
    /// The sequence has ended: such primes are too rare.
    Missing,
}

/// The code modulo one split prime.
pub(super) struct CodeAtSplitPrime {
    pub modulus: Modulus,
    pub ideals: Vec<LaneCode>,
}

/// The code modulo one ideal of K above it, in lanes.
pub(crate) struct LaneCode {
    pub transform: Transform,
    pub support: Buffer,
    /// This and the others below are made on first use. Each is `None` where the prime is bad or
    /// unlucky for it.
    annihilators: Once<Option<Newton<Buffer>>>,
    dual_support: Once<Option<Buffer>>,
    cosets: Once<Option<Cosets<Buffer>>>,
    check_basis: Once<Option<CheckBasis>>,
    checks: Once<Option<Checks<Buffer>>>,
}

impl SplitCodeCache {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        let element_bytes = 8 * padded(field.degree()) * field.base().degree();
        let table_bytes = (element_bytes * k * (n + k)).min(1 << 18);
        Self {
            code: code.clone(),
            support: rational_rows(field, code.support()),
            dual_support: Once::new(),
            cyclic: CyclicEncoder::new(code),
            encoding_bound: Once::new(),
            syndrome_bound: Once::new(),
            primes: Cache::new(element_bytes * (2 * field.total_degree() + 3 * n) + table_bytes),
        }
    }

    /// Calls `body` with the code modulo the `index`-th split prime.
    #[inline]
    pub(super) fn with_prime<T>(&self, index: usize, body: impl FnOnce(&AtSplitPrime) -> T) -> T {
        #[cfg(test)]
        crate::places::tally::count_place();
        self.primes.with(index, || self.prepare(index), body)
    }

    fn prepare(&self, index: usize) -> AtSplitPrime {
        let Some(prime) = split_prime(self.code.field(), index) else {
            return AtSplitPrime::Missing;
        };
        let Some(support) = reduce_once(&self.support, &prime.modulus) else {
            return AtSplitPrime::Bad;
        };
        let in_lanes = |ideal| {
            let transform = prime.transform(ideal);
            let support = transform.to_lanes(&support);
            let (annihilators, dual_support, cosets, check_basis, checks) = Default::default();
            LaneCode { transform, support, annihilators, dual_support, cosets, check_basis, checks }
        };
        let ideals = (0..prime.ideals.len()).map(in_lanes).collect();
        AtSplitPrime::Good(CodeAtSplitPrime { modulus: prime.modulus, ideals })
    }
}

impl LaneCode {
    pub fn annihilators(&self, code: &DirectCode) -> Option<&Newton<Buffer>> {
        let prepare = || {
            Newton::new(&self.transform.ops, &self.support, code.length(), code.dimension()).ok()
        };
        self.annihilators.get_or_init(prepare).as_ref()
    }

    pub fn checks(&self, code: &DirectCode) -> Option<&Checks<Buffer>> {
        let prepare = || {
            Checks::new(&self.transform.ops, &self.support, code.length(), code.dimension()).ok()
        };
        self.checks.get_or_init(prepare).as_ref()
    }

    pub fn dual_support(&self, codes: &SplitCodeCache) -> Option<&Buffer> {
        let prepare = || {
            let code = &codes.code;
            let exact =
                codes.dual_support.get_or_init(|| rational_rows(code.field(), code.dual_support()));
            Some(self.transform.to_lanes(&reduce_once(exact, &self.transform.ops.layout.modulus)?))
        };
        self.dual_support.get_or_init(prepare).as_ref()
    }

    pub fn cosets(&self, codes: &SplitCodeCache) -> Option<&Cosets<Buffer>> {
        let (code, ops) = (&codes.code, &self.transform.ops);
        let prepare = || {
            Cosets::new(
                ops,
                &self.support,
                self.dual_support(codes)?,
                code.length(),
                code.dimension(),
            )
            .ok()
        };
        self.cosets.get_or_init(prepare).as_ref()
    }

    pub fn check_basis(&self, codes: &SplitCodeCache) -> Option<&CheckBasis> {
        let prepare =
            || CheckBasis::new(&self.transform.ops, self.dual_support(codes)?, codes.code.length());
        self.check_basis.get_or_init(prepare).as_ref()
    }
}
