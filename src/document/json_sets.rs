//! A block's two sets as fields of JSON: `live_in` and `live_out`, or for any other analysis `in` and `out`.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::analysis::dataflow::{BOTTOM, Description};
use crate::analysis::{Set, Sets, Side};
use crate::ir::BlockId;

pub struct SetFields<'s> {
    description: &'s Description,
    sets: [Set<'s>; 2],
}

impl<'s> SetFields<'s> {
    pub fn of(description: &'s Description, sets: &'s dyn Sets, block: BlockId) -> Self {
        Self { description, sets: Side::BOTH.map(|side| sets.at(block, side)) }
    }
}

/// ⊥ has no members, and `bottom` tells it from a set that is empty.
impl Serialize for SetFields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        let mut at_bottom = Vec::new();
        for (side, set) in Side::BOTH.into_iter().zip(&self.sets) {
            let is_bottom = !self.description.is_of_variables && set == &[BOTTOM];
            fields.serialize_entry(self.description.field(side), if is_bottom { &[][..] } else { set })?;
            if is_bottom {
                at_bottom.push(side.name());
            }
        }
        if !at_bottom.is_empty() {
            fields.serialize_entry("bottom", &at_bottom)?;
        }
        fields.end()
    }
}

/// The top-level field that names an analysis other than liveness, with its comma.
pub fn analysis_field(description: &Description) -> String {
    if description.is_of_variables { String::new() } else { format!("\"analysis\":\"{}\",", description.name) }
}
