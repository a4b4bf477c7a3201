//! The stated limits: their names, flags and defaults.

/// One stated limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    MessageBytes,
    Nesting,
    GroundsetSize,
    IntegerDigits,
    MemoryBytes,
    CacheBytes,
    PendingRequests,
    PosetSize,
    PictureSize,
}

/// How a limit appears to users.
pub struct LimitInfo {
    /// The key in `server/info` and in the data of error 1004.
    pub name: &'static str,
    /// The command-line flag, without dashes.
    pub flag: &'static str,
    /// The environment variable, which reaches a daemon that a client starts.
    pub variable: &'static str,
    pub default: u64,
    pub meaning: &'static str,
}

impl Limit {
    pub const ALL: [Limit; 9] = [
        Limit::MessageBytes,
        Limit::Nesting,
        Limit::GroundsetSize,
        Limit::IntegerDigits,
        Limit::MemoryBytes,
        Limit::CacheBytes,
        Limit::PendingRequests,
        Limit::PosetSize,
        Limit::PictureSize,
    ];

    #[rustfmt::skip]
    pub const fn info(self) -> LimitInfo {
        let (name, flag, variable, default, meaning) = match self {
            Limit::MessageBytes => ("messageBytes", "max-message-bytes", "MATROIDD_MAX_MESSAGE_BYTES",
                1 << 30, "Bytes in one message, file or exported definition"),
            Limit::Nesting => ("nesting", "max-nesting", "MATROIDD_MAX_NESTING",
                512, "Depth of arrays and objects in a message or definition"),
            Limit::GroundsetSize => ("groundsetSize", "max-groundset-size", "MATROIDD_MAX_GROUNDSET_SIZE",
                1_000_000, "Elements of one matroid"),
            Limit::IntegerDigits => ("integerDigits", "max-integer-digits", "MATROIDD_MAX_INTEGER_DIGITS",
                100_000, "Decimal digits of one integer in the input"),
            Limit::MemoryBytes => ("memoryBytes", "max-memory-bytes", "MATROIDD_MAX_MEMORY_BYTES",
                8 << 30, "Bytes that handles, caches and all running requests use together"),
            Limit::CacheBytes => ("cacheBytes", "max-cache-bytes", "MATROIDD_MAX_CACHE_BYTES",
                1 << 30, "Bytes of derived data kept on handles"),
            Limit::PendingRequests => ("pendingRequests", "max-pending-requests", "MATROIDD_MAX_PENDING_REQUESTS",
                10_000, "Requests received and not yet answered"),
            Limit::PosetSize => ("posetSize", "max-poset-size", "MATROIDD_MAX_POSET_SIZE",
                20_000_000, "Elements of a poset that is held in memory"),
            Limit::PictureSize => ("pictureSize", "max-picture-size", "MATROIDD_MAX_PICTURE_SIZE",
                5_000, "Nodes, points or line segments in one picture"),
        };
        LimitInfo { name, flag, variable, default, meaning }
    }
}

/// The value in force for each limit.
#[derive(Clone, Copy, Debug)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Limits(Limit::ALL.map(|limit| limit.info().default))
    }
}

impl Limits {
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub fn with(mut self, limit: Limit, value: u64) -> Self {
        self.0[limit as usize] = value;
        self
    }
}
