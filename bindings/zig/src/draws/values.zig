//! The values that options take. A fraction counts as its shortest decimal text.

/// How many to pick.
pub const Size = union(enum) { exactly: u64, percent: f64 };

/// How many reserves each stratum gets.
pub const Reserves = union(enum) { up_to: u64, all };

/// An arm of a trial, with its part of the ratio.
pub const Arm = struct { name: []const u8, share: f64 = 1 };

/// The column of tiers, and those in their order. With none, the column holds numbers.
pub const Priority = struct { column: []const u8, order: []const []const u8 = &.{} };

/// Keeps the records with this value in the column, or all the others.
pub const Condition = struct { column: []const u8, value: []const u8, is_equal: bool = true };

/// The places of the stratum with these keys.
pub const Quota = struct { keys: []const []const u8, places: Size };

/// The places of each stratum.
pub const Quotas = union(enum) { file: []const u8, rows: []const Quota };

/// Leaves out the records in a file, the winners of a result there, or the records with these values.
pub const Exclusion = union(enum) { file: []const u8, values: []const []const u8 };

/// An option by the command's long name, with its value as the command takes it. A flag has none.
pub const Setting = struct { name: []const u8, value: ?[]const u8 = null };
