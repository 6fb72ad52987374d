//! The package stage.
