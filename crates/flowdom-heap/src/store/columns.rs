//! Compact columns, with an entry for each vertex or arc.

use std::collections::TryReserveError;

use hashbrown::HashMap;

/// 64-bit numbers that nearly always fit 32 bits, and then take no more.
#[derive(Default)]
pub(crate) struct WideColumn {
    /// A value below [`ESCAPE`], or `ESCAPE` and the low three bits of a value in `wide`.
    narrow: Vec<u32>,
    wide: HashMap<u32, u64>,
}

const ESCAPE: u32 = !7;

impl WideColumn {
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.narrow.try_reserve_exact(additional)
    }

    #[inline]
    pub fn push(&mut self, value: u64) {
        let narrow = self.narrowed(self.narrow.len() as u32, value);
        self.narrow.push(narrow);
    }

    #[inline]
    pub fn set(&mut self, index: u32, value: u64) {
        self.narrow[index as usize] = self.narrowed(index, value);
    }

    #[inline]
    pub fn get(&self, index: u32) -> u64 {
        match self.narrow[index as usize] {
            ESCAPE.. => self.wide[&index],
            value => value.into(),
        }
    }

    #[inline]
    pub fn low_three_bits(&self, index: u32) -> usize {
        self.narrow[index as usize] as usize & 7
    }

    #[inline]
    fn narrowed(&mut self, index: u32, value: u64) -> u32 {
        if value < ESCAPE.into() {
            return value as u32;
        }
        self.wide.insert(index, value);
        ESCAPE | (value & 7) as u32
    }
}

/// A set of numbers below a bound.
#[derive(Clone, Default)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)])
    }

    pub fn from_fn(bound: usize, mut contains: impl FnMut(u32) -> bool) -> Self {
        let mut bits = Self::new(bound);
        for index in 0..bound {
            bits.0[index / 64] |= u64::from(contains(index as u32)) << (index % 64);
        }
        bits
    }

    #[inline]
    pub fn contains(&self, index: u32) -> bool {
        self.0[index as usize / 64] >> (index % 64) & 1 != 0
    }

    /// Returns whether `index` is new.
    #[inline]
    pub fn insert(&mut self, index: u32) -> bool {
        let is_new = !self.contains(index);
        self.0[index as usize / 64] |= 1 << (index % 64);
        is_new
    }

    pub fn remove(&mut self, index: u32) {
        self.0[index as usize / 64] &= !(1 << (index % 64));
    }
}
