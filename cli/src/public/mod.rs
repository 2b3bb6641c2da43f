//! Public draws. docs/formats.md fixes the plan and the result.

pub mod drand;
pub mod json;
pub mod plan;
pub mod result;
