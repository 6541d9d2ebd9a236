//! Turns a crate's panic on a damaged file into a fault of that file.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::Once;

use super::binary::damaged;
use crate::input::fault::Parsed;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Guards the current thread alone, so each task of a parallel read calls it.
pub fn guarded<T>(read: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    static SILENCE: Once = Once::new();
    // A thread that is unwinding may not change the hook.
    if !std::thread::panicking() {
        SILENCE.call_once(|| wrap_panic_hook(|report, panic| report(panic)));
    }
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_GUARDED.set(was_guarded);
    outcome.unwrap_or_else(|_| Err(damaged()))
}

/// Sets a panic hook that is given the earlier one. Neither hears of a panic that [`guarded`] will catch.
pub fn wrap_panic_hook(hook: impl Fn(&dyn Fn(&PanicHookInfo), &PanicHookInfo) + Send + Sync + 'static) {
    let earlier = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !IS_GUARDED.get() {
            hook(&earlier, panic);
        }
    }));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::fault::Fault;

    #[test]
    fn only_a_panic_outside_the_guard_reaches_a_hook() {
        thread_local!(static HEARD: Cell<u32> = const { Cell::new(0) });
        assert!(guarded(|| Ok(())).is_ok());
        wrap_panic_hook(|report, panic| {
            HEARD.set(HEARD.get() + 1);
            report(panic);
        });
        let nested = guarded::<()>(|| guarded(|| Ok(())).map(|()| panic!("a crate's")));
        assert!(matches!(nested, Err(Fault::Content { cause, .. }) if cause.contains("damaged")));
        assert_eq!(HEARD.get(), 0);
        assert!(panic::catch_unwind(|| panic!("our own")).is_err());
        assert_eq!(HEARD.get(), 1);
    }
}
