//! Public test files, which lie beside the checkout.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Reports a skip if it is absent.
pub fn shared(name: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(name);
    if !path.exists() {
        // Written past the test harness, which would swallow it.
        let report = format!("SKIPPED: {name} is absent\n");
        std::io::stderr().write_all(report.as_bytes()).unwrap();
    }
    path.exists().then_some(path)
}

pub fn shared_json(name: &str) -> Option<Value> {
    serde_json::from_str(&std::fs::read_to_string(shared(name)?).unwrap()).unwrap()
}
