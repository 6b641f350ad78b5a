//! Factoring through FLINT.

/// Frees the caches that FLINT keeps for the calling thread.
pub fn release_thread_caches() {
    // SAFETY: no FLINT object outlives the call that made it.
    unsafe { flint3_sys::flint_cleanup() }
}
