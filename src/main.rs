//! The poselab program, which lives in `src/app`.

/// It takes memory from the system in large pages, where there are such. With small ones, a
/// quarter of the time that a long log takes goes to the kernel.
#[cfg(not(target_family = "wasm"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    poselab::app::run()
}
