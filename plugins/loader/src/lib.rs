//! Loads plugins and offers their boards through a safe interface.
