//! Why something outside the machine could not be done.

/// The outcome of a call to `FwHostFolder` or `FwHostNetwork`. After a failure, `FwHost.last_error`
/// gives the cause in words. Take a number that is not named here as `FW_FAULT_OTHER`.
pub type FwFault = u32;
/// It was done.
pub const FW_FAULT_NONE: FwFault = 0;
/// It failed for a reason that has no number.
pub const FW_FAULT_OTHER: FwFault = 1;
/// Nothing has that name.
pub const FW_FAULT_NOT_FOUND: FwFault = 2;
/// The name is taken.
pub const FW_FAULT_EXISTS: FwFault = 3;
/// The user or the system does not allow it.
pub const FW_FAULT_DENIED: FwFault = 4;
/// No file can have that name.
pub const FW_FAULT_BAD_NAME: FwFault = 5;
/// There is no room.
pub const FW_FAULT_FULL: FwFault = 6;
/// The folder has something in it.
pub const FW_FAULT_NOT_EMPTY: FwFault = 7;
/// Nothing takes calls at that address.
pub const FW_FAULT_REFUSED: FwFault = 8;
