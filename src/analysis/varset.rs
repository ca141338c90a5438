//! A sparse bit set of variables.

use std::cmp::Ordering;

use crate::syntax::VarId;

/// Keeps only the words that have a member, so a set costs what it holds and not what the
/// function declares. The first 64 variables, which are all that most functions have, need no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VarSet {
    first: u64,
    /// The later words, sorted by `index`; no `bits` is zero.
    rest: Option<Box<[Word]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Word {
    index: u32,
    bits: u64,
}

impl VarSet {
    pub fn is_empty(&self) -> bool {
        self.first == 0 && self.rest.is_none()
    }

    pub fn len(&self) -> usize {
        self.words().map(|word| word.bits.count_ones() as usize).sum()
    }

    /// Its members, plus a charge for the memory that scattered ones take.
    pub fn weight(&self) -> usize {
        self.len() + 4 * self.rest().len()
    }

    #[inline]
    pub fn contains(&self, id: VarId) -> bool {
        let Word { index, bits } = Word::of(id);
        bits & if index == 0 { self.first } else { self.find(index).map_or(0, |at| self.rest()[at].bits) } != 0
    }

    #[inline]
    pub fn insert(&mut self, id: VarId) {
        match Word::of(id) {
            Word { index: 0, bits } => self.first |= bits,
            word => self.update_later(word, |own, bit| own | bit),
        }
    }

    #[inline]
    pub fn remove(&mut self, id: VarId) {
        match Word::of(id) {
            Word { index: 0, bits } => self.first &= !bits,
            word => self.update_later(word, |own, bit| own & !bit),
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
        self.words().flat_map(|word| {
            let remaining = std::iter::successors(Some(word.bits), |bits| Some(bits & bits.wrapping_sub(1)));
            remaining.take_while(|&bits| bits != 0).map(move |bits| VarId(word.index * 64 + bits.trailing_zeros()))
        })
    }

    fn words(&self) -> impl Iterator<Item = Word> + Clone {
        std::iter::once(Word { index: 0, bits: self.first }).chain(self.rest().iter().copied())
    }

    fn rest(&self) -> &[Word] {
        self.rest.as_deref().unwrap_or_default()
    }

    fn find(&self, index: u32) -> Result<usize, usize> {
        self.rest().binary_search_by_key(&index, |word| word.index)
    }

    /// In place, unless a word comes or goes.
    fn update_later(&mut self, word: Word, operation: impl Fn(u64, u64) -> u64) {
        match (self.find(word.index), &mut self.rest) {
            (Ok(at), Some(rest)) if operation(rest[at].bits, word.bits) != 0 => {
                rest[at].bits = operation(rest[at].bits, word.bits)
            }
            (Err(_), _) if operation(0, word.bits) == 0 => {}
            _ => self.rest = merge(self.rest(), &[word], operation),
        }
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let first = operation(self.first, other.first);
        let is_small = self.rest.is_none() && other.rest.is_none();
        Self { first, rest: if is_small { None } else { merge(self.rest(), other.rest(), operation) } }
    }
}

impl Word {
    fn of(id: VarId) -> Self {
        Self { index: id.0 / 64, bits: 1 << (id.0 % 64) }
    }
}

fn merge(mut left: &[Word], mut right: &[Word], operation: impl Fn(u64, u64) -> u64) -> Option<Box<[Word]>> {
    let mut words = Vec::with_capacity(left.len().max(right.len()));
    loop {
        let order = match (left.first(), right.first()) {
            (Some(own), Some(other)) => own.index.cmp(&other.index),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => return (!words.is_empty()).then(|| words.into()),
        };
        let own = if order.is_le() { left.split_off_first() } else { None };
        let other = if order.is_ge() { right.split_off_first() } else { None };
        let bits = operation(own.map_or(0, |word| word.bits), other.map_or(0, |word| word.bits));
        words.extend(own.or(other).filter(|_| bits != 0).map(|word| Word { index: word.index, bits }));
    }
}

impl Extend<VarId> for VarSet {
    #[inline]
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
