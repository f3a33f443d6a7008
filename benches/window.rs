//! Prints the work that the window does for a frame. The measuring needs the window's insides, so
//! it is in `src/ui/measure.rs`, which only the `bench-window` feature compiles.

/// The program's own allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> capricorn::Result<()> {
    print!("{}", capricorn::time_frames()?);
    Ok(())
}
