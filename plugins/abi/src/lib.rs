//! The C interface between Fiftyway and its boards.
