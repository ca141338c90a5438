//! The five analyses, each a [`Problem`](super::dataflow::Problem) in a file of its own.
//!
//! | file | direction | join | at the boundary | it draws on |
//! | --- | --- | --- | --- | --- |
//! | `live` | backward | ∪ | what the caller reads | `phis`, `effects` |
//! | `reaching` | forward | ∪ | `(x,?)` for every x | `definitions`, `writes` |
//! | `available` | forward | ∩ | ∅ | `expressions`, `writes` |
//! | `busy` | backward | ∩ | ∅ | the same |
//! | `constants` | forward | ⊔ | ⊤ for every x | `folding`, `writes` |

pub mod available;
pub mod busy;
pub mod constants;
mod definitions;
mod effects;
pub mod expressions;
pub mod folding;
pub mod live;
mod phis;
pub mod reaching;
pub mod writes;
