//! A sparse bit set of variables, definitions or expressions.
//!
//! Member n is bit `n % 64` of word `n / 64`. Only the words that have a member are kept, so a set costs
//! what it holds and not what the function declares. The first 64, which are all that most
//! functions have, need no allocation.

use std::marker::PhantomData;

use index_vec::Idx;

use crate::ir::VarId;
use crate::limits;

pub type VarSet = BitSet<VarId>;

const WORD_BITS: u32 = u64::BITS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitSet<Id> {
    first: u64,
    /// The words after the first, sorted by `index`. No word is zero and the slice is never empty, so equal sets
    /// are equal as data.
    later: Option<Box<[Word]>>,
    of: PhantomData<Id>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Word {
    index: u32,
    bits: u64,
}

impl<Id> Default for BitSet<Id> {
    fn default() -> Self {
        Self { first: 0, later: None, of: PhantomData }
    }
}

impl<Id: Idx> BitSet<Id> {
    /// Builds a set in linear time, which inserting one member after another would not do.
    pub fn from_ascending(members: impl IntoIterator<Item = Id>) -> Self {
        let mut first = 0;
        let mut later: Vec<Word> = Vec::new();
        for word in members.into_iter().map(Word::of) {
            match later.last_mut() {
                _ if word.index == 0 => first |= word.bits,
                Some(last) if last.index == word.index => last.bits |= word.bits,
                _ => later.push(word),
            }
        }
        debug_assert!(later.is_sorted_by_key(|word| word.index));
        Self { first, later: boxed(later), of: PhantomData }
    }

    pub fn is_empty(&self) -> bool {
        self.first == 0 && self.later.is_none()
    }

    pub fn len(&self) -> usize {
        let later: u32 = self.later().iter().map(|word| word.bits.count_ones()).sum();
        (self.first.count_ones() + later) as usize
    }

    /// The number of members, plus a charge for the memory that scattered ones take.
    pub fn weight(&self) -> usize {
        self.len() + limits::WORD_WEIGHT * self.later().len()
    }

    #[inline]
    pub fn contains(&self, member: Id) -> bool {
        let Word { index, bits } = Word::of(member);
        let own = if index == 0 { self.first } else { self.position_of(index).map_or(0, |at| self.later()[at].bits) };
        own & bits != 0
    }

    #[inline]
    pub fn insert(&mut self, member: Id) {
        self.update(Word::of(member), |own, bit| own | bit);
    }

    #[inline]
    pub fn remove(&mut self, member: Id) {
        self.update(Word::of(member), |own, bit| own & !bit);
    }

    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own | other)
    }

    /// Makes this set the union of the two. It allocates only if a word has to be added.
    #[inline]
    pub fn add_all(&mut self, other: &Self) {
        self.first |= other.first;
        if let Some(words) = &other.later {
            self.add_later(words);
        }
    }

    fn add_later(&mut self, words: &[Word]) {
        match &mut self.later {
            None => self.later = Some(words.into()),
            Some(own) if own.iter().map(|word| word.index).eq(words.iter().map(|word| word.index)) => {
                for (own, other) in own.iter_mut().zip(words) {
                    own.bits |= other.bits;
                }
            }
            Some(own) => self.later = merge(own, words, |own, other| own | other),
        }
    }

    /// Subtracts `other` without walking through it, since a kill set may be far larger than what it is taken from.
    pub fn minus(&self, other: &Self) -> Self {
        let mut later = Vec::new();
        for &Word { index, bits } in self.later() {
            let bits = bits & !other.position_of(index).map_or(0, |at| other.later()[at].bits);
            if bits != 0 {
                later.push(Word { index, bits });
            }
        }
        Self { first: self.first & !other.first, later: boxed(later), of: PhantomData }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own & other)
    }

    /// Yields the members in ascending order.
    pub fn iter(&self) -> BitSetIter<'_, Id> {
        BitSetIter { current: Word { index: 0, bits: self.first }, later: self.later().iter(), of: PhantomData }
    }

    fn later(&self) -> &[Word] {
        self.later.as_deref().unwrap_or_default()
    }

    fn position_of(&self, index: u32) -> Option<usize> {
        self.later().binary_search_by_key(&index, |word| word.index).ok()
    }

    #[inline]
    fn update(&mut self, word: Word, operation: impl Fn(u64, u64) -> u64) {
        if word.index == 0 {
            self.first = operation(self.first, word.bits);
        } else {
            self.update_later(word, operation);
        }
    }

    /// Changes a word in place. The list is rebuilt only if a word comes or goes.
    fn update_later(&mut self, word: Word, operation: impl Fn(u64, u64) -> u64) {
        let position = self.position_of(word.index);
        let old_bits = position.map_or(0, |at| self.later()[at].bits);
        let new_bits = operation(old_bits, word.bits);
        if let (Some(at), Some(later)) = (position, &mut self.later)
            && new_bits != 0
        {
            later[at].bits = new_bits;
        } else if new_bits != old_bits {
            self.later = merge(self.later(), &[word], operation);
        }
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let first = operation(self.first, other.first);
        if self.later.is_none() && other.later.is_none() {
            return Self { first, later: None, of: PhantomData };
        }
        Self { first, later: merge(self.later(), other.later(), operation), of: PhantomData }
    }
}

impl Word {
    fn of(member: impl Idx) -> Self {
        let number = member.index() as u32;
        Self { index: number / WORD_BITS, bits: 1 << (number % WORD_BITS) }
    }
}

/// Walks both sorted lists at once, as merge sort does. A word that one side lacks is zero there.
fn merge(mut left: &[Word], mut right: &[Word], operation: impl Fn(u64, u64) -> u64) -> Option<Box<[Word]>> {
    let next_index = |words: &[Word]| words.first().map_or(u32::MAX, |word| word.index);
    let mut merged = Vec::with_capacity(left.len().max(right.len()));
    while !left.is_empty() || !right.is_empty() {
        let index = next_index(left).min(next_index(right));
        let bits = operation(take_word(&mut left, index), take_word(&mut right, index));
        if bits != 0 {
            merged.push(Word { index, bits });
        }
    }
    boxed(merged)
}

fn boxed(words: Vec<Word>) -> Option<Box<[Word]>> {
    if words.is_empty() { None } else { Some(words.into()) }
}

#[inline]
fn take_word(words: &mut &[Word], index: u32) -> u64 {
    match words.split_first() {
        Some((first, rest)) if first.index == index => {
            *words = rest;
            first.bits
        }
        _ => 0,
    }
}

#[derive(Clone)]
pub struct BitSetIter<'s, Id> {
    /// The word that is being read, less the members that have been given out.
    current: Word,
    later: std::slice::Iter<'s, Word>,
    of: PhantomData<Id>,
}

impl<Id: Idx> Iterator for BitSetIter<'_, Id> {
    type Item = Id;

    fn next(&mut self) -> Option<Id> {
        while self.current.bits == 0 {
            self.current = *self.later.next()?;
        }
        let lowest = self.current.bits.trailing_zeros();
        self.current.bits &= !(1 << lowest);
        Some(Id::from_usize((self.current.index * WORD_BITS + lowest) as usize))
    }
}

impl<'s, Id: Idx> IntoIterator for &'s BitSet<Id> {
    type Item = Id;
    type IntoIter = BitSetIter<'s, Id>;

    fn into_iter(self) -> BitSetIter<'s, Id> {
        self.iter()
    }
}

impl<Id: Idx> Extend<Id> for BitSet<Id> {
    #[inline]
    fn extend<I: IntoIterator<Item = Id>>(&mut self, members: I) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<Id: Idx> FromIterator<Id> for BitSet<Id> {
    fn from_iter<I: IntoIterator<Item = Id>>(members: I) -> Self {
        let mut set = Self::default();
        set.extend(members);
        set
    }
}
