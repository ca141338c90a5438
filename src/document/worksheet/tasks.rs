//! What a worksheet can ask for. Templates see these fields, so none may be renamed or removed.

use serde::Serialize;

use super::steps;
use super::tables::{Cell, Table};
use crate::analysis::dataflow::steps::Order;
use crate::analysis::{Side, Solution};
use crate::document::sets::BlockRow;
use crate::ir::{BlockId, Error};
use crate::picture::notation::{Term, right_side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    GenKill,
    Equations,
    Steps,
    Sets,
}

#[derive(Serialize)]
pub struct TaskData {
    pub title: String,
    pub instruction: String,
    pub tables: Vec<Table>,
}

impl Task {
    /// Gives those that were `asked` for, each once, or else the usual ones. Not every analysis has gen and kill.
    pub fn in_turn(asked: &[Self], solution: &Solution) -> Vec<Self> {
        let mut tasks = Vec::new();
        for &task in if asked.is_empty() { &[Self::GenKill, Self::Equations, Self::Steps] } else { asked } {
            if !tasks.contains(&task) && (task != Self::GenKill || solution.has_gen_and_kill()) {
                tasks.push(task);
            }
        }
        tasks
    }

    /// It has its answers in it.
    pub(super) fn data(self, solution: &Solution, order: Order) -> Result<TaskData, Error> {
        let description = solution.description();
        let [r#gen, kill] = description.terms;
        let (title, instruction, tables) = match self {
            Self::GenKill => (
                format!("{}{} and {kill}", r#gen[..1].to_uppercase(), &r#gen[1..]),
                format!("For each block, give {}.", description.gen_and_kill),
                vec![of_blocks(solution, description.terms, |row| [row.r#gen, row.kill])],
            ),
            Self::Equations => (
                "Equations".to_owned(),
                "Write the equations for the sets before (in) and after (out) each block.".to_owned(),
                vec![of_equations(solution)],
            ),
            Self::Steps => {
                let (instruction, tables) = steps::task(solution, order)?;
                ("Iteration".to_owned(), instruction, tables)
            }
            Self::Sets => (
                "The sets".to_owned(),
                "Give the final sets before (in) and after (out) each block.".to_owned(),
                vec![of_blocks(solution, ["in", "out"], |row| [row.live_in, row.live_out])],
            ),
        };
        Ok(TaskData { title, instruction, tables })
    }
}

fn of_blocks(solution: &Solution, names: [&str; 2], answers: impl Fn(BlockRow) -> [String; 2]) -> Table {
    let mut rows = Vec::new();
    for block in solution.cfg().blocks() {
        let row = BlockRow::of(solution, block);
        let mut statements: Vec<String> = row.statements.iter().map(ToString::to_string).collect();
        if let (Some(alias), Some(first)) = (row.alias, statements.first_mut()) {
            *first = format!("{alias}: {first}");
        }
        let mut cells = vec![Cell::given(row.label), Cell { given: statements, code: true, ..Cell::default() }];
        cells.extend(answers(row).map(Cell::asked));
        rows.push(cells);
    }
    Table::new(["block", "statement", names[0], names[1]].map(str::to_owned).to_vec(), rows, 2)
}

fn of_equations(solution: &Solution) -> Table {
    let cfg = solution.cfg();
    let equation = |block: BlockId, side: Side| {
        let right: String =
            right_side(solution, block, side, solution.sets()).iter().map(|term| term.text(cfg)).collect();
        Cell { given: vec![format!("{} = ", Term::Unknown(side, block).text(cfg))], ..Cell::asked(right) }
    };
    // The side at which paths meet comes first, as it is computed first. Its equations are the short ones.
    let sides = solution.description().direction.sides();
    let rows = cfg.blocks().map(|block| sides.map(|side| equation(block, side)).to_vec()).collect();
    let heading = sides.map(|side| if side == Side::In { "before" } else { "after" }.to_owned());
    Table::new(heading.to_vec(), rows, 1)
}
