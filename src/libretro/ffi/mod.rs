//! libretro's C interface, made safe.
//!
//! Everything here rests on the frontend keeping `libretro.h`: its callbacks stay valid until it
//! replaces them, its pointers are null or valid for the call, and it writes only what a command
//! says it writes.

mod controls;
mod descriptors;
mod disk_control;
mod exports;
mod files;
mod frontend;
mod logger;
mod option_tables;

use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

pub use controls::Poller;
pub use descriptors::offer_devices;
pub use disk_control::offer as offer_disk_menu;
pub use files::Files;
pub use frontend::{Frontend, Purpose};

use super::core::Core;

static CORE: Mutex<Option<Core>> = Mutex::new(None);

/// Runs `action` on the core. It gives the default before `retro_init`, when a callback calls back
/// in, and after a panic, which the core is told of and the frontend never sees.
fn with_core<T: Default>(action: impl FnOnce(&mut Core) -> T) -> T {
    let mut core = match CORE.try_lock() {
        Ok(core) => core,
        Err(TryLockError::Poisoned(core)) => core.into_inner(),
        Err(TryLockError::WouldBlock) => return T::default(),
    };
    let Some(core) = core.as_mut() else { return T::default() };
    catch_unwind(AssertUnwindSafe(|| action(core))).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        guarded(|| core.recover(cause.unwrap_or("unknown cause")));
        T::default()
    })
}

/// For the few exports that need no core.
fn guarded(action: impl FnOnce()) {
    _ = catch_unwind(AssertUnwindSafe(action));
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Text for C, less any NUL.
fn c_text(text: impl AsRef<[u8]>) -> CString {
    CString::new(text.as_ref().iter().copied().filter(|&byte| byte != 0).collect::<Vec<_>>())
        .unwrap_or_default()
}

fn c_path(path: &Path) -> CString {
    c_text(path.as_os_str().as_encoded_bytes())
}

/// A path from the frontend: bytes on Unix, UTF-8 elsewhere. `None` if it is null or empty.
///
/// # Safety
/// `text` is null or a C string.
unsafe fn path_from(text: *const c_char) -> Option<PathBuf> {
    let text = (!text.is_null())
        .then(|| unsafe { CStr::from_ptr(text) })
        .filter(|text| !text.is_empty())?;
    #[cfg(unix)]
    return Some(
        <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(text.to_bytes()).into(),
    );
    #[cfg(not(unix))]
    return Some(text.to_string_lossy().into_owned().into());
}
