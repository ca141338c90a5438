//! The sets and steps as text.

use crate::support::{LOOP, example, pipe};

#[test]
fn sets_in_every_format() {
    let program = example("irreducible.cfg");
    let format = |format: &str| format!("━━━ -T {format}\n{}", pipe(&format!("sets - -T {format}"), &program).quiet());
    insta::assert_snapshot!(format!(
        "{program}{}",
        ["table", "lv", "csv", "markdown", "latex", "json"].map(format).concat()
    ));
}

#[test]
fn steps_in_every_order() {
    let order =
        |order: &str| format!("━━━ --order {order}\n{}", pipe(&format!("steps - --order {order}"), LOOP).quiet());
    insta::assert_snapshot!(format!("{LOOP}{}", ["kleene", "backward", "forward", "worklist"].map(order).concat()));
}
