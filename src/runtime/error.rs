//! The one error type of the library.

/// Why a call gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or does not suit the call.
    #[error("{0}")]
    Input(String),
    /// The input, or something computed from it, is past a stated limit.
    #[error("{0}")]
    TooLarge(String),
    /// The caller, or a signal, stopped the call.
    #[error("the computation was interrupted")]
    Cancelled,
    /// The time limit ran out.
    #[error("the time limit ran out; raise it to let the computation finish")]
    TimeLimit,
    /// The call needed more than this many bytes.
    #[error("the computation needs more than the memory limit of {} MiB; raise the limit if the machine has room", .0.div_ceil(1 << 20))]
    MemoryLimit(u64),
    /// Independent random draws kept disagreeing, so no answer could be confirmed.
    #[error("independent random draws did not agree on {0}; try another seed, or a larger field")]
    Unconfirmed(&'static str),
    /// A fault of the library.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

/// The result of a call.
pub type Result<T, E = Error> = std::result::Result<T, E>;
