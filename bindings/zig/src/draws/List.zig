//! The records to draw from, which are copied. Any number of jobs may use one list.

const c = @import("c.zig");
const Problem = @import("Problem.zig");
const Strings = @import("Strings.zig");

const List = @This();
const Error = Problem.Error;

handle: ?*c.ep_list = null,

/// A `name` such as "people.csv" tells the format.
pub const File = struct { name: []const u8 = "", bytes: []const u8 };

/// Give those that the rules name, and one such as an id if they can all be empty.
/// A row with nothing in any cell is no record.
pub const Column = struct {
    name: []const u8,
    cells: union(enum) {
        texts: []const []const u8,
        integers: []const i64,
        /// NaN is an empty cell.
        floats: []const f64,
        /// Each row has one of the values, by its index.
        coded: struct { values: []const []const u8, codes: []const u32 },
    },

    fn rows(column: Column) usize {
        return switch (column.cells) {
            .coded => |own| own.codes.len,
            inline else => |cells| cells.len,
        };
    }
};

/// What is wrong with the bytes shows in the job, which also takes the options for reading them.
pub fn read(file: File, problem: ?*Problem) Error!List {
    var strings: Strings = .{};
    defer strings.deinit();
    var list: List = .{};
    try Problem.call(c.ep_list_read, .{ file.bytes.ptr, file.bytes.len, try strings.copy(file.name), null, &list.handle }, problem);
    return list;
}

/// Adds to the end of its last file.
pub fn addBytes(list: *List, bytes: []const u8, problem: ?*Problem) Error!void {
    try Problem.call(c.ep_list_add_bytes, .{ list.handle, bytes.ptr, bytes.len }, problem);
}

/// Adds one more file, with the same header.
pub fn addFile(list: *List, file: File, problem: ?*Problem) Error!void {
    var strings: Strings = .{};
    defer strings.deinit();
    try Problem.call(c.ep_list_add_file, .{ list.handle, file.bytes.ptr, file.bytes.len, try strings.copy(file.name) }, problem);
}

/// From one or more columns of one length.
pub fn fromColumns(columns: []const Column, problem: ?*Problem) Error!List {
    if (columns.len == 0) return error.InvalidArgument;
    for (columns) |column| if (column.rows() != columns[0].rows()) return error.InvalidArgument;
    var list: List = .{};
    errdefer list.deinit();
    const status = c.ep_list_new(columns[0].rows(), &list.handle);
    if (status != c.EP_OK) return Problem.errorOf(status);
    for (columns) |column| try list.addColumn(column, problem);
    return list;
}

fn addColumn(list: *List, column: Column, problem: ?*Problem) Error!void {
    var strings: Strings = .{};
    defer strings.deinit();
    const first = .{ list.handle, try strings.copy(column.name) };
    return switch (column.cells) {
        .texts => |cells| Problem.call(c.ep_list_add_text, first ++ .{try strings.copyAll(cells)}, problem),
        .integers => |cells| Problem.call(c.ep_list_add_int64, first ++ .{cells.ptr}, problem),
        .floats => |cells| Problem.call(c.ep_list_add_double, first ++ .{cells.ptr}, problem),
        .coded => |own| Problem.call(c.ep_list_add_coded, first ++ .{ try strings.copyAll(own.values), own.values.len, own.codes.ptr }, problem),
    };
}

/// Its outcomes stay valid.
pub fn deinit(list: *List) void {
    c.ep_list_free(list.handle);
    list.handle = null;
}
