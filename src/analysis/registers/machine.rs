//! The registers that there are, and the variables that need none or have one already.

use std::str::FromStr;

use index_vec::{IndexVec, index_vec};

use crate::cfg::Cfg;
use crate::ir::{Arrays, ExprKind, VarId, quoted};
use crate::limits;

index_vec::define_index_type! {
    /// A register's number. It counts from 0, though users see it from 1.
    pub struct Register = u32;
}

#[derive(Clone, Debug)]
pub struct Machine {
    pub names: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    Register(Register),
    /// No register was left for it.
    Spilled,
    /// It is memory itself, as the `M` of `M[a]` is.
    Memory,
}

pub struct Allocation {
    /// The names of the registers.
    pub names: Vec<String>,
    pub homes: IndexVec<VarId, Home>,
    /// The user has said which registers there are.
    pub is_limited: bool,
}

/// A machine is given as a count such as `3`, or as names such as `r1,r2,r3`.
impl FromStr for Machine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names: Vec<String> = match text.trim().parse::<i64>() {
            Ok(count) => (1..=count.min(limits::REGISTERS as i64 + 1)).map(|number| format!("r{number}")).collect(),
            Err(_) => text.split(',').map(|name| name.trim().to_owned()).collect(),
        };
        if !(1..=limits::REGISTERS).contains(&names.len()) || names.iter().any(String::is_empty) {
            return Err(format!("give a number from 1 to {}, or names such as r1,r2,r3", limits::REGISTERS));
        }
        match (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
            Some(at) => Err(format!("{} is named twice", quoted(&names[at]))),
            None => Ok(Self { names }),
        }
    }
}

impl Machine {
    pub fn registers(&self) -> impl Iterator<Item = Register> + use<> {
        (0..self.names.len()).map(Register::new)
    }

    /// The homes that are settled before allocation begins. A variable with a register's name is that register.
    pub fn given_homes(&self, cfg: &Cfg) -> IndexVec<VarId, Option<Home>> {
        let mut homes: IndexVec<VarId, Option<Home>> =
            memory(cfg).into_iter().map(|is_memory| if is_memory { Some(Home::Memory) } else { None }).collect();
        for (register, name) in self.registers().zip(&self.names) {
            if let Some(variable) = cfg.find_variable(name) {
                homes[variable] = Some(Home::Register(register));
            }
        }
        homes
    }

    pub fn allocation(&self, homes: IndexVec<VarId, Option<Home>>) -> Allocation {
        let homes = homes.into_iter().map(|home| home.expect("every variable has had its turn")).collect();
        Allocation { names: self.names.clone(), homes, is_limited: true }
    }
}

/// Whether each variable is memory itself. One that is only ever subscripted is, unless arrays are pointers.
fn memory(cfg: &Cfg) -> IndexVec<VarId, bool> {
    let count = cfg.function.variables.len();
    let (mut uses, mut subscripts): (IndexVec<VarId, usize>, IndexVec<VarId, usize>) =
        (index_vec![0; count], index_vec![0; count]);
    for expr in cfg.statements().flat_map(|(_, statement)| statement.tree.exprs()) {
        if let Some(variable) = expr.variable() {
            uses[variable] += 1;
        } else if expr.kind() == ExprKind::Index
            && let Some(array) = expr.operands()[0].variable()
        {
            subscripts[array] += 1;
        }
    }
    let has_arrays = cfg.function.semantics.conventions.arrays != Arrays::Pointers;
    uses.iter().zip(subscripts).map(|(&uses, subscripts)| has_arrays && uses > 0 && uses == subscripts).collect()
}

impl Allocation {
    /// Its register's name, `spilled` or `memory`.
    pub fn name_of(&self, home: Home) -> &str {
        match home {
            Home::Register(register) => &self.names[register.index()],
            Home::Spilled => "spilled",
            Home::Memory => "memory",
        }
    }

    pub fn with_home(&self, home: Home) -> impl Iterator<Item = VarId> {
        self.homes.indices().filter(move |&variable| self.homes[variable] == home)
    }
}
