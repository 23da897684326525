//! The state of the CRTC and the Gate Array as snapshots and the debugger see it.

/// The registers and counters of the CRTC and of the Gate Array's video half.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct VideoRegisters {
    /// R0 to R17.
    pub crtc: [u8; 18],
    /// The selected CRTC register.
    pub selected: u8,
    /// C0, the character within the line.
    pub character: u8,
    /// C4, the character row.
    pub row: u8,
    /// C9, the scan line within the row.
    pub raster: u8,
    /// C5, the scan line within the vertical adjustment.
    pub adjust_count: u8,
    /// Characters since HSYNC began.
    pub hsync_count: u8,
    /// Scan lines since VSYNC began.
    pub vsync_count: u8,
    /// Whether HSYNC is active.
    pub hsync: bool,
    /// Whether VSYNC is active.
    pub vsync: bool,
    /// Whether the vertical adjustment is under way.
    pub adjusting: bool,
    /// MA, the address that the CRTC puts out. It is only read: setting the registers works it
    /// out from the counters, since no snapshot records it.
    pub address: u16,
    /// The selected pen; 16 is the border.
    pub pen: u8,
    /// The hardware colour of each pen, and then of the border.
    pub inks: [u8; 17],
    /// The screen mode last asked for.
    pub mode: u8,
    /// R52, the count of HSYNCs towards the next interrupt.
    pub r52: u8,
    /// HSYNCs left until VSYNC resets R52: 2 or 1, or 0 when no reset is due.
    pub vsync_delay: u8,
    /// Whether the Gate Array is asking for an interrupt.
    pub interrupt: bool,
}
