//! The commands share their options, so that a script can pass the same ones to each. But a command's help
//! lists only those that affect it.

const WITHOUT_EFFECT: [(&str, &[&str]); 6] = [
    ("worksheet", &["strong", "dpi"]),
    ("ranges", &["analysis", "sets", "gen_kill", "structure", "focus", "radius", "engine"]),
    ("interference", &["analysis", "sets", "gen_kill", "dead", "structure", "focus", "radius"]),
    ("report", &["dead", "blank", "slide", "transparent"]),
    ("check", &["analysis"]),
    ("diff", &["blank", "focus", "radius"]),
];

pub fn hide_options_without_effect(mut all: clap::Command) -> clap::Command {
    for command in all.get_subcommands_mut() {
        let Some((_, hidden)) = WITHOUT_EFFECT.iter().find(|(name, _)| *name == command.get_name()) else { continue };
        *command = std::mem::take(command).mut_args(|option| {
            let is_hidden = hidden.contains(&option.get_id().as_str());
            option.hide(is_hidden)
        });
    }
    all
}
