//! The terminal explorer and batch tool.

fn main() -> std::process::ExitCode {
    shatterbc::__main()
}
