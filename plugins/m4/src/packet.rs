//! Commands and their answers. Each is a length, the command's number, and data.

/// The low byte of each command's number, by the names of the M4's own documents.
pub(super) mod code {
    macro_rules! codes {
        ($($name:ident = $code:literal,)*) => { $(pub(in super::super) const $name: u8 = $code;)* };
    }
    codes! {
        OPEN = 0x01, READ = 0x02, WRITE = 0x03, CLOSE = 0x04, SEEK = 0x05, READDIR = 0x06,
        EOF = 0x07, CD = 0x08, FREE = 0x09, FTELL = 0x0A, READSECTOR = 0x0B, WRITESECTOR = 0x0C,
        FORMATTRACK = 0x0D, ERASEFILE = 0x0E, RENAME = 0x0F, MAKEDIR = 0x10, FSIZE = 0x11,
        READ2 = 0x12, GETPATH = 0x13, SDREAD = 0x14, SDWRITE = 0x15, FSTAT = 0x16, SNAFLAT = 0x17,
        ROMSOFF = 0x18, NMIOFF = 0x19, RAMDISOFF = 0x1A, WRITE2 = 0x1B, HTTPGET = 0x20,
        SETNETWORK = 0x21, M4OFF = 0x22, NETSTAT = 0x23, TIME = 0x24, DIRSETARGS = 0x25,
        VERSION = 0x26, UPGRADE = 0x27, HTTPGETMEM = 0x28, COPYBUF = 0x29, COPYFILE = 0x2A,
        ROMSUPDATE = 0x2B, CMDRBTRUN = 0x2D, CTRBOOT = 0x2E, CTRUPLOAD = 0x2F, DSKEXT = 0x30,
        NETSOCKET = 0x31, NETCONNECT = 0x32, NETCLOSE = 0x33, NETSEND = 0x34, NETRECV = 0x35,
        NETHOSTIP = 0x36, NETRSSI = 0x37, NETBIND = 0x38, NETLISTEN = 0x39, NETACCEPT = 0x3A,
        GETNETWORK = 0x3B, WIFIPOW = 0x3C, ROMLOW = 0x3D, WRITE_COC = 0x43, ROMCP = 0xFC,
        ROMWRITE = 0xFD, CONFIG = 0xFE,
    }
}

/// The high byte of every command's number.
const MARK: u8 = 0x43;
pub(super) const OK: u8 = 0;
pub(super) const FAILED: u8 = 0xFF;
/// The most bytes of a file or a connection that one answer holds.
pub(super) const MOST_DATA: usize = 0x800;

/// A command's data, which is taken from the front. What is missing reads as zeros.
pub(super) struct Data<'packet>(&'packet [u8]);

/// A command's number and data. Its length is passed over, as programs seldom give the right one.
pub(super) fn parse(packet: &[u8]) -> Option<(u8, Data<'_>)> {
    let [_, code, MARK, data @ ..] = packet else { return None };
    Some((*code, Data(data)))
}

pub(super) fn answer(code: u8, data: &[u8]) -> Vec<u8> {
    let length = u8::try_from(2 + data.len()).unwrap_or(u8::MAX);
    [&[length, code, MARK], data].concat()
}

/// Text for the CPC, with its final zero.
pub(super) fn text(text: &str) -> Vec<u8> {
    let code = |character| u8::try_from(character).ok().filter(u8::is_ascii).unwrap_or(b'?');
    text.chars().map(code).chain([0]).collect()
}

impl<'packet> Data<'packet> {
    pub(super) fn bytes(&mut self, most: usize) -> &'packet [u8] {
        let (taken, rest) = self.0.split_at(most.min(self.0.len()));
        self.0 = rest;
        taken
    }

    pub(super) fn rest(&mut self) -> &'packet [u8] {
        self.bytes(usize::MAX)
    }

    fn array<const N: usize>(&mut self) -> [u8; N] {
        let bytes = self.bytes(N);
        std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0))
    }

    pub(super) fn byte(&mut self) -> u8 {
        u8::from_le_bytes(self.array())
    }

    pub(super) fn word(&mut self) -> u16 {
        u16::from_le_bytes(self.array())
    }

    pub(super) fn long(&mut self) -> u32 {
        u32::from_le_bytes(self.array())
    }

    /// A word, and that many bytes.
    pub(super) fn counted(&mut self) -> &'packet [u8] {
        let count = self.word();
        self.bytes(count.into())
    }

    /// Up to the next zero.
    pub(super) fn name(&mut self) -> &'packet [u8] {
        let name = self.bytes(self.0.iter().position(|&byte| byte == 0).unwrap_or(usize::MAX));
        self.bytes(1);
        name
    }
}
