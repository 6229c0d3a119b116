//! `luxrand completions`.

use clap::Arg;
use clap::builder::PossibleValuesParser;
use clap_complete::Shell;

use crate::console;
use crate::failure::Result;

/// Print the script that completes commands, flags and engine names in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(luxrand completions bash)")]
pub struct Args {
    shell: Shell,
}

impl Args {
    pub fn run(self, command: clap::Command) -> Result {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut with_engines(command), "luxrand", &mut script);
        console::print(String::from_utf8_lossy(&script))
    }
}

/// Offers the catalog's names wherever a SPEC goes.
fn with_engines(command: clap::Command) -> clap::Command {
    let offer = |arg: Arg| match arg.get_value_names() {
        Some([name]) if name == "SPEC" => {
            arg.value_parser(PossibleValuesParser::new(luxrand::catalog().map(|entry| entry.name)))
        }
        _ => arg,
    };
    command.mut_args(offer).mut_subcommands(with_engines)
}
