//! The powers of an automorphism as prepared linear maps.

use super::Arithmetic;
use super::value::Value;
use crate::once::Once;

/// A field that can prepare a linear map.
pub(crate) trait PreparesMaps: Arithmetic {
    type Map;
    /// The map that sends the i-th power of the generator to `images[i]`.
    fn prepare(&self, images: Vec<Value>) -> Self::Map;
    fn apply(&self, map: &Self::Map, value: &Value) -> Value;
}

/// σ, σ², σ⁴, …, each built when it is first needed.
pub(crate) struct AutomorphismPowers<M> {
    degree: usize,
    /// The image of the generator under σ.
    image: Value,
    /// With each map, the image of the generator under it.
    levels: Vec<Once<(M, Value)>>,
}

impl<M> AutomorphismPowers<M> {
    pub fn new(degree: usize, image: Value) -> Self {
        Self { degree, image, levels: (0..=degree.ilog2()).map(|_| Once::new()).collect() }
    }

    fn entry(&self, field: &impl PreparesMaps<Map = M>, level: usize) -> &(M, Value) {
        self.levels[level].get_or_init(|| {
            let image = match level.checked_sub(1).map(|below| self.entry(field, below)) {
                Some((map, image)) => field.apply(map, image),
                None => self.image.clone(),
            };
            let powers =
                std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &image)));
            (field.prepare(powers.take(self.degree).collect()), image)
        })
    }

    /// The maps whose composition is σ^exponent, for an exponent up to the degree.
    pub fn factors<'a>(
        &'a self,
        field: &'a impl PreparesMaps<Map = M>,
        exponent: usize,
    ) -> impl Iterator<Item = &'a M> {
        let rests = std::iter::successors(Some(exponent), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| {
            let level = rest.trailing_zeros() as usize;
            &self.levels[level].get().unwrap_or_else(|| self.entry(field, level)).0
        })
    }

    pub fn power(
        &self,
        field: &impl PreparesMaps<Map = M>,
        value: &Value,
        exponent: usize,
    ) -> Value {
        let mut maps = self.factors(field, exponent);
        let Some(first) = maps.next() else { return value.clone() };
        maps.fold(field.apply(first, value), |value, map| field.apply(map, &value))
    }
}
