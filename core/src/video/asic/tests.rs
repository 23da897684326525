//! Tests of the ASIC.
