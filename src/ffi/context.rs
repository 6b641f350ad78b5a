//! The context: the settings of calls, the way to cancel them, and the last message.

use std::ffi::{CString, c_char};
use std::mem;
use std::sync::{Mutex, PoisonError, RwLock};
use std::time::Duration;

use super::pointers::{Handle, Output, borrow, c_string, release};
use super::status::{Failure, Outcome, WhitneyStatus, guard};
use crate::runtime::lock;
use crate::{Canceller, Engine};

/// Fixes the random choices. Default: 0.
pub const WHITNEY_SET_SEED: u32 = 1;
/// The threads of a call, up to 1024. Default: 0, one for each core.
pub const WHITNEY_SET_THREADS: u32 = 2;
/// Milliseconds for each call. Default: 0, no limit.
pub const WHITNEY_SET_TIME_LIMIT: u32 = 3;
/// Bytes for each call. Default: 0, a share of what the machine or its cgroup has.
pub const WHITNEY_SET_MEMORY_LIMIT: u32 = 4;
/// Nonzero logs each step to standard error. Default: 0.
pub const WHITNEY_SET_VERBOSE: u32 = 5;
/// Nonzero shows a progress line after two seconds, if standard error is a terminal. Default: 0.
pub const WHITNEY_SET_PROGRESS: u32 = 6;
/// Nonzero lets SIGINT and SIGALRM cancel a call; the program's own handlers still run. Default: 0.
pub const WHITNEY_SET_WATCH_SIGNALS: u32 = 7;

const MAX_THREADS: u64 = 1024;

/// Settings, and the message of the last call. Give each thread its own.
pub struct WhitneyContext;

pub struct Session {
    engine: RwLock<Engine>,
    canceller: Canceller,
    message: Mutex<CString>,
}

impl Handle for WhitneyContext {
    type Value = Session;
    const TAG: u64 = u64::from_be_bytes(*b"Wcontext");
}

impl Session {
    fn new() -> Self {
        let engine = Engine::new();
        Self { canceller: engine.canceller(), engine: RwLock::new(engine), message: Mutex::default() }
    }

    fn set(&self, setting: u32, value: u64) -> Outcome {
        let engine = &mut *self.engine.write().unwrap_or_else(PoisonError::into_inner);
        let on = value != 0;
        match setting {
            WHITNEY_SET_SEED => *engine = mem::take(engine).seed(value),
            WHITNEY_SET_THREADS if value > MAX_THREADS => {
                return Err(Failure::argument(format!("{value} threads are too many; ask for {MAX_THREADS} at most")));
            }
            WHITNEY_SET_THREADS => *engine = mem::take(engine).threads(value as usize),
            WHITNEY_SET_TIME_LIMIT => engine.settings.time_limit = on.then(|| Duration::from_millis(value)),
            WHITNEY_SET_MEMORY_LIMIT => engine.settings.memory_limit = on.then_some(value),
            WHITNEY_SET_VERBOSE => *engine = mem::take(engine).verbose(on),
            WHITNEY_SET_PROGRESS => *engine = mem::take(engine).show_progress(on),
            WHITNEY_SET_WATCH_SIGNALS => *engine = mem::take(engine).watch_signals(on),
            _ => return Err(Failure::argument(format!("there is no setting {setting}; use a WHITNEY_SET_ constant"))),
        }
        Ok(())
    }
}

/// # Safety
/// `context` is null or a live handle.
unsafe fn with_session(context: *const WhitneyContext, body: impl FnOnce(&Session) -> Outcome) -> WhitneyStatus {
    // SAFETY: the caller's promise.
    let Ok(session) = (unsafe { borrow(context, "context") }) else { return WhitneyStatus::BadArgument };
    let (status, message) = match guard(|| body(session)) {
        Ok(()) => (WhitneyStatus::Ok, String::new()),
        Err(failure) => (failure.status, failure.message),
    };
    *lock(&session.message) = c_string(message);
    status
}

/// The frame of every call: no panic leaves it, and the context keeps its message.
///
/// # Safety
/// `context` is null or a live handle.
pub unsafe fn call(context: *const WhitneyContext, body: impl FnOnce(&Engine) -> Outcome) -> WhitneyStatus {
    let body = |session: &Session| body(&session.engine.read().unwrap_or_else(PoisonError::into_inner));
    // SAFETY: the caller's promise.
    unsafe { with_session(context, body) }
}

/// Makes a context with the default settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn whitney_context_new(context: *mut *mut WhitneyContext) -> WhitneyStatus {
    // SAFETY: the contract on pointers.
    let context = unsafe { Output::new(context, "context") };
    guard(|| context.fill_handle(|| Ok(Session::new()))).map_or_else(|failure| failure.status, |()| WhitneyStatus::Ok)
}

/// Frees a context in which no call is running. Handles made with it stay valid. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn whitney_context_free(context: *mut WhitneyContext) {
    // SAFETY: the contract on pointers.
    unsafe { release(context) }
}

/// Changes one WHITNEY_SET_ setting, for all later calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn whitney_context_set(context: *mut WhitneyContext, setting: u32, value: u64) -> WhitneyStatus {
    // SAFETY: the contract on pointers.
    unsafe { with_session(context, |session| session.set(setting, value)) }
}

/// Stops the running computation, or else the next one. Any thread, or a signal handler, may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn whitney_context_cancel(context: *mut WhitneyContext) -> WhitneyStatus {
    // SAFETY: the contract on pointers.
    let Ok(session) = (unsafe { borrow(context, "context") }) else { return WhitneyStatus::BadArgument };
    session.canceller.cancel();
    WhitneyStatus::Ok
}

/// One sentence on why the last call failed, or "" if it did not. Never null. The context owns it, until its next call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn whitney_context_message(context: *const WhitneyContext) -> *const c_char {
    // SAFETY: the contract on pointers.
    match unsafe { borrow(context, "context") } {
        Ok(session) => lock(&session.message).as_ptr(),
        Err(_) => c"there is no context; make one with whitney_context_new".as_ptr(),
    }
}
