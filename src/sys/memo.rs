//! Keeps the latest thing that was derived from an unchanging owner.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

/// A clone is empty, since its owner may be about to differ.
#[derive(Debug, Default)]
pub struct Memo(Mutex<Option<Arc<dyn Any + Send + Sync>>>);

impl Clone for Memo {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Memo {
    /// What is kept, if that `is_wanted`. Otherwise what `make` gives, which takes its place.
    pub fn get_or_make<T: Any + Send + Sync, E>(
        &self,
        is_wanted: impl Fn(&T) -> bool,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept.take().and_then(|kept| kept.downcast().ok()).filter(|kept| is_wanted(kept));
        let value = known.map_or_else(|| make().map(Arc::new), Ok)?;
        *kept = Some(value.clone());
        Ok(value)
    }
}
