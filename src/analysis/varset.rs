//! A sparse bit set of variables.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::syntax::VarId;

/// Keeps only the words that have a member, so a set costs what it holds and not what the
/// function declares. Up to 64 neighbouring variables need no allocation.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct VarSet {
    /// Sorted by `index`; no `bits` is zero.
    words: SmallVec<[Word; 1]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Word {
    index: u32,
    bits: u64,
}

impl VarSet {
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    /// Its members, plus a charge for the memory that scattered ones take.
    pub fn weight(&self) -> usize {
        self.len() + 4 * self.words.len()
    }

    pub fn contains(&self, id: VarId) -> bool {
        self.find(id.0 / 64).is_ok_and(|at| self.words[at].bits >> (id.0 % 64) & 1 == 1)
    }

    pub fn insert(&mut self, id: VarId) {
        let (index, bits) = (id.0 / 64, 1 << (id.0 % 64));
        match self.find(index) {
            Ok(at) => self.words[at].bits |= bits,
            Err(at) => self.words.insert(at, Word { index, bits }),
        }
    }

    pub fn remove(&mut self, id: VarId) {
        if let Ok(at) = self.find(id.0 / 64) {
            self.words[at].bits &= !(1 << (id.0 % 64));
            if self.words[at].bits == 0 {
                self.words.remove(at);
            }
        }
    }

    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own | other)
    }

    #[inline]
    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own & !other)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own & other)
    }

    /// In the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = VarId> + Clone {
        self.words.iter().flat_map(|word| {
            let remaining =
                std::iter::successors(Some(word.bits), |bits| Some(bits & (bits - 1)).filter(|&rest| rest != 0));
            remaining.map(|bits| VarId(word.index * 64 + bits.trailing_zeros()))
        })
    }

    fn find(&self, index: u32) -> Result<usize, usize> {
        self.words.binary_search_by_key(&index, |word| word.index)
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let (mut left, mut right) = (&self.words[..], &other.words[..]);
        let mut words = SmallVec::with_capacity(left.len().max(right.len()));
        loop {
            let order = match (left.first(), right.first()) {
                (Some(own), Some(other)) => own.index.cmp(&other.index),
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (None, None) => return Self { words },
            };
            let own = if order.is_le() { left.split_off_first() } else { None };
            let other = if order.is_ge() { right.split_off_first() } else { None };
            let bits = operation(own.map_or(0, |word| word.bits), other.map_or(0, |word| word.bits));
            if let Some(word) = own.or(other).filter(|_| bits != 0) {
                words.push(Word { index: word.index, bits });
            }
        }
    }
}

impl Clone for VarSet {
    /// `SmallVec`'s own `clone` goes element by element.
    #[inline]
    fn clone(&self) -> Self {
        Self { words: SmallVec::from_slice(&self.words) }
    }
}

impl Extend<VarId> for VarSet {
    fn extend<I: IntoIterator<Item = VarId>>(&mut self, ids: I) {
        ids.into_iter().for_each(|id| self.insert(id));
    }
}

impl FromIterator<VarId> for VarSet {
    fn from_iter<I: IntoIterator<Item = VarId>>(ids: I) -> Self {
        let mut set = Self::default();
        set.extend(ids);
        set
    }
}
