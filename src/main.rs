fn main() -> std::process::ExitCode {
    liveviz::cli::main()
}
