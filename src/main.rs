//! The `matroidd` program.

fn main() -> std::process::ExitCode {
    matroidd::main()
}
